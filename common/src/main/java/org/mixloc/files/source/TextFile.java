package org.mixloc.files.source;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;

/**
 * A table's text, found to be within our limits.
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
    long lines,
    boolean hasQuotes,
    int[] sourceLines,
    List<String> notes) {
  public static final int MAX_LINE_LENGTH = 1_000_000;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final Pattern DECLARATION =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\p{Alpha}[\\w-]*)");

  /** How far down a header is looked for. */
  private static final int TITLE_LINES = 200;

  /** Goes through the text once, quickly. The code page is for text that is not Unicode. */
  static TextFile inspect(String name, Content content, @Nullable Charset codePage)
      throws IOException {
    Charset marked = markedCharset(content.start());
    try {
      return scan(name, content, marked, List.of());
    } catch (CharacterCodingException notUnicode) {
      if (!marked.equals(StandardCharsets.UTF_8)) {
        throw notUnicode;
      }
      Charset named = codePage != null ? codePage : declaredCharset(content.start());
      return named != null
          ? scan(name, content, named, List.of())
          : scan(
              name,
              content,
              WINDOWS_1252,
              List.of(
                  "not UTF-8, so read as Windows-1252; if ids look wrong, name the code page with --encoding"));
    }
  }

  TextFile asSheet(String title, int[] ownLines, List<String> remarks) {
    return new TextFile(name, title, content, charset, lines, hasQuotes, ownLines, remarks);
  }

  /** The text, after any byte-order mark. */
  public BufferedReader open() throws IOException {
    BufferedReader text = new BufferedReader(decode(content, charset));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }

  /** The lines among which a header must be. */
  public List<String> firstLines() {
    try (BufferedReader text = open()) {
      return text.lines().limit(TITLE_LINES).toList();
    } catch (IOException failure) {
      throw unreadable(name, failure);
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

  public static InputException unreadable(String name, IOException failure) {
    if (failure instanceof CharacterCodingException) {
      return new InputException(
          name
              + ": the text is not valid in its encoding; name the right code page with --encoding, or save it as UTF-8");
    }
    String cause =
        failure instanceof AccessDeniedException
            ? "permission denied"
            : failure instanceof EOFException ? "it is cut short" : failure.getMessage();
    return new InputException(name + ": cannot read it (" + cause + "); check the file");
  }

  private static Reader decode(Content content, Charset charset) throws IOException {
    return new InputStreamReader(content.open(), charset.newDecoder());
  }

  /** The code page that XML declares, if we know it. GNU Gama spells cp1250 with a dash. */
  private static @Nullable Charset declaredCharset(String start) {
    Matcher declared = DECLARATION.matcher(start);
    String name =
        declared.lookingAt() ? declared.group(1).replaceFirst("(?i)^cp-", "cp") : "unknown";
    return Charset.isSupported(name) ? Charset.forName(name) : null;
  }

  private static Charset markedCharset(String start) {
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Charset.forName(start.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    // Without a mark, UTF-16 shows by the zero half of its digits and separators.
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
    }
    if (start.startsWith("\377\376") || 5 * (zeros[1] - zeros[0]) > start.length()) {
      return StandardCharsets.UTF_16LE;
    }
    if (start.startsWith("\376\377") || 5 * (zeros[0] - zeros[1]) > start.length()) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static TextFile scan(String name, Content content, Charset charset, List<String> notes)
      throws IOException {
    if (charset.equals(StandardCharsets.UTF_8)) {
      try (InputStream bytes = content.open()) {
        Optional<ByteScan> ascii = ByteScan.ofAscii(name, bytes);
        if (ascii.isPresent()) {
          // Latin-1 reads ASCII as UTF-8 does, and has nothing to check.
          return scanned(name, content, StandardCharsets.ISO_8859_1, ascii.get(), notes);
        }
      }
    }
    try (Reader text = decode(content, charset)) {
      return scanned(name, content, charset, ByteScan.of(name, text), notes);
    }
  }

  private static TextFile scanned(
      String name, Content content, Charset charset, ByteScan scan, List<String> notes) {
    return new TextFile(
        name, "", content, charset, scan.lines(), scan.hasQuotes(), new int[0], notes);
  }
}
