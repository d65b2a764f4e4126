package org.mixloc.files.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.ibm.icu.text.CharsetDetector;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedReader;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;

/**
 * A table's text.
 *
 * @param name what messages call it
 * @param sheet its name among the tables of one input; empty for plain text
 * @param sourceLines the input's own number for each line; empty where they are the same
 * @param notes what was assumed or passed over in unpacking it
 */
public record TextFile(
    String name,
    String sheet,
    Content content,
    Charset charset,
    int[] sourceLines,
    List<String> notes) {
  /** The most characters in a line that is sure to be read. */
  public static final int MAX_LINE_LENGTH = 1_000_000;

  /** How far down a header is looked for. */
  public static final int TITLE_LINES = 200;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final String ASSUMED =
      "not UTF-8, so read as Windows-1252; if ids look wrong, name the code page with --encoding";

  /** What ICU gives UTF-8 for plain ASCII. A form of Unicode that does not fit gets less. */
  private static final int LEAST_CONFIDENCE = 15;

  /** Text in the form of Unicode that ICU finds or, as format 1 has it, else in the code page. */
  static TextFile of(String name, Content content, @Nullable Charset codePage) throws IOException {
    Charset unicode =
        Arrays.stream(
                new CharsetDetector().setText(content.start().getBytes(ISO_8859_1)).detectAll())
            .filter(it -> it.getName().startsWith("UTF") && it.getConfidence() >= LEAST_CONFIDENCE)
            .map(it -> Charset.forName(it.getName()))
            .findFirst()
            .orElse(UTF_8);
    try (Reader text = new InputStreamReader(content.open(), unicode.newDecoder())) {
      IOUtils.consume(text);
      return new TextFile(name, "", content, unicode, new int[0], List.of());
    } catch (CharacterCodingException notUnicode) {
      if (!unicode.equals(UTF_8)) {
        throw new IOException(
            "its zero bytes mean " + unicode + ", but it is not valid in that", notUnicode);
      }
      return codePage == null
          ? new TextFile(name, "", content, WINDOWS_1252, new int[0], List.of(ASSUMED))
          : new TextFile(name, "", content, codePage, new int[0], List.of());
    }
  }

  /**
   * The same bytes in the code page that they declare, unless they are Unicode or one was named.
   */
  public TextFile declaring(Charset codePage) {
    return notes.contains(ASSUMED)
        ? new TextFile(name, sheet, content, codePage, sourceLines, List.of())
        : this;
  }

  /** The text, after any byte-order mark. */
  public BufferedReader open() throws IOException {
    BufferedReader text = new BufferedReader(new InputStreamReader(content.open(), charset));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }

  /** The lines among which a header must be. */
  public List<String> firstLines() {
    return read(
        text ->
            new BufferedReader(new BoundedReader(text, 4 * MAX_LINE_LENGTH))
                .lines()
                .limit(TITLE_LINES)
                .toList());
  }

  /** What a reader makes of the text. */
  public <T> T read(Function<BufferedReader, T> reader) {
    try (BufferedReader text = open()) {
      return reader.apply(text);
    } catch (IOException | UncheckedIOException failure) {
      throw unreadable(name, failure);
    }
  }

  /** Hands over each line with its number. */
  void forEachLine(ObjIntConsumer<String> visitor) throws IOException {
    try (BufferedReader lines = open()) {
      int number = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        visitor.accept(line, number++);
      }
    }
  }

  /** The number that the user knows a line of this text by. */
  public long sourceLine(long line) {
    return line >= 1 && line <= sourceLines.length ? sourceLines[(int) line - 1] : line;
  }

  /** A message about a line of the input. */
  public String at(long sourceLine, String message) {
    return name + " line " + sourceLine + ": " + message;
  }

  public static InputException unreadable(String name, Exception thrown) {
    Throwable failure =
        thrown instanceof UncheckedIOException ? requireNonNull(thrown.getCause()) : thrown;
    String cause =
        failure instanceof AccessDeniedException
            ? "permission denied"
            : failure instanceof EOFException ? "it is cut short" : failure.getMessage();
    return new InputException(name + ": cannot read it (" + cause + "); check the file");
  }
}
