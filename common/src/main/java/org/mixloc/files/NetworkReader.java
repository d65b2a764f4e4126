package org.mixloc.files;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;

/** Reads a network's files, checks them, and names their first several faults at once. */
public final class NetworkReader {
  /** Measurements that other processes hold. */
  public interface Elsewhere {
    /** Adds their links to a network of this dimension, and says whether there were any. */
    boolean addLinks(NetworkBuilder network, int dimension);
  }

  private NetworkReader() {}

  /**
   * The network in these files, with warnings about what was skipped or is doubtful.
   *
   * @throws InputException if the files are missing, malformed, implausible or too large
   */
  public static Network read(NetworkFiles files) {
    return read(files, null, Runtime.getRuntime().maxMemory(), SourceFiles.MAX_BYTES);
  }

  /** The same, where some or all measurements are elsewhere. Those are asked for last. */
  public static Network read(NetworkFiles files, Elsewhere elsewhere) {
    return read(files, elsewhere, Runtime.getRuntime().maxMemory(), SourceFiles.MAX_BYTES);
  }

  static Network read(
      NetworkFiles files, @Nullable Elsewhere elsewhere, long heapBytes, long fileBytes) {
    try (SourceFiles sources = new SourceFiles(files.encoding().orElse(null), fileBytes)) {
      Function<Vocabulary, ReadAttempt> attempt =
          names -> new ReadAttempt(files, sources, names, elsewhere, heapBytes);
      Vocabulary names = new Vocabulary(files.columns(), true);
      ReadAttempt first = attempt.apply(names);
      try {
        return first.read(List.of());
      } catch (InputException refusal) {
        if (names.laterSynonymsMet().isEmpty() || first.hasAskedElsewhere()) {
          throw refusal;
        }
        return withoutLaterSynonyms(
            attempt.apply(new Vocabulary(files.columns(), false)), names, refusal);
      }
    } catch (OutOfMemoryError full) {
      String name = files.folder().or(files::measurements).map(Path::toString).orElse("the input");
      throw ReadAttempt.heapTooSmall(name, heapBytes, 2 * heapBytes);
    }
  }

  /** A stored file may have a column that the first release passed over. It must still open. */
  private static Network withoutLaterSynonyms(
      ReadAttempt second, Vocabulary tried, InputException refusal) {
    try {
      return second.read(
          List.of(
              "passed over the column %s, which does not fit: %s"
                  .formatted(Findings.some(tried.laterSynonymsMet()), refusal.problems().get(0))));
    } catch (InputException again) {
      throw refusal;
    }
  }
}
