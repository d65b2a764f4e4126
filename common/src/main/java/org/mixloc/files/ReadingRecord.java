package org.mixloc.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Azimuth;
import org.mixloc.network.Kind;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Provenance;
import org.mixloc.network.Readings;

/** What one reading of a network's files found and assumed. */
record ReadingRecord(
    String summary,
    Optional<LengthUnit> unit,
    Optional<Azimuth> azimuth,
    Optional<AngleUnit> assumedAzimuthUnit,
    Set<String> moved,
    Set<String> notes)
    implements Provenance {

  static Provenance of(
      Network network,
      NetworkTables tables,
      Optional<LengthUnit> unit,
      Optional<AngleCells> angles,
      Set<Integer> moved,
      Findings findings) {
    Optional<Azimuth> azimuth = angles.flatMap(AngleCells::azimuth);
    List<String> parts = new ArrayList<>();
    parts.add(
        "%s (%s) in %s-D"
            .formatted(
                Findings.count(network.size(), "node"),
                Findings.count(network.anchorCount(), "anchor"),
                network.dimension()));
    long[] rows = rowsByKind(network);
    tables
        .measurements()
        .ifPresent(file -> parts.add(rows(rows) + " from " + file.table().file().name()));
    parts.add(unit.map(it -> "lengths in " + it.label()).orElse("no unit of length stated"));
    if (Models.all().stream()
        .anyMatch(it -> it.quantity() == Quantity.ANGLE && rows[it.kind().ordinal()] > 0)) {
      angles.flatMap(AngleCells::unit).ifPresent(it -> parts.add("angles in " + it.label()));
    }
    azimuth.ifPresent(sense -> parts.add("azimuths " + sense.label()));
    List<String> unused =
        tables.all().stream().flatMap(it -> it.unused().columns().stream()).distinct().toList();
    if (!unused.isEmpty()) {
      parts.add("not used: " + Findings.first(unused, Findings.MOST_COLUMNS));
    }
    return new ReadingRecord(
        String.join("; ", parts),
        unit,
        azimuth,
        angles.filter(it -> azimuth.isPresent() && !it.isStated()).flatMap(AngleCells::unit),
        moved.stream().map(network::id).collect(Collectors.toUnmodifiableSet()),
        findings.notes());
  }

  @Override
  public boolean isHarmless(String warning) {
    return notes.contains(warning);
  }

  private static long[] rowsByKind(Network network) {
    long[] counts = new long[Kind.values().length];
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        counts[rows.kind(row).ordinal()]++;
      }
    }
    return counts;
  }

  private static String rows(long[] counts) {
    List<String> kinds =
        Arrays.stream(Kind.values())
            .filter(kind -> counts[kind.ordinal()] > 0)
            .map(kind -> Findings.count(counts[kind.ordinal()], kind.label()))
            .toList();
    return kinds.size() == 1
        ? kinds.get(0)
        : Findings.count(Arrays.stream(counts).sum(), "row")
            + " ("
            + String.join(", ", kinds)
            + ")";
  }
}
