package org.mixloc.api;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.files.AtomicFile;
import org.mixloc.files.CsvOutput;
import org.mixloc.files.OutputFolder;
import org.mixloc.files.WholeFile;
import org.mixloc.graph.GraphFile;
import org.mixloc.network.Covariance;
import org.mixloc.network.Georeference;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/** Writes a result as the files that {@code mixloc solve} leaves, all but the report. */
public final class ResultFiles {
  static final String OUTLIER_COLUMNS = "from,to,to2,kind,line,residual";
  static final String RESIDUAL_COLUMNS = OUTLIER_COLUMNS + ",sigmas,rejected";

  private static final String POSITIONS = "positions.csv";
  private static final String CONVERGENCE = "convergence.csv";
  private static final String TRACE = "trace.csv";
  static final String OUTLIERS = "outliers.csv";
  static final String RESIDUALS = "residuals.csv";
  private static final String COVARIANCE = "covariance.csv";
  private static final String SCALARS = "scalars.csv";
  private static final String ORIENTATIONS = "orientations.csv";
  private static final String GRAPH = "result.g2o";
  private static final String GEOJSON = "positions.geojson";
  static final String SUMMARY = "summary.json";

  /** The files that belong to one run. The summary goes first and comes back last. */
  private static final List<String> ALL =
      List.of(
          SUMMARY,
          "report.html",
          CONVERGENCE,
          TRACE,
          "trace-paths.svg",
          "trace-paths-xz.svg",
          "trace-errors.svg",
          OUTLIERS,
          RESIDUALS,
          COVARIANCE,
          SCALARS,
          ORIENTATIONS,
          GRAPH,
          GEOJSON,
          POSITIONS);

  private ResultFiles() {}

  /**
   * Makes the folder, and checks that a result can go there, so that a long run is not in vain.
   *
   * @throws InputException if it cannot be written, or a result would replace one of the inputs
   */
  public static void prepare(Path folder, Collection<Path> inputs) {
    OutputFolder.prepare(folder, ALL, inputs);
  }

  /**
   * Writes {@code positions.csv}, {@code covariance.csv}, {@code convergence.csv}, {@code
   * outliers.csv}, any {@code residuals.csv}, {@code scalars.csv}, {@code orientations.csv}, {@code
   * result.g2o}, {@code trace.csv} and {@code positions.geojson} and, last, {@code summary.json}.
   * Each appears whole or not at all. The folder never mixes two runs: an earlier run's files are
   * replaced, and its {@code report.html} is removed.
   *
   * @throws InputException if the folder cannot be written
   */
  public static void write(Result result, Path folder) {
    // The earlier positions stay until the new ones replace them.
    ALL.stream()
        .filter(name -> !name.equals(POSITIONS))
        .forEach(name -> OutputFolder.remove(folder.resolve(name)));
    writePositions(result, folder.resolve(POSITIONS));
    writeCovariance(result, folder.resolve(COVARIANCE));
    GeoJson.georeference(result)
        .ifPresent(
            earth ->
                AtomicFile.write(
                    folder.resolve(GEOJSON), out -> GeoJson.of(result, earth).write(out, false)));
    if (result.nodes().stream().anyMatch(node -> !node.scalars().isEmpty())) {
      writeScalars(result, folder.resolve(SCALARS));
    }
    if (result.nodes().stream().anyMatch(node -> !node.orientations().isEmpty())) {
      writeOrientations(result, folder.resolve(ORIENTATIONS));
    }
    WholeFile.g2oOf(result.network())
        .ifPresent(graph -> writeGraph(result, graph, folder.resolve(GRAPH)));
    writeConvergence(result, folder.resolve(CONVERGENCE));
    if (result.options().trace().isPresent()) {
      writeTrace(result, folder.resolve(TRACE));
    }
    table(folder.resolve(OUTLIERS), OUTLIER_COLUMNS, result.outliers(), ResultFiles::outlier);
    if (result.options().residuals()) {
      table(
          folder.resolve(RESIDUALS), RESIDUAL_COLUMNS, result.fittedRows(), ResultFiles::residual);
    }
    AtomicFile.write(folder.resolve(SUMMARY), out -> SummaryJson.of(result).write(out, true));
  }

  /** Writes {@link Result#trace} alone, as {@code trace.csv} has it. */
  public static void writeTrace(Result result, Path file) {
    table(
        file,
        "round,clock_seconds,id,x,y,z",
        result.trace(),
        (estimate, csv) -> {
          csv.number(estimate.round()).number(estimate.clockSeconds()).text(estimate.id());
          csv.point(estimate.position().orElse(null), 3).endRow();
        });
  }

  /** The columns of a node's place and status, with these others before any on the earth. */
  static String placeColumns(int dimension, String others, Optional<Georeference> earth) {
    return (dimension == 2 ? "id,x,y" : "id,x,y,z")
        + ",status,sigma"
        + others
        + (earth.isEmpty() ? "" : dimension == 2 ? ",lat,lon" : ",lat,lon,alt");
  }

