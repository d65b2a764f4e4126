package org.mixloc.files;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A UTF-8 file that grows while a run goes on. Each flush reaches it whole or not at all, so a full
 * disk leaves no half row.
 */
public final class GrowingFile extends Writer {
  private final SeekableByteChannel file;
  private final StringBuilder pending = new StringBuilder();
  private long whole;

  GrowingFile(SeekableByteChannel file) {
    this.file = file;
  }

  /** Starts the file anew. */
  public static GrowingFile create(Path path) throws IOException {
    return new GrowingFile(
        Files.newByteChannel(
            path,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING));
  }

  @Override
  public void write(char[] text, int offset, int length) {
    pending.append(text, offset, length);
  }

  @Override
  public void flush() throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(pending.toString());
    pending.setLength(0);
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
      whole += bytes.limit();
    } catch (IOException full) {
      if (bytes.position() > 0) {
        file.truncate(whole);
      }
      throw full;
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      flush();
    }
  }
}
