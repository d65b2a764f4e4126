package org.mixloc.files;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Models;
import org.mixloc.network.Attitude;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** Writes a network as the folder of files that {@link NetworkReader} reads. */
public final class NetworkWriter {
  /** The columns of measurements. Those after z are written only if some row has a value there. */
  private static final List<Column> COLUMNS =
      Stream.of(
              "from to to2 kind value x y z sigma azimuth elevation yaw qx qy qz qw sigma_angle axes setup from_height to_height xx xy xz yy yz zz"
                  .split(" ", -1))
          .map(Column::labelled)
          .toList();

  private static final List<Column> AXES = List.of(Column.X, Column.Y, Column.Z);

  private NetworkWriter() {}

  /** Writes the anchors, the measurements and any truth, over files of the same names. */
  public static void write(Network network, Path folder) {
    List<Column> columns = columns(network);
    CsvOutput.write(
        folder.resolve("measurements.csv"),
        columns.stream().map(Column::label).toList(),
        csv -> forEachRow(network, cells -> writeRow(csv, columns, cells)));
    writePoints(network, network::anchor, folder.resolve("anchors.csv"));
    if (network.hasTruth()) {
      writePoints(network, network::truth, folder.resolve("truth.csv"));
    }
  }

  static void writePoints(Network network, IntFunction<@Nullable Point> points, Path file) {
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

  /** The columns that a network's rows need. */
  static List<Column> columns(Network network) {
    Set<Column> used =
        EnumSet.copyOf(COLUMNS.subList(0, COLUMNS.indexOf(Column.X) + network.dimension()));
    forEachRow(network, cells -> used.addAll(cells.keySet()));
    return COLUMNS.stream().filter(used::contains).toList();
  }

  /** Hands over each row's cells that hold a text or a number. */
  static void forEachRow(Network network, Consumer<Map<Column, Object>> visitor) {
    for (int node = 0; node < network.size(); node++) {
      for (int row = 0; row < network.readings(node).size(); row++) {
        Map<Column, Object> cells = new EnumMap<>(Column.class);
        cells.put(Column.FROM, network.id(node));
        putReading(network, network.readings(node), row, cells);
        putDetails(network.dimension(), network.readings(node), row, cells);
        cells.values().removeIf(cell -> cell.equals("") || cell.equals(Double.NaN));
        visitor.accept(cells);
      }
    }
  }

  static void writeRow(CsvOutput csv, List<Column> columns, Map<Column, Object> cells) {
    for (Column column : columns) {
      Object cell = cells.getOrDefault(column, "");
      if (cell instanceof Double number) {
        csv.number(number);
      } else {
        csv.text(cell.toString());
      }
    }
    csv.endRow();
  }

  private static void putReading(
      Network network, Readings rows, int row, Map<Column, Object> cells) {
    boolean lone = Models.of(rows, row).isLoneAngle();
    Axes axes = rows.setup(row).axes();
    cells.put(Column.TO, rows.kind(row).hasTarget() ? network.id(rows.to(row)) : "");
    cells.put(Column.TO2, rows.hasSecondTarget(row) ? network.id(rows.to2(row)) : "");
    cells.put(Column.KIND, lone ? "bearing" : rows.kindName(row));
    if (!rows.kind(row).isVector()) {
      cells.put(lone ? Column.ELEVATION : Column.VALUE, rows.value(row));
      axes = lone ? Axes.LEVEL : axes;
    } else if (lone) {
      cells.put(Column.AZIMUTH, StrictMath.atan2(rows.vector(row).y(), rows.vector(row).x()));
    } else {
      for (int axis = 0; axis < network.dimension(); axis++) {
        cells.put(AXES.get(axis), rows.vector(row).get(axis));
      }
    }
    cells.put(Column.AXES, axes == Axes.OWN ? "" : axes.label());
  }

  private static void putDetails(int dimension, Readings rows, int row, Map<Column, Object> cells) {
    Setup setup = rows.setup(row);
    cells.put(Column.SETUP, setup.name());
    cells.put(Column.FROM_HEIGHT, setup.fromHeight() == 0 ? Double.NaN : setup.fromHeight());
    cells.put(Column.TO_HEIGHT, setup.toHeight() == 0 ? Double.NaN : setup.toHeight());
    Covariance covariance = rows.covariance(row);
    cells.put(Column.SIGMA, covariance == null ? rows.sigma(row) : Double.NaN);
    for (int first = 0; covariance != null && first < dimension; first++) {
      for (int second = first; second < dimension; second++) {
        cells.put(
            Column.labelled(AXES.get(first).label() + AXES.get(second).label()),
            covariance.get(first, second));
      }
    }
    Attitude attitude = rows.attitude(row);
    if (attitude != null) {
      Quaternion turn = attitude.rotation();
      cells.put(Column.SIGMA_ANGLE, attitude.sigma());
      cells.putAll(
          dimension == 2
              ? Map.of(Column.YAW, turn.yaw())
              : Map.of(
                  Column.QX, turn.x(), Column.QY, turn.y(), Column.QZ, turn.z(), Column.QW,
                  turn.w()));
    }
  }
}
