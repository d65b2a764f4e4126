package org.mixloc.checkpoint;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.mixloc.network.InputException;
import org.mixloc.plan.Plan;

/** The folder of {@code --checkpoint}. It holds one file, which is replaced whole or not at all. */
public final class CheckpointFolder {
  private static final String NAME = "checkpoint.bin";
  private static final String DRAFT_START = "." + NAME + ".";
  private static final String DRAFT_END = ".part";

  private final Path folder;
  private final Path file;
  private final int size;
  private final CheckpointFormat format;

  /** The folder for a run of this plan, whose workers hold the rows of these digests. */
  public CheckpointFolder(Path folder, Plan plan, String heldRows) {
    this.folder = folder;
    file = folder.resolve(NAME);
    size = plan.network().size();
    format = new CheckpointFormat(Identity.of(plan, heldRows), plan.origin());
  }

  /**
   * Gives what the folder holds, if anything, and makes sure that it can be written to.
   *
   * @throws InputException if not, or if the checkpoint is damaged or another run's; it then stays
   */
  public Optional<Savepoint> open() {
    Optional<Savepoint> saved = Files.exists(file) ? Optional.of(read()) : Optional.empty();
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.createFile(newDraft());
      // That one, and those of a process that was killed as it wrote.
      try (DirectoryStream<Path> drafts =
          Files.newDirectoryStream(folder, DRAFT_START + "*" + DRAFT_END)) {
        for (Path draft : drafts) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException failure) {
      throw new InputException(
          folder
              + ": cannot keep checkpoints there ("
              + cause(failure)
              + "); choose another folder");
    }
    return saved;
  }

  /** Replaces the checkpoint. If that fails the older one stays, and this gives a warning. */
  public Optional<String> write(Savepoint saved) {
    Path draft = newDraft();
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        format.write(saved, Channels.newOutputStream(channel));
        // Or a loss of power could leave the new name on bytes that never reached the disk.
        channel.force(true);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return Optional.empty();
    } catch (IOException failure) {
      return Optional.of(
          "%s could not be written (%s), so the run went on without saving its progress"
              .formatted(file, cause(failure)));
    }
  }

  private Savepoint read() {
    try {
      return format.read(file, size);
    } catch (IOException failure) {
      String why =
          failure instanceof CheckpointFormat.Unusable
              ? failure.getMessage()
              : "cannot be read (" + cause(failure) + ")";
      throw new InputException(
          file + ": this checkpoint " + why + "; name another folder, or delete it to start over");
    }
  }

  private Path newDraft() {
    return folder.resolve(DRAFT_START + UUID.randomUUID() + DRAFT_END);
  }

  /** Without the draft's name, which would make each warning a new one. */
  private static String cause(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "it is a file, not a folder";
    } else if (failure instanceof FileSystemException named) {
      return Objects.requireNonNullElse(named.getReason(), "no such folder");
    }
    return String.valueOf(failure.getMessage());
  }
}
