package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.TableFinder.Role;
import org.mixloc.files.source.TextFile;
import org.mixloc.graph.GraphFile;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

/** Reads a network from a g2o or a PyFG file, and keeps what it takes to write a g2o file again. */
public final class GraphReading {
  private GraphReading() {}

  static boolean isFor(TextFile file) {
    return GraphFile.isIn(file.firstLines());
  }

  /** The g2o file that a network was read from, if it was. */
  public static Optional<GraphFile> g2oOf(Network network) {
    return network
        .provenance()
        .flatMap(it -> it instanceof ReadingRecord record ? record.graph() : Optional.empty())
        .filter(GraphFile::isG2o);
  }

  static Network read(
      TextFile file,
      NetworkFiles options,
      TableFinder finder,
      Vocabulary vocabulary,
      NetworkReader.@Nullable Elsewhere elsewhere) {
    if (finder.isNamed(Role.ANCHORS)) {
      throw new InputException(
          file.name()
              + ": a graph has its own datum, which FIX or priors give; leave --anchors out");
    }
    Findings findings = new Findings();
    GraphFile graph;
    try (BufferedReader text = file.open()) {
      graph = new GraphFile(file.name(), text.lines().toList(), findings);
    } catch (IOException failure) {
      throw TextFile.unreadable(file.name(), failure);
    } catch (UncheckedIOException failure) {
      throw TextFile.unreadable(file.name(), requireNonNull(failure.getCause()));
    }
    finder.take(file, file);
    Network network =
        new WholeFile(
                file.name(),
                graph.network(),
                graph.dimension(),
                options.anchorUnit(),
                "the graph has no pose, FIX or prior to be its datum; add one")
            .complete(options, finder, vocabulary, elsewhere, findings);
    return network.withProvenance(
        ReadingRecord.ofGraph(network, file.name(), graph, options.anchorUnit(), findings));
  }
}
