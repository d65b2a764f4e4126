package org.mixloc.files;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Georeference;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.NetworkFiles;

/** The tables of one network, and what they must agree on. One that was refused is absent. */
record NetworkTables(
    Optional<PointsFile> anchors,
    Optional<PointsFile> truth,
    Optional<MeasurementsFile> measurements) {

  List<Table> all() {
    return Stream.concat(
            points().map(PointsFile::table), measurements.stream().map(MeasurementsFile::table))
        .toList();
  }

  /** See {@link Table#mostlyFits}. */
  boolean mostlyFits(Column column) {
    return points().anyMatch(file -> file.table().mostlyFits(file.table().header().place(column)))
        || measurements
            .filter(file -> file.table().mostlyFits(file.layout().header().place(column)))
            .isPresent();
  }

  /** The unit of the results: the option's, or else the anchors', or else the measurements'. */
  Optional<LengthUnit> chooseUnit(NetworkFiles options, Findings findings) {
    Optional<LengthUnit> unit =
        options
            .anchorUnit()
            .or(() -> Optional.of(LengthUnit.M).filter(it -> isGeographic()))
            .or(() -> anchors.flatMap(file -> file.units().lengths().stream().findFirst()))
            .or(() -> measurements.flatMap(file -> unitOf(file, findings)))
            .or(() -> truth.flatMap(file -> file.units().lengths().stream().findFirst()));
    unit.ifPresent(chosen -> measurements.ifPresent(file -> file.units().convertTo(chosen)));
    return unit;
  }

  /** The axes about the anchors' latitudes and longitudes, or where there are none the fixes'. */
  Optional<Georeference> georeference(int dimension, Optional<LengthUnit> unit, Findings findings) {
    return unit.filter(it -> isGeographic())
        .flatMap(
            it ->
                hasAnchors()
                    ? anchors.orElseThrow().axes(dimension, it, findings)
                    : measurements.orElseThrow().axes(dimension, it, findings));
  }

  private boolean isGeographic() {
    return hasAnchors()
        ? anchors.orElseThrow().isGeographic()
        : measurements.filter(MeasurementsFile::isGeographic).isPresent();
  }

  private boolean hasAnchors() {
    return anchors.filter(file -> file.dimension() > 0).isPresent();
  }

  int dimension(NetworkFiles options, Findings findings) {
    List<PointsFile> telling = points().filter(file -> file.dimension() > 0).toList();
    if (telling.isEmpty()) {
      return options
          .dimension()
          .orElseGet(
              () ->
                  measurements
                      .filter(file -> options.height().isEmpty())
                      .flatMap(file -> findings.attempt(file.layout()::dimension))
                      .orElse(3));
    }
    int dimension = options.dimension().orElse(telling.get(0).dimension());
    String source =
        options.dimension().isPresent() ? "the network" : telling.get(0).table().file().name();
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

  /** Names the numbers that were not used. Beside anchors with no z, they may be heights. */
  void reportUnused(int dimension, Findings findings) {
    for (Table table : all()) {
      List<String> columns = table.unused().columns();
      boolean heights =
          dimension == 2
              && anchors.map(PointsFile::table).equals(Optional.of(table))
              && !table.header().has(Column.STATUS);
      if (!columns.isEmpty()) {
        Consumer<String> say = heights ? findings::warn : findings::note;
        say.accept(
            "%s: the numbers of %s were not used%s"
                .formatted(
                    table.file().name(),
                    Findings.first(columns, Findings.MOST_COLUMNS),
                    heights
                        ? ", and the network is 2-D; if they are heights, pass --columns z=NAME"
                        : "; if they should count, say what they are with --columns"));
      }
    }
  }

  private Optional<LengthUnit> unitOf(MeasurementsFile file, Findings findings) {
    List<LengthUnit> stated = file.units().lengths();
    if (stated.size() > 1 && anchors.isPresent()) {
      findings.fault(
          "%s: the lengths are in %s, and nothing says which unit the anchors are in; pass --anchor-unit, as in --anchor-unit %s"
              .formatted(
                  file.table().file().name(),
                  stated.stream().map(LengthUnit::label).collect(Collectors.joining(" and ")),
                  stated.get(0).label()));
    }
    Optional<LengthUnit> ofSigma = file.units().lengthOfSigma();
    if (stated.isEmpty() && ofSigma.filter(unit -> unit != LengthUnit.M).isPresent()) {
      findings.warn(
          file.table()
              .atHeader(
                  "only sigma states a unit, so every length is taken to be in %s; if the others are not, pass --anchor-unit"
                      .formatted(ofSigma.orElseThrow().label())));
    }
    return stated.stream().findFirst().or(() -> ofSigma);
  }

  private Stream<PointsFile> points() {
    return Stream.concat(anchors.stream(), truth.stream());
  }
}
