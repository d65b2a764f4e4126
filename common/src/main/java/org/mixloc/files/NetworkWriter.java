package org.mixloc.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Models;
import org.mixloc.network.Attitude;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Writes a network as the folder of files that {@link NetworkReader} reads. */
public final class NetworkWriter {
  private static final List<String> AXES = List.of("x", "y", "z");

  /** A row's text or number in one column. */
  interface CellOfRow {
    Object of(Readings rows, int row);
  }

  /** A column of measurements. Most are written only if some row has a value there. */
  record Field(String name, boolean always, CellOfRow cell) {}

  private NetworkWriter() {}

  /** Writes the anchors, the measurements and any truth, over files of the same names. */
  public static void write(Network network, Path folder) {
    writeMeasurements(network, folder.resolve("measurements.csv"));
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

  private static void writeMeasurements(Network network, Path file) {
    List<Field> fields =
        fields(network).stream().filter(field -> field.always() || isUsed(network, field)).toList();
    CsvOutput.write(
        file,
        Stream.concat(Stream.of("from"), fields.stream().map(Field::name)).toList(),
        csv -> {
          for (int node = 0; node < network.size(); node++) {
            Readings rows = network.readings(node);
            for (int row = 0; row < rows.size(); row++) {
              writeRow(csv.text(network.id(node)), fields, rows, row);
            }
          }
        });
  }

  static boolean isUsed(Network network, Field field) {
    return IntStream.range(0, network.size())
        .mapToObj(network::readings)
        .anyMatch(
            rows ->
                IntStream.range(0, rows.size())
                    .mapToObj(row -> field.cell().of(rows, row))
                    .anyMatch(cell -> !cell.equals("") && !cell.equals(Double.NaN)));
  }

  static void writeRow(CsvOutput csv, List<Field> fields, Readings rows, int row) {
    for (Field field : fields) {
      Object cell = field.cell().of(rows, row);
      if (cell instanceof Double number) {
        csv.number(number);
      } else {
        csv.text(cell.toString());
      }
    }
    csv.endRow();
  }

  static List<Field> fields(Network network) {
    List<Field> fields = new ArrayList<>();
    fields.add(
        new Field(
            "to", true, (rows, row) -> rows.kind(row).hasTarget() ? network.id(rows.to(row)) : ""));
    fields.add(
        new Field(
            "to2",
            true,
            (rows, row) -> rows.hasSecondTarget(row) ? network.id(rows.to2(row)) : ""));
    fields.add(
        new Field(
            "kind", true, (rows, row) -> hasOneAngle(rows, row) ? "bearing" : rows.kindName(row)));
    fields.add(
        new Field(
            "value",
            true,
            (rows, row) ->
                rows.kind(row).isVector() || hasOneAngle(rows, row) ? "" : rows.value(row)));
    for (int axis : IntStream.range(0, network.dimension()).toArray()) {
      fields.add(
          new Field(
              AXES.get(axis),
              true,
              (rows, row) ->
                  rows.kind(row).isVector() && !hasOneAngle(rows, row)
                      ? rows.vector(row).get(axis)
                      : ""));
    }
    fields.add(
        new Field(
            "sigma", false, (rows, row) -> rows.covariance(row) == null ? rows.sigma(row) : ""));
    fields.add(
        new Field(
            "azimuth",
            false,
            (rows, row) ->
                hasOneAngle(rows, row) && rows.kind(row).isVector()
                    ? StrictMath.atan2(rows.vector(row).y(), rows.vector(row).x())
                    : ""));
    fields.add(
        new Field(
            "elevation", false, (rows, row) -> isElevation(rows, row) ? rows.value(row) : ""));
    fields.addAll(attitudes(network.dimension()));
    fields.add(new Field("axes", false, NetworkWriter::axes));
    fields.add(new Field("setup", false, (rows, row) -> rows.setup(row).name()));
    fields.add(
        new Field("from_height", false, (rows, row) -> unlessZero(rows.setup(row).fromHeight())));
    fields.add(
        new Field("to_height", false, (rows, row) -> unlessZero(rows.setup(row).toHeight())));
    for (int first : IntStream.range(0, network.dimension()).toArray()) {
      for (int second : IntStream.range(first, network.dimension()).toArray()) {
        fields.add(
            new Field(
                AXES.get(first) + AXES.get(second),
                false,
                (rows, row) -> {
                  Covariance covariance = rows.covariance(row);
                  return covariance == null ? "" : covariance.get(first, second);
                }));
      }
    }
    return fields;
  }

  private static List<Field> attitudes(int dimension) {
    Field sigma = ofAttitude("sigma_angle", Attitude::sigma);
    return dimension == 2
        ? List.of(ofAttitude("yaw", it -> it.rotation().yaw()), sigma)
        : List.of(
            ofAttitude("qx", it -> it.rotation().x()),
            ofAttitude("qy", it -> it.rotation().y()),
            ofAttitude("qz", it -> it.rotation().z()),
            ofAttitude("qw", it -> it.rotation().w()),
            sigma);
  }

  private static Field ofAttitude(String name, ToDoubleFunction<Attitude> number) {
    return new Field(
        name,
        false,
        (rows, row) -> {
          Attitude attitude = rows.attitude(row);
          return attitude == null ? "" : number.applyAsDouble(attitude);
        });
  }

  private static boolean hasOneAngle(Readings rows, int row) {
    return Models.of(rows, row).isLoneAngle();
  }

  private static boolean isElevation(Readings rows, int row) {
    return hasOneAngle(rows, row) && !rows.kind(row).isVector();
  }

  private static String axes(Readings rows, int row) {
    Axes axes = isElevation(rows, row) ? Axes.LEVEL : rows.setup(row).axes();
    return axes == Axes.OWN ? "" : axes.label();
  }

  private static double unlessZero(double height) {
    return height == 0 ? Double.NaN : height;
  }
}
