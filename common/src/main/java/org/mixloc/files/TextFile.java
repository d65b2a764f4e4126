package org.mixloc.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mixloc.network.InputException;

/** A file found to be text within our limits: its encoding, and how many lines it has. */
record TextFile(Path path, Charset charset, long lines, boolean hasQuotes) {
  static final long MAX_BYTES = 16L << 30;
  static final int MAX_LINE_LENGTH = 1_000_000;
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int SAMPLE_BYTES = 4096;

  /** Goes through the file once, quickly, before anything is kept of it. */
  static TextFile inspect(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new InputException(
          path
              + (Files.exists(path)
                  ? ": this is a folder or a pipe; name a CSV file"
                  : ": no such file; check the name, or name the file with its own option"));
    }
    try {
      if (Files.size(path) > MAX_BYTES) {
        throw new InputException(
            "%s: the file has %s bytes, and the limit is %s GiB; split the network"
                .formatted(path, Files.size(path), MAX_BYTES >> 30));
      }
      Charset marked = markedCharset(path);
      try {
        return survey(path, marked);
      } catch (CharacterCodingException notUnicode) {
        if (!marked.equals(StandardCharsets.UTF_8)) {
          throw notUnicode;
        }
        return survey(path, WINDOWS_1252);
      }
    } catch (IOException failure) {
      throw unreadable(path, failure);
    }
  }

  /** The text, after any byte-order mark. */
  BufferedReader open() throws IOException {
    BufferedReader text = new BufferedReader(decode(path, charset));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }

  static InputException unreadable(Path path, IOException failure) {
    if (failure instanceof CharacterCodingException) {
      return new InputException(
          path + ": the text is not valid UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
    }
    String cause =
        failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
    return new InputException(path + ": cannot read it (" + cause + "); check the file");
  }

  private static Reader decode(Path path, Charset charset) throws IOException {
    return new InputStreamReader(Files.newInputStream(path), charset.newDecoder());
  }

  private static Charset markedCharset(Path path) throws IOException {
    String start;
    try (InputStream bytes = Files.newInputStream(path)) {
      start = new String(bytes.readNBytes(SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
    }
    if (start.startsWith("PK\3\4") || start.startsWith("\320\317\21\340")) {
      throw new InputException(path + ": this is a workbook or an archive; save the sheet as CSV");
    }
    if (start.startsWith("\37\213")) {
      throw new InputException(path + ": the file is compressed; unpack it with gunzip");
    }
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

  private static TextFile survey(Path path, Charset charset) throws IOException {
    char[] buffer = new char[1 << 16];
    long line = 1;
    long lineStart = 0;
    long offset = 0;
    long lastReturn = -2;
    boolean quotes = false;
    try (Reader text = decode(path, charset)) {
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        for (int i = nextSpecial(buffer, 0, count);
            i < count;
            i = nextSpecial(buffer, i + 1, count)) {
          char next = buffer[i];
          quotes |= next == '"';
          if (next == 0) {
            throw new InputException(
                path + " line " + line + ": a zero byte, so this is not text; save it as CSV");
          }
          if (next == '\n' || next == '\r') {
            checkLength(path, line, offset + i - lineStart);
            line += next == '\n' && lastReturn == offset + i - 1 ? 0 : 1;
            lastReturn = next == '\r' ? offset + i : lastReturn;
            lineStart = offset + i + 1;
          }
        }
        offset += count;
        checkLength(path, line, offset - lineStart);
      }
    }
    return new TextFile(path, charset, line, quotes);
  }

  /**
   * The next character that could be a line end, a quote or a zero: they all precede the digits.
   */
  private static int nextSpecial(char[] buffer, int from, int end) {
    int i = from;
    while (i < end && buffer[i] > '"') {
      i++;
    }
    return i;
  }

  private static void checkLength(Path path, long line, long length) {
    if (length > MAX_LINE_LENGTH) {
      throw new InputException(
          "%s line %s: longer than the limit of %s characters; put each row on its own line"
              .formatted(path, line, MAX_LINE_LENGTH));
    }
  }
}
