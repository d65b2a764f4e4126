package org.mixloc.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.mixloc.network.InputException;

/** The checks on a folder that results are to go to. */
public final class OutputFolder {
  private OutputFolder() {}

  /** Makes the folder, and checks that files of these names can be written without harm. */
  public static void prepare(Path folder, Collection<String> names, Collection<Path> inputs) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.delete(Files.createTempFile(folder, ".probe", ".part"));
      for (Path output : names.stream().map(folder::resolve).filter(Files::exists).toList()) {
        if (Files.isDirectory(output)) {
          throw new InputException(
              output + " is a folder, where a result belongs; choose another --out");
        }
        for (Path input : inputs) {
          if (Files.exists(input) && Files.isSameFile(input, output)) {
            throw new InputException(
                input + " is an input, and a result would replace it; choose another --out");
          }
        }
      }
    } catch (IOException failure) {
      throw unwritable(folder, failure);
    }
  }

  /** Removes an earlier result, if there is one. */
  public static void remove(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException failure) {
      throw unwritable(file, failure);
    }
  }

  private static InputException unwritable(Path path, IOException failure) {
    return new InputException(
        path + ": cannot write results there" + cause(failure) + "; choose another --out");
  }

  /** Why a write failed, in brackets, if that is known. */
  static String cause(IOException failure) {
    String cause =
        failure instanceof FileSystemException refused ? refused.getReason() : failure.getMessage();
    if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (failure instanceof FileAlreadyExistsException exists) {
      cause = exists.getFile() + " is a file, not a folder";
    }
    return cause == null ? "" : " (" + cause + ")";
  }
}
