package org.mixloc.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;

/** Reads a network's files, checks them, and names their first several faults at once. */
public final class NetworkReader {
  /** The least heap that a row takes: its ids, kind, value, sigma and line, and room to grow. */
  private static final long BYTES_PER_ROW = 40;

  private final NetworkFiles files;
  private final Findings findings = new Findings();

  private NetworkReader(NetworkFiles files) {
    this.files = files;
  }

  /**
   * The network in these files, with warnings about what was skipped or is doubtful.
   *
   * @throws InputException if the files are missing, malformed, implausible or too large
   */
  public static Network read(NetworkFiles files) {
    try {
      return new NetworkReader(files).read();
    } catch (OutOfMemoryError full) {
      throw heapTooSmall(files.measurements().orElseThrow(), 2 * Runtime.getRuntime().maxMemory());
    }
  }

  private Network read() {
    checkNames();
    Optional<PointsFile> anchors = points(files.anchors());
    Optional<PointsFile> truth = points(files.truth());
    Optional<MeasurementsFile> measurements = findings.attempt(this::measurements);
    List<PointsFile> points = Stream.of(anchors, truth).flatMap(Optional::stream).toList();
    int dimension = dimension(points, measurements);

    NetworkBuilder builder = Network.builder(dimension);
    anchors
        .filter(file -> file.dimension() == dimension)
        .ifPresent(file -> findings.attempt(() -> file.read(findings, false, builder::anchor)));
    truth
        .filter(file -> file.dimension() == dimension)
        .ifPresent(file -> findings.attempt(() -> file.read(findings, true, builder::truth)));
    measurements.ifPresent(file -> findings.attempt(() -> file.read(builder, dimension, findings)));
    findings.throwFaults();

    Table rows = measurements.orElseThrow().table();
    Network network = build(builder, rows.file().path());
    List<Table> tables =
        Stream.concat(points.stream().map(PointsFile::table), Stream.of(rows)).toList();
    for (Table table : tables) {
      table.checkComments(network, findings);
    }
    findings.throwFaults();
    return network.withWarnings(findings.warnings());
  }

  private void checkNames() {
    files
        .folder()
        .filter(folder -> !Files.isDirectory(folder))
        .ifPresent(
            folder -> {
              throw new InputException(
                  folder
                      + (Files.exists(folder)
                          ? ": this is a file; name the network's folder, or use --anchors FILE --measurements FILE"
                          : ": no such folder; name one that holds anchors.csv and measurements.csv"));
            });
    if (files.measurements().isEmpty()) {
      throw new InputException(
          "no measurements were given; name a network's folder, or use --measurements FILE");
    }
    if (files.needsAnchors() && files.anchors().isEmpty()) {
      throw new InputException(
          "no anchors were given; use --anchors FILE, or --anchor-free for the shape alone");
    }
  }

  private Optional<PointsFile> points(Optional<Path> path) {
    return path.flatMap(file -> findings.attempt(() -> new PointsFile(file)));
  }

  private MeasurementsFile measurements() {
    Path path = files.measurements().orElseThrow();
    MeasurementsFile file = new MeasurementsFile(path, files.angleUnit());
    if (file.rows() * BYTES_PER_ROW > Runtime.getRuntime().maxMemory()) {
      throw heapTooSmall(path, 4 * file.rows() * BYTES_PER_ROW);
    }
    return file;
  }

  private int dimension(List<PointsFile> points, Optional<MeasurementsFile> measurements) {
    List<PointsFile> telling = points.stream().filter(file -> file.dimension() > 0).toList();
    if (telling.isEmpty()) {
      return files
          .dimension()
          .orElseGet(
              () -> measurements.flatMap(file -> findings.attempt(file::dimension)).orElse(3));
    }
    int dimension = files.dimension().orElse(telling.get(0).dimension());
    String source =
        files.dimension().isPresent()
            ? "the network"
            : telling.get(0).table().file().path().toString();
    for (PointsFile file : telling) {
      if (file.dimension() != dimension) {
        findings.fault(
            file.table()
                .atHeader(
                    "this file is %s-D but %s is %s-D; give z in both or in neither"
                        .formatted(file.dimension(), source, dimension)));
      }
    }
    return dimension;
  }

  private static Network build(NetworkBuilder builder, Path measurements) {
    try {
      return builder.build();
    } catch (InputException refusal) {
      throw new InputException(measurements + ": " + refusal.getMessage());
    }
  }

  private static InputException heapTooSmall(Path path, long wanted) {
    return new InputException(
        "%s: too large for a heap of %s MB; give Java more, for example MIXLOC_JAVA_OPTS=-Xmx%sg"
            .formatted(path, Runtime.getRuntime().maxMemory() >> 20, (wanted >> 30) + 1));
  }
}
