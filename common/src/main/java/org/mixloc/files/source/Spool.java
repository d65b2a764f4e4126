package org.mixloc.files.source;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;

/** A temporary file that only its owner can read, and that does not outlive the process. */
final class Spool implements Content, AutoCloseable {
  private final FileChannel file;

  Spool() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("mixloc", ".spool"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** A stream to fill it by. Flush it, and leave it open. */
  OutputStream filler() {
    return new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
  }

  @Override
  public InputStream open() {
    return new BoundedSeekableByteChannelInputStream(0, Long.MAX_VALUE, file);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
