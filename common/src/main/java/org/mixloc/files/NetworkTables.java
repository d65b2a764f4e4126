package org.mixloc.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.TableFinder.Role;
import org.mixloc.network.Georeference;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;

/**
 * The headers of one network's tables, and what they must agree on. One that was refused is absent.
 */
final class NetworkTables {
  final NetworkFiles options;
  final Optional<PointsFile> anchors;
  final Optional<PointsFile> truth;
  final Optional<MeasurementsFile> measurements;

  /** The unit of the results: the option's, or else the anchors', or else the measurements'. */
  final Optional<LengthUnit> unit;

  final int dimension;

  /** The axes about the anchors' latitudes and longitudes, or where there are none the fixes'. */
  final Optional<Georeference> earth;

  private final TableFinder finder;
  private final Findings findings;

  NetworkTables(TableFinder finder) {
    this.finder = finder;
    options = finder.files;
    findings = finder.findings;
    Optional<Path> rows = finder.locate(Role.MEASUREMENTS);
    if (rows.isEmpty() && !finder.measurementsElsewhere) {
      throw new InputException(
          "no measurements were given; name a network's folder, or use --measurements FILE");
    }
    anchors = openAnchors(rows);
    truth = finder.points(Role.TRUTH, findings);
    IdIndex ids = anchors.flatMap(file -> findings.attempt(file::index)).orElse(IdIndex.NONE);
    measurements = rows.flatMap(path -> findings.attempt(() -> openMeasurements(path, ids)));
    if (!findings.hasFaults() && rows.isPresent()) {
      finder.vocabulary.checkChoices(findings);
    }
    Optional<PointsFile> filled = anchors.filter(file -> file.dimension > 0);
    boolean geographic =
        filled
            .map(PointsFile::isGeographic)
            .orElseGet(() -> measurements.filter(MeasurementsFile::isGeographic).isPresent());
    unit =
        options
            .anchorUnit()
            .or(() -> Optional.of(LengthUnit.M).filter(it -> geographic))
            .or(() -> anchors.flatMap(file -> file.units.lengths().stream().findFirst()))
            .or(() -> measurements.flatMap(this::unitOf))
            .or(() -> truth.flatMap(file -> file.units.lengths().stream().findFirst()));
    unit.ifPresent(chosen -> measurements.ifPresent(file -> file.units.convertTo(chosen)));
    dimension = findDimension();
    earth = geographic ? axes(filled, unit.orElseThrow()) : Optional.empty();
    points().forEach(file -> file.placedIn(unit, earth));
  }

  List<Table> all() {
    return Stream.concat(points().map(it -> it.table), measurements.stream().map(it -> it.table))
        .toList();
  }

  /** A builder for a network in these axes. */
  NetworkBuilder builder() {
    NetworkBuilder builder = Network.builder(dimension);
    earth.ifPresent(axes -> builder.earth(axes.earth()));
    return builder;
  }

  /** Opens the table of guesses, if there is one. */
  Optional<PointsFile> guesses() {
    return finder.points(Role.GUESS, findings).map(file -> file.placedIn(unit, earth));
  }

  /** Names the numbers that were not used. Beside anchors with no z, they may be heights. */
  void reportUnused() {
    for (Table table : all()) {
      List<String> columns = table.unused().columns();
      boolean heights =
          dimension == 2
              && anchors.filter(it -> it.table == table).isPresent()
              && !table.has(Column.STATUS);
      String unused =
          "%s: the numbers of %s were not used"
              .formatted(table.name(), Findings.first(columns, Findings.MOST_COLUMNS));
      if (!columns.isEmpty() && heights) {
        findings.warn(
            unused + ", and the network is 2-D; if they are heights, pass --columns z=NAME");
      } else if (!columns.isEmpty()) {
        findings.note(unused + "; if they should count, say what they are with --columns");
      }
    }
  }

  /** Looks for anchors that are not in the unit of the lengths. */
  void checkLengths(Network network) {
    anchors.ifPresent(file -> new LengthUnits(network, file.table.name(), unit, findings).check());
  }

