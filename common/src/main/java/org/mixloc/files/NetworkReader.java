package org.mixloc.files;

import java.nio.file.Path;
import java.util.Set;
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
    return read(files, null, SourceFiles.MAX_BYTES);
  }

  /** The same, where some or all measurements are elsewhere. Those are asked for last. */
  public static Network read(NetworkFiles files, Elsewhere elsewhere) {
    return read(files, elsewhere, SourceFiles.MAX_BYTES);
  }

  static Network read(NetworkFiles files, @Nullable Elsewhere elsewhere, long fileBytes) {
    try (SourceFiles sources = new SourceFiles(files.encoding().orElse(null), fileBytes)) {
      Function<Set<Column>, TableFinder> without =
          passedOver -> new TableFinder(files, sources, elsewhere != null, passedOver);
      TableFinder finder = without.apply(Set.of());
      return finder
          .soleText()
          .flatMap(text -> new WholeFile(text, finder, elsewhere).read())
          .orElseGet(
              () -> LaterColumns.read(without.andThen(it -> new ReadAttempt(it, elsewhere))));
    } catch (OutOfMemoryError full) {
      String name = files.folder().or(files::measurements).map(Path::toString).orElse("the input");
      long heap = Runtime.getRuntime().maxMemory();
      throw new InputException(
          "%s: too large for a heap of %s MB; give Java more, for example MIXLOC_JAVA_OPTS=-Xmx%sg"
              .formatted(name, heap >> 20, ((2 * heap) >> 30) + 1));
    }
  }
}
