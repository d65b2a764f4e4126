package org.mixloc.analysis.theory;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.files.AtomicFile;
import org.mixloc.files.CsvOutput;
import org.mixloc.network.Network;

/** Writes the paper's matrices as Matrix Market, with a table that says which row is which node. */
public final class MatrixExport {
  private static final String NODES = "matrix-nodes.csv";

  private MatrixExport() {}

  public static void write(Network network, Theory theory, Path folder) {
    theory.matrices().forEach((name, matrix) -> write(matrix.get(), folder.resolve(name + ".mtx")));
    int dimension = network.dimension();
    CsvOutput.write(
        folder.resolve(NODES),
        List.of("id", "role", "first_in_R", "first_in_M", "x", "y", "z").subList(0, 4 + dimension),
        csv -> {
          long[] counts = new long[2];
          for (int node = 0; node < network.size(); node++) {
            boolean anchor = network.anchor(node) != null;
            csv.text(network.id(node))
                .text(anchor ? "anchor" : "free")
                .number(1L + (long) node * dimension)
                .number(1 + counts[anchor ? 0 : 1]++ * dimension)
                .point(theory.closedForm(node).orElse(null), dimension)
                .endRow();
          }
        });
  }

  /** The files that {@link #write} writes. */
  public static List<String> names(Theory theory) {
    return Stream.concat(
            theory.matrices().keySet().stream().map(name -> name + ".mtx"), Stream.of(NODES))
        .toList();
  }

  private static void write(SparseMatrix matrix, Path file) {
    AtomicFile.write(
        file,
        out -> {
          out.write("%%MatrixMarket matrix coordinate real general\n");
          out.write(matrix.rows() + " " + matrix.columns() + " " + matrix.entries() + "\n");
          matrix.forEach(
              (row, column, value) -> {
                try {
                  out.write((row + 1) + " " + (column + 1) + " " + value + "\n");
                } catch (IOException failure) {
                  throw new UncheckedIOException(failure);
                }
              });
        });
  }
}
