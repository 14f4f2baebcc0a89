package org.powercheck.cli.options;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import org.powercheck.cli.io.UsageException;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Splits an option's value into words at spaces, and honours quotes. Nothing is expanded. */
final class ShellWords {
  private ShellWords() {}

  /** Takes the next argument even if it looks like an option of powercheck, as {@code -DX} does. */
  static final class NextArgument implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      if (arguments.isEmpty()) {
        throw new ParameterException(command.commandLine(), "--cflags needs a value");
      }
      option.<List<String>>getValue().add(arguments.pop());
    }
  }

  /** The path of a compiler is one word, even if it has spaces. */
  static String[] ofCommand(String text) {
    return new File(text).isFile() ? new String[] {text} : of("--cc", text);
  }

  static String[] of(String option, String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char quote = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '\\'
          && quote != '\''
          && at + 1 < text.length()
          && isEscapable(text.charAt(at + 1))) {
        word.append(text.charAt(++at));
      } else if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
        quote = quote == 0 ? next : 0;
      } else if (quote != 0 || !Character.isWhitespace(next)) {
        word.append(next);
      } else {
        words.add(word.toString());
        word.setLength(0);
      }
    }
    if (quote != 0) {
      throw new UsageException(option + " has a " + quote + " that is not closed");
    }
    words.add(word.toString());
    return words.stream().filter(each -> !each.isEmpty()).toArray(String[]::new);
  }

  /** Any other backslash stays, as those of a Windows path should. */
  private static boolean isEscapable(char next) {
    return next == '"' || next == '\'' || next == ' ';
  }
}
