package org.powercheck.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.powercheck.syntax.text.InputLimits;

/** A file's text, and what is needed to save an edited text the way the file was saved. */
public final class SourceText {
  /** The size of the largest file that is read. */
  public static final int MAX_BYTES = InputLimits.BYTES;

  private static final String MARK = "\ufeff";
  private static final int SNIFFED_BYTES = 256;

  private final String text;
  private final Charset charset;
  private final String mark;
  private final String lineEnd;

  private SourceText(String decoded, Charset charset) {
    this.charset = charset;
    this.mark = decoded.startsWith(MARK) ? MARK : "";
    this.lineEnd = lineEndOf(decoded);
    this.text = decoded.substring(mark.length()).replace(lineEnd, "\n");
  }

  /** Reads a file as {@link #decode} does. */
  public static SourceText read(Path file) throws IOException, SyntaxException {
    try (InputStream in = Files.newInputStream(file)) {
      return decode(in.readNBytes(MAX_BYTES + 1));
    }
  }

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Latin-1.
   *
   * @throws SyntaxException if the bytes are too many, or are not text
   */
  public static SourceText decode(byte[] bytes) throws SyntaxException {
    if (bytes.length > MAX_BYTES) {
      throw InputLimits.tooLarge();
    }
    return decodeAnySize(bytes);
  }

  /**
   * Decodes as {@link #decode} does, for text that is no program and has a limit of its own.
   *
   * @deprecated This is for powercheck's command line. Use {@link #decode} for a program.
   */
  @Deprecated
  public static SourceText decodeAnySize(byte[] bytes) throws SyntaxException {
    Charset charset = charsetOf(bytes);
    String decoded = new String(bytes, charset);
    if (charset.equals(UTF_8) && !Arrays.equals(decoded.getBytes(UTF_8), bytes)) {
      // Latin-1 keeps every byte. A mark shows that most of the file is UTF-8 after all.
      if (!decoded.startsWith(MARK)) {
        charset = ISO_8859_1;
        decoded = new String(bytes, charset);
      }
    }
    if (decoded.indexOf('\0') >= 0) {
      throw new SyntaxException(1, 1, "", "this is a binary file, not the text of a program");
    }
    return new SourceText(decoded, charset);
  }

  /** Tells the encoding from a mark, or from the zero bytes that wide encodings give ASCII. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 4) {
      return bytes.length == 2 && bytes[0] + bytes[1] == -3 ? utf16(bytes[0] == -2) : UTF_8;
    }
    if (bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName(bytes[0] == -1 ? "X-UTF-32LE-BOM" : "UTF-32LE");
    }
    if (bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName(bytes[2] == -2 ? "X-UTF-32BE-BOM" : "UTF-32BE");
    }
    if ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == -1 && bytes[1] == -2)) {
      return utf16(bytes[0] == -2);
    }
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    return Math.abs(zeros[0] - zeros[1]) > length / 4 ? utf16(zeros[0] > zeros[1]) : UTF_8;
  }

  private static Charset utf16(boolean bigEndian) {
    return bigEndian ? UTF_16BE : UTF_16LE;
  }

  /** Returns the end that all lines have; a line feed, which changes nothing, if they differ. */
  private static String lineEndOf(String text) {
    if (text.indexOf('\r') < 0) {
      return "\n";
    }
    if (text.indexOf('\n') < 0) {
      return "\r";
    }
    String rest = text.replace("\r\n", "");
    return rest.indexOf('\n') < 0 && rest.indexOf('\r') < 0 ? "\r\n" : "\n";
  }

  /** Returns the text without its mark. Lines end in a line feed unless the file mixes ends. */
  public String text() {
    return text;
  }

  /** Returns an edited {@link #text()} with the file's encoding, mark and line ends. */
  public byte[] encode(String edited) {
    return (mark + edited.replace("\n", lineEnd)).getBytes(charset);
  }
}
