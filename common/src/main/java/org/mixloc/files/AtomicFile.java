package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicLong;
import org.mixloc.network.InputException;

/** Writes a UTF-8 file whole or not at all: into a neighbour first, which then takes its name. */
public final class AtomicFile {
  private static final AtomicLong DRAFTS = new AtomicLong();

  /** Writes a file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private AtomicFile() {}

  /** Writes the file, and makes its folder if need be. On failure an older file stays as it was. */
  public static void write(Path file, Content content) {
    Path draft =
        file.resolveSibling(
            ".%s.%s-%s.part"
                .formatted(
                    file.getFileName(), ProcessHandle.current().pid(), DRAFTS.incrementAndGet()));
    try {
      Path folder = requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try {
        try (Writer out = Files.newBufferedWriter(draft)) {
          content.writeTo(out);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException failure) {
      throw unwritable(file, failure);
    } catch (UncheckedIOException failure) {
      throw unwritable(file, requireNonNull(failure.getCause()));
    }
  }

  private static InputException unwritable(Path file, IOException failure) {
    return new InputException(
        file + ": cannot write it" + OutputFolder.cause(failure) + "; choose another place");
  }
}
