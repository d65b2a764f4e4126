package org.mixloc.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Writes a network as the folder of files that {@link NetworkReader} reads. */
public final class NetworkWriter {
  private NetworkWriter() {}

  /** Writes the anchors, the measurements and any truth, over files of the same names. */
  public static void write(Network network, Path folder) {
    writeMeasurements(network, folder.resolve("measurements.csv"));
    writePoints(network, network::anchor, folder.resolve("anchors.csv"));
    if (network.hasTruth()) {
      writePoints(network, network::truth, folder.resolve("truth.csv"));
    }
  }

  private static void writePoints(Network network, IntFunction<@Nullable Point> points, Path file) {
    CsvOutput.write(
        file,
        List.of("id", "x", "y", "z").subList(0, 1 + network.dimension()),
        csv -> {
          for (int node = 0; node < network.size(); node++) {
            Point point = points.apply(node);
            if (point != null) {
              csv.text(network.id(node)).point(point, network.dimension()).endRow();
            }
          }
        });
  }

  private static void writeMeasurements(Network network, Path file) {
    boolean sigmas =
        IntStream.range(0, network.size())
            .mapToObj(network::readings)
            .anyMatch(rows -> IntStream.range(0, rows.size()).anyMatch(row -> rows.sigma(row) > 0));
    List<String> header = new ArrayList<>(List.of("from", "to", "to2", "kind", "value"));
    header.addAll(List.of("x", "y", "z").subList(0, network.dimension()));
    if (sigmas) {
      header.add("sigma");
    }
    CsvOutput.write(
        file,
        header,
        csv -> {
          for (int node = 0; node < network.size(); node++) {
            Readings rows = network.readings(node);
            for (int row = 0; row < rows.size(); row++) {
              Kind kind = rows.kind(row);
              csv.text(network.id(node))
                  .text(network.id(rows.to(row)))
                  .text(kind.hasSecondTarget() ? network.id(rows.to2(row)) : "")
                  .text(kind.label())
                  .number(kind.isVector() ? Double.NaN : rows.value(row))
                  .point(kind.isVector() ? rows.vector(row) : null, network.dimension());
              if (sigmas) {
                csv.number(rows.sigma(row));
              }
              csv.endRow();
            }
          }
        });
  }
}