  private Optional<PointsFile> openAnchors(Optional<Path> rows) {
    if (options.needsAnchors()
        && !finder.has(Role.ANCHORS)
        && (finder.measurementsElsewhere || rows.filter(this::hasFixes).isPresent())) {
      return Optional.empty();
    }
    if (options.needsAnchors() && finder.locate(Role.ANCHORS).isEmpty()) {
      // A file that cannot be opened may well hold anchors, so its own fault comes first.
      rows.ifPresent(finder::checkReadable);
      throw new InputException(
          "no anchors were given; use --anchors FILE, or --anchor-free for the shape alone");
    }
    return finder.points(Role.ANCHORS, findings);
  }

  /** Looks ahead, so what is wrong with the file is said later. */
  private boolean hasFixes(Path path) {
    try {
      Table table =
          finder.peek(
              path, Role.MEASUREMENTS, MeasurementsFile.search(IdIndex.NONE, finder.vocabulary));
      RowLayout layout =
          new MeasurementsFile(table, IdIndex.NONE, options.axes(), new Findings()).layout;
      return table.has(Column.KIND) && table.first(layout::isFix).isPresent();
    } catch (InputException saidLater) {
      return false;
    }
  }

  private MeasurementsFile openMeasurements(Path path, IdIndex ids) {
    Table table =
        finder.open(path, Role.MEASUREMENTS, MeasurementsFile.search(ids, finder.vocabulary));
    MeasurementsFile file = new MeasurementsFile(table, ids, options.axes(), findings);
    if (file.layout.isPlan() && !(options.acceptsPlan() && truth.isPresent())) {
      throw table.refusal(
          "no column holds the readings; add 'value' or x,y,z, name one with --columns value=NAME, or judge it as a plan with check and a truth.csv");
    }
    return file;
  }

  private Optional<Georeference> axes(Optional<PointsFile> filled, LengthUnit in) {
    return filled.isPresent()
        ? filled.get().axes(dimension, in, findings)
        : measurements.flatMap(
            file -> file.geographic.axes(file.layout::isFix, dimension, in, findings));
  }

  private int findDimension() {
    List<PointsFile> telling = points().filter(file -> file.dimension > 0).toList();
    if (telling.isEmpty()) {
      Optional<MeasurementsFile> rows = measurements.filter(file -> options.height().isEmpty());
      return options
          .dimension()
          .orElseGet(
              () -> rows.flatMap(file -> findings.attempt(file.layout::dimension)).orElse(3));
    }
    int found = options.dimension().orElse(telling.get(0).dimension);
    String source = options.dimension().isPresent() ? "the network" : telling.get(0).table.name();
    for (PointsFile file : telling) {
      if (file.dimension != found) {
        findings.fault(
            file.table.atHeader(
                "this file is %s-D but %s is %s-D; give z in both or in neither"
                    .formatted(file.dimension, source, found)));
      }
    }
    return found;
  }

  private Optional<LengthUnit> unitOf(MeasurementsFile file) {
    List<LengthUnit> stated = file.units.lengths();
    if (stated.size() > 1 && anchors.isPresent()) {
      findings.fault(
          "%s: the lengths are in %s, and nothing says which unit the anchors are in; pass --anchor-unit, as in --anchor-unit %s"
              .formatted(
                  file.table.name(),
                  stated.stream().map(LengthUnit::label).collect(Collectors.joining(" and ")),
                  stated.get(0).label()));
    }
    Optional<LengthUnit> ofSigma = file.units.lengthOfSigma();
    if (stated.isEmpty() && ofSigma.filter(unit -> unit != LengthUnit.M).isPresent()) {
      findings.warn(
          file.table.atHeader(
              "only sigma states a unit, so every length is taken to be in %s; if the others are not, pass --anchor-unit"
                  .formatted(ofSigma.orElseThrow().label())));
    }
    return stated.stream().findFirst().or(() -> ofSigma);
  }

  private Stream<PointsFile> points() {
    return Stream.concat(anchors.stream(), truth.stream());
  }
}
