package org.mixloc.files;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.TableFinder.Role;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.network.Georeference;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** One pass over a network's files: their headers, then their units and dimension, then rows. */
final class ReadAttempt {
  /** The least heap that a row takes: its ids, kind, value, sigma and line, and room to grow. */
  private static final long BYTES_PER_ROW = 40;

  /**
   * The files may be better read without their later names. The message is the warning for that.
   */
  static final class Doubt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Doubt(String warning) {
      super(warning);
    }
  }

  private final NetworkFiles files;
  final TableFinder finder;
  private final Vocabulary vocabulary;
  private final NetworkReader.@Nullable Elsewhere elsewhere;
  private final long heapBytes;
  final Findings findings = new Findings();
  private boolean askedElsewhere;

  ReadAttempt(
      NetworkFiles files,
      SourceFiles sources,
      Vocabulary vocabulary,
      NetworkReader.@Nullable Elsewhere elsewhere,
      long heapBytes) {
    this.files = files;
    this.vocabulary = vocabulary;
    this.elsewhere = elsewhere;
    this.heapBytes = heapBytes;
    finder = new TableFinder(files, sources, elsewhere != null);
  }

  static InputException heapTooSmall(String name, long heapBytes, long wanted) {
    return new InputException(
        "%s: too large for a heap of %s MB; give Java more, for example MIXLOC_JAVA_OPTS=-Xmx%sg"
            .formatted(name, heapBytes >> 20, (wanted >> 30) + 1));
  }

  boolean hasAskedElsewhere() {
    return askedElsewhere;
  }

  /** The network, with these warnings before its own. A wary attempt may throw a {@link Doubt}. */
  Network read(List<String> warnings, boolean wary) {
    warnings.forEach(findings::warn);
    NetworkTables tables = open();
    Optional<LengthUnit> unit = tables.chooseUnit(files, findings);
    int dimension = tables.dimension(files, findings);

    NetworkBuilder builder = Network.builder(dimension);
    Optional<Georeference> earth = tables.georeference(dimension, unit, findings);
    earth.ifPresent(axes -> builder.earth(axes.earth()));
    Optional<PointsFile> guesses =
        finder.points(Role.GUESS, vocabulary, findings).map(file -> file.placedIn(unit, earth));
    Optional<AngleCells> angles = readRows(tables, builder, dimension, unit, earth);
    findings.throwFaults();
    String name =
        tables
            .measurements()
            .map(it -> it.table().file().name())
            .orElse("the workers' measurements");
    Optional<String> doubt =
        wary ? LaterNames.doubt(tables, files, () -> build(builder, name)) : Optional.empty();
    if (doubt.isPresent()) {
      throw new Doubt(doubt.get());
    }
    askedElsewhere = elsewhere != null;
    boolean partial = elsewhere != null && elsewhere.addLinks(builder, dimension);
    if (tables.measurements().isEmpty() && !partial) {
      throw new InputException(
          "no measurements were given, here or to a worker; use --measurements FILE on either");
    }
    Network network = RoughKnowledge.addTo(build(builder, name), files, guesses, findings);
    if (!partial
        && IntStream.range(0, network.size())
            .allMatch(node -> network.readings(node).size() == 0)) {
      throw new InputException(name + ": there is no usable reading under the header; add some");
    }
    checkWhole(network, name, tables, angles);
    if (files.needsAnchors() && !partial && tables.anchors().isPresent()) {
      new LengthUnits(network, tables.anchors().orElseThrow().table().file().name(), unit, findings)
          .check();
    }
    findings.throwFaults();
    Set<Integer> moved =
        tables
            .measurements()
            .map(file -> MovedNodes.find(network, file, findings))
            .orElse(Set.of());
    return network
        .isolating(moved)
        .withWarnings(findings.warnings())
        .withProvenance(ReadingRecord.of(network, tables, unit, earth, angles, moved, findings));
  }

  /** Gives the builder every table's rows, and says how the angles were taken. */
  private Optional<AngleCells> readRows(
      NetworkTables tables,
      NetworkBuilder builder,
      int dimension,
      Optional<LengthUnit> unit,
      Optional<Georeference> earth) {
    boolean plan = tables.measurements().filter(it -> it.layout().isPlan()).isPresent();
    Map<String, Point> places = new HashMap<>();
    BiConsumer<String, Point> remember = plan ? places::putIfAbsent : (id, place) -> {};
    tables
        .anchors()
        .filter(file -> file.dimension() == dimension)
        .ifPresent(
            file ->
                findings.attempt(
                    () ->
                        file.placedIn(unit, earth)
                            .readAnchors(findings, remember.andThen(builder::anchor))));
    tables
        .truth()
        .filter(file -> file.dimension() == dimension)
        .ifPresent(
            file ->
                findings.attempt(
                    () ->
                        file.placedIn(unit, earth)
                            .readKnown(findings, remember.andThen(builder::truth))));
    return tables
        .measurements()
        .flatMap(
            file -> findings.attempt(() -> file.read(builder, dimension, earth, places, findings)));
  }

  NetworkTables open() {
    Optional<Path> rows = finder.locate(Role.MEASUREMENTS);
    if (rows.isEmpty() && elsewhere == null) {
      throw new InputException(
          "no measurements were given; name a network's folder, or use --measurements FILE");
    }
    boolean byFixes =
        files.needsAnchors()
            && !finder.has(Role.ANCHORS)
            && (elsewhere != null || rows.filter(this::hasFixes).isPresent());
    if (files.needsAnchors() && !byFixes && finder.locate(Role.ANCHORS).isEmpty()) {
      // A file that cannot be opened may well hold anchors, so its own fault comes first.
      rows.ifPresent(finder::checkReadable);
      throw new InputException(
          "no anchors were given; use --anchors FILE, or --anchor-free for the shape alone");
    }
    Optional<PointsFile> anchors =
        byFixes ? Optional.empty() : finder.points(Role.ANCHORS, vocabulary, findings);
    Optional<PointsFile> truth = finder.points(Role.TRUTH, vocabulary, findings);
    IdIndex anchorIds =
        anchors.flatMap(file -> findings.attempt(file::index)).orElse(new IdIndex(List.of()));
    Optional<MeasurementsFile> measurements =
        rows.flatMap(
            path -> findings.attempt(() -> measurements(path, anchorIds, truth.isPresent())));
    if (!findings.hasFaults()) {
      vocabulary.checkChoices(findings);
    }
    return new NetworkTables(anchors, truth, measurements);
  }

  /** Looks ahead, so what is wrong with the file is said later. */
  private boolean hasFixes(Path path) {
    Findings aside = new Findings();
    IdIndex none = new IdIndex(List.of());
    return aside
        .attempt(
            () ->
                new MeasurementsFile(
                        finder.peek(
                            path, Role.MEASUREMENTS, MeasurementsFile.search(none, vocabulary)),
                        none,
                        vocabulary,
                        files,
                        aside)
                    .layout()
                    .hasFixes())
        .orElse(false);
  }

  private MeasurementsFile measurements(Path path, IdIndex anchors, boolean hasTruth) {
    Table table =
        finder.open(path, Role.MEASUREMENTS, MeasurementsFile.search(anchors, vocabulary));
    long least = table.file().lines() * BYTES_PER_ROW;
    if (least > heapBytes) {
      throw heapTooSmall(table.file().name(), heapBytes, 4 * least);
    }
    MeasurementsFile file = new MeasurementsFile(table, anchors, vocabulary, files, findings);
    if (file.layout().isPlan() && !(files.acceptsPlan() && hasTruth)) {
      throw new InputException(
          table.atHeader(
              "no column holds the readings; add 'value' or x,y,z, name one with --columns value=NAME, or judge it as a plan with check and a truth.csv"));
    }
    return file;
  }

  /** Looks for what no single row shows. */
  private void checkWhole(
      Network network, String name, NetworkTables tables, Optional<AngleCells> angles) {
    tables.all().forEach(table -> table.checkComments(network, findings));
    Identities.check(
        network, name, tables, () -> files.needsAnchors() && !hasFixes(network), findings);
    angles.ifPresent(cells -> AngleUnits.check(network, cells, name, findings));
    tables.reportUnused(network.dimension(), findings);
    finder.report(findings);
  }

  private static boolean hasFixes(Network network) {
    return IntStream.range(0, network.size())
        .mapToObj(network::readings)
        .anyMatch(
            rows -> IntStream.range(0, rows.size()).anyMatch(row -> !rows.kind(row).hasTarget()));
  }

  static Network build(NetworkBuilder builder, String measurements) {
    try {
      return builder.build();
    } catch (InputException refusal) {
      throw new InputException(measurements + ": " + refusal.getMessage());
    }
  }
}