  /** Latitude, longitude and altitude; null if there is no position. */
  static @Nullable Point onEarth(Optional<Point> position, Georeference earth) {
    return position
        .filter(Point::isFinite)
        .map(earth::geographic)
        .map(it -> new Point(it.latitude(), it.longitude(), it.altitude()))
        .orElse(null);
  }

  static String rotationColumns(int dimension) {
    return dimension == 2 ? ",yaw" : ",qx,qy,qz,qw";
  }

  static CsvOutput rotation(@Nullable Quaternion turn, int dimension, CsvOutput csv) {
    return dimension == 2
        ? csv.number(turn == null ? Double.NaN : turn.yaw())
        : csv.point(turn == null ? null : new Point(turn.x(), turn.y(), turn.z()), 3)
            .number(turn == null ? Double.NaN : turn.w());
  }

  static void outlier(Outlier row, CsvOutput csv) {
    cells(row, csv).endRow();
  }

  static void residual(Residual row, CsvOutput csv) {
    cells(row, csv).number(row.sigmas()).text(Boolean.toString(row.rejected())).endRow();
  }

  private static void writePositions(Result result, Path file) {
    int dimension = result.network().dimension();
    Optional<Georeference> earth = GeoJson.georeference(result);
    table(
        file,
        placeColumns(dimension, ",reason", earth),
        result.nodes(),
        (node, csv) -> {
          csv.text(node.id()).point(node.position().orElse(null), dimension);
          csv.text(node.status().label())
              .number(node.sigma().orElse(Double.NaN))
              .text(node.reason());
          earth.ifPresent(axes -> csv.point(onEarth(node.position(), axes), dimension));
          csv.endRow();
        });
  }

  private static void writeCovariance(Result result, Path file) {
    table(
        file,
        "id,xx,xy,xz,yy,yz,zz",
        result.nodes(),
        (node, csv) -> {
          Covariance it = node.covariance().orElse(null);
          if (it != null) {
            csv.text(node.id());
            DoubleStream.of(it.xx(), it.xy(), it.xz(), it.yy(), it.yz(), it.zz())
                .forEach(csv::number);
            csv.endRow();
          }
        });
  }

  private static void writeGraph(Result result, GraphFile graph, Path file) {
    Function<String, Optional<NodeResult>> found =
        id -> Optional.of(id).filter(it -> result.network().indexOf(it) >= 0).map(result::node);
    AtomicFile.write(
        file,
        out ->
            graph.write(
                id -> found.apply(id).flatMap(NodeResult::position),
                id -> found.apply(id).flatMap(RunResult::bodyOf),
                out));
  }

  private static void writeOrientations(Result result, Path file) {
    int dimension = result.network().dimension();
    table(
        file,
        "id,setup" + rotationColumns(dimension) + ",sigma",
        result.nodes(),
        (node, csv) -> {
          for (Orientation axes : node.orientations()) {
            csv.text(node.id()).text(axes.setup());
            rotation(axes.rotation(), dimension, csv).number(axes.sigma()).endRow();
          }
        });
  }

  private static void writeScalars(Result result, Path file) {
    table(
        file,
        "id,name,value",
        result.nodes(),
        (node, csv) ->
            node.scalars()
                .forEach((name, value) -> csv.text(node.id()).text(name).number(value).endRow()));
  }

  private static void writeConvergence(Result result, Path file) {
    table(
        file,
        "round,seconds,clock_seconds,phase,residual,error,placed,sent,remote,lost,dropped,bytes,events,control,control_bytes",
        result.history(),
        (report, csv) -> {
          Traffic traffic = report.traffic();
          csv.number(report.round())
              .number(report.seconds())
              .number(report.clockSeconds())
              .text(report.phase())
              .number(report.residual())
              .number(report.error())
              .number(report.placed())
              .number(traffic.sent())
              .number(traffic.remote())
              .number(traffic.lost())
              .number(traffic.dropped())
              .number(traffic.bytes())
              .text(String.join("; ", report.events()))
              .number(traffic.control())
              .number(traffic.controlBytes())
              .endRow();
        });
  }

  private static CsvOutput cells(Outlier row, CsvOutput csv) {
    return csv.text(row.from())
        .text(row.to())
        .text(row.to2())
        .text(row.kindName())
        .number(row.line())
        .number(row.residual());
  }

  /** Writes a file that has the rows of each of these items. */
  private static <T> void table(
      Path file, String columns, List<T> items, BiConsumer<T, CsvOutput> rows) {
    CsvOutput.write(
        file,
        List.of(columns.split(",", -1)),
        csv -> items.forEach(item -> rows.accept(item, csv)));
  }
}
