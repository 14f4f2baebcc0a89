package org.powercheck.cli.options;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.powercheck.cli.suite.Shard;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
public final class Converters {
  private Converters() {}

  private static TypeConversionException expected(String what, String found) {
    return new TypeConversionException("expected " + what + ", not '" + found + "'");
  }

  /** A whole number from 1. */
  public static final class Positive implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      String what = "a whole number from 1 to " + Integer.MAX_VALUE;
      try {
        int value = Integer.parseInt(text);
        if (value < 1) {
          throw expected(what, text);
        }
        return value;
      } catch (NumberFormatException e) {
        throw expected(what, text);
      }
    }
  }

  /** Seconds, perhaps with a fraction. */
  public static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return Duration.ofNanos(scaled(text, 1_000_000_000, "a positive number of seconds", text));
    }
  }

  /** An amount of memory with its unit, as in {@code 512m}, {@code 1.5G} or {@code 4GiB}. */
  public static final class Bytes implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      String what = "a size with a unit, such as 512m or 4g";
      String size = text.toLowerCase(Locale.ROOT).replaceFirst("i?b$", "");
      int unit = size.isEmpty() ? -1 : "kmgt".indexOf(size.charAt(size.length() - 1));
      if (unit < 0) {
        throw expected(what, text);
      }
      return scaled(size.substring(0, size.length() - 1), 1024L << (10 * unit), what, text);
    }
  }

  /** Returns a positive decimal number times a unit, rounded up and capped to fit. */
  private static long scaled(String number, long unit, String what, String text) {
    try {
      BigDecimal value = new BigDecimal(number).multiply(BigDecimal.valueOf(unit));
      if (value.signum() <= 0) {
        throw expected(what, text);
      }
      return value
          .max(BigDecimal.ONE)
          .min(BigDecimal.valueOf(Long.MAX_VALUE))
          .setScale(0, RoundingMode.CEILING)
          .longValue();
    } catch (NumberFormatException | ArithmeticException e) {
      throw expected(what, text);
    }
  }

  /** {@code I/N}. */
  public static final class Part implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      int slash = text.indexOf('/');
      try {
        return new Shard(
            Integer.parseInt(text.substring(0, Math.max(0, slash))),
            Integer.parseInt(text.substring(slash + 1)));
      } catch (IllegalArgumentException e) {
        throw expected("I/N with I from 1 to N, such as 2/4", text);
      }
    }
  }

  /** A 64-bit constant, in decimal or after {@code 0x}. */
  public static final class Constant implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      try {
        return text.startsWith("0x") || text.startsWith("0X")
            ? Long.parseUnsignedLong(text.substring(2), 16)
            : Long.parseLong(text);
      } catch (NumberFormatException e) {
        throw expected("a whole number of at most 64 bits", text);
      }
    }
  }

  /** Returns a constant of an enum as the command line spells it. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns how the command line spells each constant of an enum. */
  public static List<String> labels(Class<?> type) {
    List<String> labels = new ArrayList<>();
    for (Object constant : type.getEnumConstants()) {
      labels.add(label((Enum<?>) constant));
    }
    return labels;
  }

  /** Returns a converter to the constants of an enum. */
  public static <T> ITypeConverter<T> choice(Class<T> type) {
    return new Choice<>(type);
  }

  /** Not a lambda, which would keep all of picocli's converters out of the class-data archive. */
  private record Choice<T>(Class<T> type) implements ITypeConverter<T> {
    @Override
    public T convert(String text) {
      int chosen = labels(type).indexOf(text.toLowerCase(Locale.ROOT));
      if (chosen < 0) {
        throw expected("one of " + String.join(", ", labels(type)), text);
      }
      return type.getEnumConstants()[chosen];
    }
  }
}
