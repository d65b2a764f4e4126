package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collection;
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
import org.mixloc.measurement.Models;
import org.mixloc.network.Georeference;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** One pass over a network's files: their headers, then their units and dimension, then rows. */
final class ReadAttempt {
  /** What the rows gave, before they are checked as a whole. */
  private record Rows(
      NetworkTables tables,
      NetworkBuilder builder,
      int dimension,
      Optional<LengthUnit> unit,
      Optional<Georeference> earth,
      Optional<PointsFile> guesses,
      Optional<AngleCells> angles) {
    String name() {
      return tables
          .measurements()
          .map(it -> it.table().file().name())
          .orElse("the workers' measurements");
    }
  }

  private final NetworkFiles files;
  final TableFinder finder;
  private final Vocabulary vocabulary;
  private final NetworkReader.@Nullable Elsewhere elsewhere;

  final Findings findings = new Findings();
  private @Nullable NetworkTables opened;
  private @Nullable Rows read;

  ReadAttempt(
      NetworkFiles files,
      SourceFiles sources,
      Vocabulary vocabulary,
      NetworkReader.@Nullable Elsewhere elsewhere) {
    this.files = files;
    this.vocabulary = vocabulary;
    this.elsewhere = elsewhere;

    finder = new TableFinder(files, sources, elsewhere != null);
  }

  /** Reads every row, and gives the refusal if there is one. */
  Optional<InputException> tryRows() {
    try {
      read = rows();
      return Optional.empty();
    } catch (InputException refusal) {
      return Optional.of(refusal);
    }
  }

  /** The names that the files gave these columns, if the first release passed them over. */
  List<String> laterNames(Collection<Column> columns) {
    return vocabulary.laterNames(columns);
  }

  /**
   * Whether the rows that fill one of these columns were refused in some cases, but not in most.
   */
  boolean mostlyFits(Collection<Column> columns) {
    return opened != null && columns.stream().anyMatch(opened::mostlyFits);
  }

  /** Why the rows that were read are better read without their later names, if they are. */
  Optional<String> doubt() {
    Rows rows = requireNonNull(read);
    return LaterNames.doubt(rows.tables(), files, () -> build(rows.builder(), rows.name()));
  }

  private Rows rows() {
    NetworkTables tables = open();
    opened = tables;
    Optional<LengthUnit> unit = tables.chooseUnit(files, findings);
    int dimension = tables.dimension(files, findings);

    NetworkBuilder builder = Network.builder(dimension);
    Optional<Georeference> earth = tables.georeference(dimension, unit, findings);
    earth.ifPresent(axes -> builder.earth(axes.earth()));
    Optional<PointsFile> guesses =
        finder.points(Role.GUESS, vocabulary, findings).map(file -> file.placedIn(unit, earth));
    Optional<AngleCells> angles = readRows(tables, builder, dimension, unit, earth);
    findings.throwFaults();
    return new Rows(tables, builder, dimension, unit, earth, guesses, angles);
  }

  /** The network of the rows that were read, with these warnings before its own. */
  Network finish(List<String> warnings) {
    Rows rows = requireNonNull(read);
    NetworkTables tables = rows.tables();
    String name = rows.name();
    findings.warnings().addAll(0, warnings);
    boolean partial = elsewhere != null && elsewhere.addLinks(rows.builder(), rows.dimension());
    if (tables.measurements().isEmpty() && !partial) {
      throw new InputException(
          "no measurements were given, here or to a worker; use --measurements FILE on either");
    }
    Network network =
        RoughKnowledge.addTo(build(rows.builder(), name), files, rows.guesses(), findings);
    if (!partial
        && IntStream.range(0, network.size())
            .allMatch(node -> network.readings(node).size() == 0)) {
      throw new InputException(name + ": there is no usable reading under the header; add some");
    }
    for (int node = 0; node < network.size(); node++) {
      try {
        Models.checkStill(network.readings(node));
      } catch (InputException moving) {
        throw new InputException(name + ": " + moving.getMessage());
      }
    }
    checkWhole(network, name, tables, rows.angles());
    if (files.needsAnchors() && !partial && tables.anchors().isPresent()) {
      new LengthUnits(
              network, tables.anchors().orElseThrow().table().file().name(), rows.unit(), findings)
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
        .withProvenance(
            ReadingRecord.of(
                network, tables, rows.unit(), rows.earth(), rows.angles(), moved, findings));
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
                file.placedIn(unit, earth)
                    .readAnchors(findings, remember.andThen(builder::anchor)));
    tables
        .truth()
        .filter(file -> file.dimension() == dimension)
        .ifPresent(
            file ->
                file.placedIn(unit, earth).readStill(findings, remember.andThen(builder::truth)));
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
    if (!findings.hasFaults() && rows.isPresent()) {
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
        .anyMatch(rows -> IntStream.range(0, rows.size()).anyMatch(row -> rows.kind(row).isFix()));
  }

  static Network build(NetworkBuilder builder, String measurements) {
    try {
      return builder.build();
    } catch (InputException refusal) {
      throw new InputException(measurements + ": " + refusal.getMessage());
    }
  }
}
