package org.mixloc.files.source;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Text that is still being written, such as a pipe. While its header is sought its tables are those
 * of the lines so far. After that its lines are read once, from the first to the end.
 */
public final class LiveText {
  /** What a decoder puts for bytes that are no character. */
  private static final char UNDECODED = 0xFFFD;

  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /**
   * A line and when it came, in seconds since 1970.
   *
   * @param flaw why it cannot be read, or empty; its text is then empty
   */
  public record Line(int number, double arrival, String text, String flaw) {}

  /** Makes the reader drop what it has of a line, which could else fill the heap. */
  private static final class TooLong extends IOException {
    private static final long serialVersionUID = 1L;
  }

  private final String name;
  private final Charset charset;
  private final BufferedReader text;
  private final Queue<Line> head = new ArrayDeque<>();
  private Runnable beforeWaiting = () -> {};
  private long sinceLastLine;
  private int lines;

  /** The code page is UTF-8 unless one is given. */
  LiveText(String name, InputStream pipe, @Nullable Charset codePage) {
    this.name = name;
    charset = Objects.requireNonNullElse(codePage, StandardCharsets.UTF_8);
    text =
        new BufferedReader(
            new FilterReader(new InputStreamReader(pipe, charset)) {
              @Override
              public int read(char[] into, int offset, int length) throws IOException {
                if (sinceLastLine > TextFile.MAX_LINE_LENGTH) {
                  throw new TooLong();
                }
                if (!in.ready()) {
                  beforeWaiting.run();
                }
                int count = in.read(into, offset, length);
                sinceLastLine += count;
                return count;
              }
            });
  }

  /** The tables of the lines so far. */
  public List<TextFile> tables() {
    byte[] bytes =
        head.stream()
            .map(line -> line.text() + "\n")
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.UTF_8);
    try {
      return SourceFiles.tablesOf(
          new TextFile(
              name,
              "",
              () -> new ByteArrayInputStream(bytes),
              StandardCharsets.UTF_8,
              new int[0],
              List.of()),
          SheetWriter::inMemory);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** The lines so far. */
  public List<Line> head() {
    return List.copyOf(head);
  }

  /** Waits for one more line for those tables, and says whether there was one. */
  public boolean extend() {
    return head.size() < TextFile.TITLE_LINES && read().map(head::add).isPresent();
  }

  /**
   * The next line, or empty at the end.
   *
   * @param onWaiting runs when all that has come has been read
   */
  public Optional<Line> next(Runnable onWaiting) {
    beforeWaiting = onWaiting;
    return head.isEmpty() ? read() : Optional.of(head.remove());
  }

  private Optional<Line> read() {
    String flaw = "";
    while (true) {
      sinceLastLine = 0;
      try {
        String line = text.readLine();
        return line == null ? Optional.empty() : Optional.of(numbered(line, flaw));
      } catch (TooLong dropped) {
        flaw = "it is too long for a row";
      } catch (IOException failure) {
        throw TextFile.unreadable(name, failure);
      }
    }
  }

  private Line numbered(String line, String known) {
    String flaw = known;
    if (line.indexOf(0) >= 0) {
      flaw = "it holds a zero byte";
    } else if (line.indexOf(UNDECODED) >= 0) {
      flaw = "it is not valid " + charset + "; name the code page with --encoding";
    }
    String kept = flaw.isEmpty() ? line.substring(line.indexOf(BYTE_ORDER_MARK) == 0 ? 1 : 0) : "";
    // Messages stop counting after two thousand million lines; the run does not.
    lines += lines < Integer.MAX_VALUE ? 1 : 0;
    return new Line(lines, System.currentTimeMillis() / 1e3, kept, flaw);
  }
}
