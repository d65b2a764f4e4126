package org.mixloc.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;

/**
 * Standard output for rows that come while a run goes on, in UTF-8 whatever the terminal's own
 * encoding is. A flush fails if they did not arrive, which {@code System.out} keeps to itself.
 */
final class StandardOutput extends OutputStreamWriter {
  /** Whoever read the rows has had enough, as {@code head} has. The run ends without a word. */
  static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final FileChannel file = new FileOutputStream(FileDescriptor.out).getChannel();

  /** The length of the file after the last whole row; empty for a pipe or a terminal. */
  private OptionalLong whole = length();

  StandardOutput() {
    super(System.out, StandardCharsets.UTF_8);
  }

  @Override
  public void flush() throws IOException {
    super.flush();
    if (!System.out.checkError()) {
      whole = whole.isEmpty() ? whole : length();
    } else if (whole.isEmpty()) {
      throw new Closed();
    } else {
      file.truncate(whole.getAsLong());
      throw new IOException("the disk is full, or the file may not grow");
    }
  }

  private OptionalLong length() {
    try {
      return OptionalLong.of(Math.max(file.position(), file.size()));
    } catch (IOException noFile) {
      return OptionalLong.empty();
    }
  }
}
