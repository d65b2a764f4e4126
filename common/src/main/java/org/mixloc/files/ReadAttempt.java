package org.mixloc.files;

import static java.util.Objects.requireNonNull;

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
import org.mixloc.measurement.Models;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** One pass over a network's files: their headers, then their units and dimension, then rows. */
final class ReadAttempt {
  /** What the rows gave, before they are checked as a whole. */
  private record Rows(
      NetworkTables tables,
      NetworkBuilder builder,
      Optional<PointsFile> guesses,
      Optional<MeasurementCells> pass,
      Optional<Times> times) {
    String name() {
      return pass.map(it -> it.table.name()).orElse("the workers' measurements");
    }
  }

  private final TableFinder finder;
  private final NetworkReader.@Nullable Elsewhere elsewhere;
  private final Findings findings;
  private List<Table> opened = List.of();
  private @Nullable Rows read;

  ReadAttempt(TableFinder finder, NetworkReader.@Nullable Elsewhere elsewhere) {
    this.finder = finder;
    this.elsewhere = elsewhere;
    findings = finder.findings;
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
    return finder.vocabulary.laterNames(columns);
  }

  /**
   * Whether the rows that fill one of these columns were refused in some cases, but not in most.
   */
  boolean mostlyFits(Collection<Column> columns) {
    return opened.stream().anyMatch(table -> columns.stream().anyMatch(table::mostlyFits));
  }

  /** Why the rows that were read are better read without their later names, if they are. */
  Optional<String> doubt() {
    Rows rows = requireNonNull(read);
    return LaterNames.doubt(rows.tables, () -> build(rows.builder, rows.name()));
  }

  /** The network of the rows that were read, with these warnings before its own. */
  Network finish(List<String> warnings) {
    Rows rows = requireNonNull(read);
    NetworkTables tables = rows.tables;
    NetworkFiles options = finder.files;
    String name = rows.name();
    findings.warnings().addAll(0, warnings);
    boolean partial = elsewhere != null && elsewhere.addLinks(rows.builder, tables.dimension);
    if (tables.measurements.isEmpty() && !partial) {
      throw new InputException(
          "no measurements were given, here or to a worker; use --measurements FILE on either");
    }
    Network network =
        RoughKnowledge.addTo(build(rows.builder, name), options, rows.guesses, findings);
    List<Readings> all = IntStream.range(0, network.size()).mapToObj(network::readings).toList();
    if (!partial && all.stream().allMatch(own -> own.size() == 0)) {
      throw new InputException(name + ": there is no usable reading under the header; add some");
    }
    try {
      all.forEach(Models::checkStill);
    } catch (InputException moving) {
      throw new InputException(name + ": " + moving.getMessage());
    }
    opened.forEach(table -> table.checkComments(network, findings));
    Identities.check(
        network, name, tables, () -> options.needsAnchors() && !hasFixes(all), findings);
    Optional<AngleCells> angles = rows.pass.map(it -> it.angles);
    angles.ifPresent(cells -> AngleUnits.check(network, cells, name, findings));
    tables.reportUnused();
    finder.report(null);
    if (options.needsAnchors() && !partial) {
      tables.checkLengths(network);
    }
    findings.throwFaults();
    Set<Integer> moved =
        rows.times.map(times -> MovedNodes.find(network, name, times, findings)).orElse(Set.of());
    return network
        .isolating(moved)
        .withWarnings(findings.warnings())
        .withProvenance(ReadingRecord.of(network, tables, angles, moved, findings));
  }

  static Network build(NetworkBuilder builder, String measurements) {
    try {
      return builder.build();
    } catch (InputException refusal) {
      throw new InputException(measurements + ": " + refusal.getMessage());
    }
  }

  private Rows rows() {
    NetworkTables tables = new NetworkTables(finder);
    opened = tables.all();
    NetworkBuilder builder = tables.builder();
    Optional<PointsFile> guesses = tables.guesses();
    boolean plan = tables.measurements.filter(it -> it.layout.isPlan()).isPresent();
    Map<String, Point> places = new HashMap<>();
    BiConsumer<String, Point> remember = plan ? places::putIfAbsent : (id, place) -> {};
    BiConsumer<String, Point> anchor = remember.andThen(builder::anchor);
    tables
        .anchors
        .filter(file -> file.dimension == tables.dimension)
        .ifPresent(file -> file.read(findings, true, (row, at) -> anchor.accept(file.id(row), at)));
    tables
        .truth
        .filter(file -> file.dimension == tables.dimension)
        .ifPresent(file -> file.readStill(findings, remember.andThen(builder::truth)));
    Optional<MeasurementCells> pass =
        tables.measurements.map(
            file -> new MeasurementCells(file, tables, places, file.table.has(Column.TIME)));
    Optional<Times> times = pass.flatMap(cells -> findings.attempt(() -> read(cells, builder)));
    if (tables.measurements.isPresent()
        && tables.measurements.get().layout instanceof WideTable wide) {
      wide.checkNode(findings);
    }
    findings.throwFaults();
    return new Rows(tables, builder, guesses, pass, times);
  }

  /** Adds the readings, and gives their times. */
  private Times read(MeasurementCells pass, NetworkBuilder builder) {
    Times times = new Times(pass.table, pass.clock);
    pass.table.read(
        findings,
        row -> {
          times.read(row);
          pass.add(row, builder);
        });
    pass.report(findings);
    times.report(findings);
    return times;
  }

  private static boolean hasFixes(List<Readings> all) {
    return all.stream()
        .anyMatch(rows -> IntStream.range(0, rows.size()).anyMatch(row -> rows.kind(row).isFix()));
  }
}
