package org.mixloc.files.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text that is still being written, such as a pipe. While its header is sought it is only the lines
 * so far, which can be read again. After {@link #follow} it can be read once more, to its end.
 */
public final class LiveText implements Content {
  private static final byte[] BLANK = {'\n'};

  private final String name;
  private final Charset charset;
  private final InputStream pipe;
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final List<String> early = new ArrayList<>();
  private final byte[] chunk = new byte[1 << 16];
  private Consumer<String> skipped = early::add;
  private Runnable beforeWaiting = () -> {};
  private boolean following;
  private int at;
  private int filled;
  private long lines;

  /** The code page is UTF-8 unless one is given. */
  LiveText(String name, InputStream pipe, @Nullable Charset codePage) {
    this.name = name;
    this.pipe = pipe;
    charset = Objects.requireNonNullElse(codePage, StandardCharsets.UTF_8);
  }

  public TextFile text() {
    return new TextFile(name, "", this, charset, 1, true, new int[0], List.of());
  }

  /** Waits for one more line, and says whether there was one. */
  public boolean extend() {
    try {
      byte[] line = nextLine();
      head.writeBytes(line);
      return line.length > 0;
    } catch (IOException failure) {
      throw TextFile.unreadable(name, failure);
    }
  }

  /**
   * Has the next reader go on past the head.
   *
   * @param onSkipped hears of each line that no reader could split, and that is left blank
   * @param onWaiting runs when all that has come has been read
   */
  public void follow(Consumer<String> onSkipped, Runnable onWaiting) {
    following = true;
    skipped = onSkipped;
    beforeWaiting = onWaiting;
    early.forEach(onSkipped);
  }

  @Override
  public InputStream open() {
    if (!following) {
      return new ByteArrayInputStream(head.toByteArray());
    }
    following = false;
    return new InputStream() {
      private InputStream line = new ByteArrayInputStream(head.toByteArray());

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      /** A line at a time, so that its row has been taken before the next is waited for. */
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (line.available() == 0) {
          line = new ByteArrayInputStream(nextLine());
        }
        return line.read(into, offset, length);
      }
    };
  }

  /** The next line with its end; empty at the end of the text. */
  private byte[] nextLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream(128);
    boolean ended = false;
    while (!ended && (at < filled || fill())) {
      int start = at;
      while (at < filled && !ended) {
        ended = chunk[at++] == '\n';
      }
      if (line.size() <= TextFile.MAX_LINE_LENGTH) {
        line.write(chunk, start, at - start);
      }
    }
    lines++;
    byte[] bytes = line.toByteArray();
    String flaw = flawOf(bytes);
    if (flaw.isEmpty()) {
      return bytes;
    }
    skipped.accept(name + " line " + lines + ": " + flaw);
    return BLANK;
  }

  private boolean fill() throws IOException {
    if (pipe.available() == 0) {
      beforeWaiting.run();
    }
    at = 0;
    filled = Math.max(0, pipe.read(chunk));
    return filled > 0;
  }

  private String flawOf(byte[] line) {
    int quotes = 0;
    int separators = 0;
    boolean plain = true;
    for (byte next : line) {
      quotes += next == '"' ? 1 : 0;
      separators += next == ',' || next == ';' || next == '\t' || next == '|' ? 1 : 0;
      plain &= next > 0;
    }
    if (line.length > TextFile.MAX_LINE_LENGTH || separators > MOST_SEPARATORS) {
      return "it is too long for a row";
    } else if (quotes > 0
        && line[0] != '#'
        && !QUOTED.matcher(new String(line, charset)).matches()) {
      return "a quote is opened and never closed";
    }
    try {
      return plain
              || charset
                  .newDecoder()
                  .decode(ByteBuffer.wrap(line))
                  .chars()
                  .allMatch(one -> one != 0)
          ? ""
          : "it holds a zero byte";
    } catch (CharacterCodingException foreign) {
      return "it is not valid " + charset + "; name the code page with --encoding";
    }
  }

  private static final int MOST_SEPARATORS = 16_000;

  /** Cells that are quoted whole, or not at all. */
  private static final Pattern QUOTED =
      Pattern.compile(
          "(?:(?<![^,;\\t| \\uFEFF])\"(?:[^\"]++|\"\")*+\"(?=[,;| \\t\\r\\n]|$)|[^\"]++)*+");
}
