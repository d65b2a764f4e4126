package org.mixloc.api;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mixloc.files.AtomicFile;
import org.mixloc.files.CsvOutput;
import org.mixloc.files.OutputFolder;
import org.mixloc.files.WholeFile;
import org.mixloc.graph.GraphFile;
import org.mixloc.network.Georeference;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/** Writes a result as the files that {@code mixloc solve} leaves, all but the report. */
public final class ResultFiles {
  private static final String POSITIONS = "positions.csv";
  private static final String CONVERGENCE = "convergence.csv";
  private static final String TRACE = "trace.csv";
  private static final String OUTLIERS = "outliers.csv";
  private static final String RESIDUALS = "residuals.csv";
  private static final String COVARIANCE = "covariance.csv";
  private static final String SCALARS = "scalars.csv";
  private static final String ORIENTATIONS = "orientations.csv";
  private static final String GRAPH = "result.g2o";
  private static final String GEOJSON = "positions.geojson";
  private static final String SUMMARY = "summary.json";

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
                    folder.resolve(GEOJSON), out -> GeoJson.write(result, earth, out)));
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
    writeOutliers(result, folder.resolve(OUTLIERS));
    if (result.options().residuals()) {
      writeResiduals(result, folder.resolve(RESIDUALS));
    }
    AtomicFile.write(folder.resolve(SUMMARY), out -> SummaryJson.write(result, out));
  }

  /** Writes {@link Result#trace} alone, as {@code trace.csv} has it. */
  public static void writeTrace(Result result, Path file) {
    CsvOutput.write(
        file,
        header("round,clock_seconds,id,x,y,z"),
        csv -> {
          for (TracedEstimate estimate : result.trace()) {
            csv.number(estimate.round()).number(estimate.clockSeconds()).text(estimate.id());
            csv.point(estimate.position().orElse(null), 3).endRow();
          }
        });
  }

  private static void writePositions(Result result, Path file) {
    int dimension = result.network().dimension();
    Optional<Georeference> earth = GeoJson.georeference(result);
    String geographic = earth.isEmpty() ? "" : dimension == 2 ? ",lat,lon" : ",lat,lon,alt";
    CsvOutput.write(
        file,
        header((dimension == 2 ? "id,x,y" : "id,x,y,z") + ",status,sigma,reason" + geographic),
        csv -> {
          for (NodeResult node : result.nodes()) {
            csv.text(node.id())
                .point(node.position().orElse(null), dimension)
                .text(node.status().label())
                .number(node.sigma().orElse(Double.NaN))
                .text(node.reason());
            earth.ifPresent(
                axes ->
                    csv.point(
                        GeoJson.place(node, axes)
                            .map(it -> new Point(it.latitude(), it.longitude(), it.altitude()))
                            .orElse(null),
                        dimension));
            csv.endRow();
          }
        });
  }

  private static void writeCovariance(Result result, Path file) {
    CsvOutput.write(
        file,
        header("id,xx,xy,xz,yy,yz,zz"),
        csv -> {
          for (NodeResult node : result.nodes()) {
            node.covariance()
                .ifPresent(
                    covariance -> {
                      csv.text(node.id());
                      for (int row = 0; row < 3; row++) {
                        for (int column = row; column < 3; column++) {
                          csv.number(covariance.get(row, column));
                        }
                      }
                      csv.endRow();
                    });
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
    boolean flat = result.network().dimension() == 2;
    CsvOutput.write(
        file,
        header("id,setup," + (flat ? "yaw" : "qx,qy,qz,qw") + ",sigma"),
        csv -> {
          for (NodeResult node : result.nodes()) {
            for (Orientation orientation : node.orientations()) {
              Quaternion turn = orientation.rotation();
              csv.text(node.id()).text(orientation.setup());
              (flat
                      ? DoubleStream.of(turn.yaw())
                      : DoubleStream.of(turn.x(), turn.y(), turn.z(), turn.w()))
                  .forEach(csv::number);
              csv.number(orientation.sigma()).endRow();
            }
          }
        });
  }

  private static void writeScalars(Result result, Path file) {
    CsvOutput.write(
        file,
        header("id,name,value"),
        csv -> {
          for (NodeResult node : result.nodes()) {
            node.scalars()
                .forEach((name, value) -> csv.text(node.id()).text(name).number(value).endRow());
          }
        });
  }

  private static void writeConvergence(Result result, Path file) {
    CsvOutput.write(
        file,
        header(
            "round,seconds,clock_seconds,phase,residual,error,placed,sent,remote,lost,dropped,bytes,events,control,control_bytes"),
        csv -> {
          for (Progress report : result.history()) {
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
          }
        });
  }

  private static void writeOutliers(Result result, Path file) {
    CsvOutput.write(
        file,
        header("from,to,to2,kind,line,residual"),
        csv -> {
          for (Outlier outlier : result.outliers()) {
            write(outlier, csv).endRow();
          }
        });
  }

  private static void writeResiduals(Result result, Path file) {
    CsvOutput.write(
        file,
        header("from,to,to2,kind,line,residual,sigmas,rejected"),
        csv -> {
          for (Residual row : result.fittedRows()) {
            write(row, csv).number(row.sigmas()).text(Boolean.toString(row.rejected())).endRow();
          }
        });
  }

  static CsvOutput write(Outlier row, CsvOutput csv) {
    return csv.text(row.from())
        .text(row.to())
        .text(row.to2())
        .text(row.kindName())
        .number(row.line())
        .number(row.residual());
  }

  private static List<String> header(String names) {
    return List.of(names.split(",", -1));
  }
}
