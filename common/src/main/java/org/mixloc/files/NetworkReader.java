package org.mixloc.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** Reads a network's files, checks them, and names their first several faults at once. */
public final class NetworkReader {
  /** The least heap that a row takes: its ids, kind, value, sigma and line, and room to grow. */
  private static final long BYTES_PER_ROW = 40;

  /** Measurements that other processes hold. */
  public interface Elsewhere {
    /** Adds their links to a network of this dimension, and says whether there were any. */
    boolean addLinks(NetworkBuilder network, int dimension);
  }

  private final NetworkFiles files;
  private final Optional<Elsewhere> elsewhere;
  private final long heapBytes;
  private final Findings findings = new Findings();

  private NetworkReader(NetworkFiles files, Optional<Elsewhere> elsewhere, long heapBytes) {
    this.elsewhere = elsewhere;
    this.files = files;
    this.heapBytes = heapBytes;
  }

  /**
   * The network in these files, with warnings about what was skipped or is doubtful.
   *
   * @throws InputException if the files are missing, malformed, implausible or too large
   */
  public static Network read(NetworkFiles files) {
    return read(files, Runtime.getRuntime().maxMemory());
  }

  /** The same, where some or all measurements are elsewhere. Those are asked for last. */
  public static Network read(NetworkFiles files, Elsewhere elsewhere) {
    return new NetworkReader(files, Optional.of(elsewhere), Runtime.getRuntime().maxMemory())
        .read();
  }

  static Network read(NetworkFiles files, long heapBytes) {
    try {
      return new NetworkReader(files, Optional.empty(), heapBytes).read();
    } catch (OutOfMemoryError full) {
      throw heapTooSmall(files.measurements().orElseThrow(), heapBytes, 2 * heapBytes);
    }
  }

  private Network read() {
    checkNames();
    Optional<PointsFile> anchors = points(files.anchors());
    Optional<PointsFile> truth = points(files.truth());
    Optional<MeasurementsFile> measurements =
        ownMeasurements().flatMap(path -> findings.attempt(() -> measurements(path)));
    List<PointsFile> points = Stream.of(anchors, truth).flatMap(Optional::stream).toList();
    int dimension = dimension(points, measurements);

    NetworkBuilder builder = Network.builder(dimension);
    boolean plan = measurements.filter(MeasurementsFile::isPlan).isPresent();
    Map<String, Point> places = new HashMap<>();
    BiConsumer<String, Point> remember = plan ? places::putIfAbsent : (id, place) -> {};
    anchors
        .filter(file -> file.dimension() == dimension)
        .ifPresent(
            file ->
                findings.attempt(
                    () -> file.read(findings, false, remember.andThen(builder::anchor))));
    truth
        .filter(file -> file.dimension() == dimension)
        .ifPresent(
            file ->
                findings.attempt(
                    () -> file.read(findings, true, remember.andThen(builder::truth))));
    measurements.ifPresent(
        file ->
            findings.attempt(
                () ->
                    plan
                        ? file.readPlan(builder, places, findings)
                        : file.read(builder, dimension, findings)));
    findings.throwFaults();

    boolean partial = elsewhere.isPresent() && elsewhere.get().addLinks(builder, dimension);
    Optional<Table> rows = measurements.map(MeasurementsFile::table);
    if (rows.isEmpty() && !partial) {
      throw new InputException(
          "no measurements were given, here or to a worker; use --measurements FILE on either");
    }
    Path path = ownMeasurements().orElse(Path.of("the workers' measurements"));
    Network network = build(builder, path);
    checkWhole(network, path, rows, partial, anchors, truth);
    findings.throwFaults();
    return network.withWarnings(findings.warnings());
  }

  /** Looks for what no single row shows. */
  private void checkWhole(
      Network network,
      Path path,
      Optional<Table> rows,
      boolean partial,
      Optional<PointsFile> anchors,
      Optional<PointsFile> truth) {
    List<Table> tables =
        Stream.concat(
                Stream.concat(anchors.stream(), truth.stream()).map(PointsFile::table),
                rows.stream())
            .toList();
    tables.forEach(table -> table.checkComments(network, findings));
    if (!partial
        && IntStream.range(0, network.size())
            .allMatch(node -> network.readings(node).size() == 0)) {
      throw new InputException(path + ": there is no usable reading under the header; add some");
    }
    Identities.checkCase(network, path, findings);
    anchors.ifPresent(
        file -> Identities.checkAnchors(network, file, files.needsAnchors(), findings));
    truth.ifPresent(file -> Identities.checkTruth(network, file, findings));
    LengthUnits.checkHeaders(tables, findings);
    AngleUnits.check(network, files.angleUnit(), path, findings);
    if (files.needsAnchors() && !partial) {
      new LengthUnits(network, files.anchors().orElseThrow(), findings).check();
    }
    for (Table table : tables) {
      if (table.file().charset().equals(TextFile.WINDOWS_1252)) {
        findings.warn(
            table.file().path()
                + ": not UTF-8, so read as Windows-1252; if ids look wrong, save it as UTF-8");
      }
    }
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
    if (files.measurements().isEmpty() && elsewhere.isEmpty()) {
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

  /** Where others may hold all the measurements, a folder need not have any. */
  private Optional<Path> ownMeasurements() {
    Optional<Path> usual = files.folder().map(NetworkFiles::in).flatMap(NetworkFiles::measurements);
    return files
        .measurements()
        .filter(
            path -> elsewhere.isEmpty() || Files.exists(path) || !usual.equals(Optional.of(path)));
  }

  private MeasurementsFile measurements(Path path) {
    MeasurementsFile file = new MeasurementsFile(path, files.angleUnit());
    if (file.isPlan() && !(files.acceptsPlan() && files.truth().isPresent())) {
      throw new InputException(
          file.table()
              .atHeader(
                  "no column holds the readings; add 'value' or x,y,z, or judge it as a plan with check and a truth.csv"));
    }
    if (file.rows() * BYTES_PER_ROW > heapBytes) {
      throw heapTooSmall(path, heapBytes, 4 * file.rows() * BYTES_PER_ROW);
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

  private static InputException heapTooSmall(Path path, long heapBytes, long wanted) {
    return new InputException(
        "%s: too large for a heap of %s MB; give Java more, for example MIXLOC_JAVA_OPTS=-Xmx%sg"
            .formatted(path, heapBytes >> 20, (wanted >> 30) + 1));
  }
}
