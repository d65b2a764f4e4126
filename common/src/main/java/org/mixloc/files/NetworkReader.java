package org.mixloc.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.files.source.TextFile;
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

  /** A reading with fewer of the names that the first release did not know. */
  private record Retreat(boolean withLaterSynonyms, List<Column> passedOver) {}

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
      TableFinder finder = new TableFinder(files, sources, elsewhere != null);
      Optional<TextFile> xml =
          finder.soleText(TableFinder.Role.MEASUREMENTS).filter(GamaReading::isFor);
      return xml.isPresent()
          ? GamaReading.read(
              xml.get(), files, finder, new Vocabulary(files.columns(), true, List.of()), elsewhere)
          : readTables(
              files, names -> new ReadAttempt(files, sources, names, elsewhere, heapBytes));
    } catch (OutOfMemoryError full) {
      String name = files.folder().or(files::measurements).map(Path::toString).orElse("the input");
      throw ReadAttempt.heapTooSmall(name, heapBytes, 2 * heapBytes);
    }
  }

  /**
   * A stored file may have a column that the first release passed over, and must still give its
   * network. So a reading that is refused, or in doubt, is tried again without such columns.
   */
  private static Network readTables(NetworkFiles files, Function<Vocabulary, ReadAttempt> attempt) {
    Vocabulary names = new Vocabulary(files.columns(), true, List.of());
    ReadAttempt first = attempt.apply(names);
    try {
      return first.read(List.of(), true);
    } catch (ReadAttempt.Doubt doubt) {
      return tried(
              attempt.apply(new Vocabulary(files.columns(), false, List.of())), doubt.getMessage())
          .orElseGet(() -> attempt.apply(names).read(List.of(), false));
    } catch (InputException refusal) {
      List<Column> all = Column.OF_SETUPS.stream().flatMap(List::stream).toList();
      List<Retreat> retreats = new ArrayList<>();
      Column.OF_SETUPS.forEach(group -> retreats.add(new Retreat(true, group)));
      retreats.addAll(
          List.of(new Retreat(false, List.of()), new Retreat(true, all), new Retreat(false, all)));
      Set<List<String>> done = new HashSet<>(Set.of(List.of()));
      for (Retreat retreat : first.hasAskedElsewhere() ? List.<Retreat>of() : retreats) {
        List<String> dropped = new ArrayList<>(names.setupsMet(retreat.passedOver()));
        dropped.addAll(retreat.withLaterSynonyms() ? List.of() : names.laterSynonymsMet());
        Optional<Network> network =
            done.add(dropped)
                ? tried(
                    attempt.apply(
                        new Vocabulary(
                            files.columns(), retreat.withLaterSynonyms(), retreat.passedOver())),
                    "passed over the column %s, which does not fit: %s"
                        .formatted(Findings.some(dropped), refusal.problems().get(0)))
                : Optional.empty();
        if (network.isPresent()) {
          return network.get();
        }
      }
      throw refusal;
    }
  }

  private static Optional<Network> tried(ReadAttempt again, @Nullable String warning) {
    try {
      return Optional.of(again.read(List.of(String.valueOf(warning)), false));
    } catch (InputException refusal) {
      if (again.hasAskedElsewhere()) {
        throw refusal;
      }
      return Optional.empty();
    }
  }
}
