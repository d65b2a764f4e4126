package org.mixloc.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.graph.GraphFile;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Azimuth;
import org.mixloc.network.Geographic;
import org.mixloc.network.Georeference;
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
    Set<String> notes,
    Optional<Georeference> georeference,
    Optional<String> compass,
    Optional<GraphFile> graph)
    implements Provenance {

  static Provenance of(
      Network network,
      NetworkTables tables,
      Optional<AngleCells> angles,
      Set<Integer> moved,
      Findings findings) {
    Optional<Azimuth> azimuth = angles.flatMap(AngleCells::azimuth);
    List<String> parts = new ArrayList<>(List.of(nodes(network)));
    long[] rows = rowsByKind(network);
    tables.measurements.ifPresent(file -> parts.add(rows(rows) + " from " + file.table.name()));
    parts.add(tables.unit.map(it -> "lengths in " + it.label()).orElse("no unit of length stated"));
    if (Models.all().stream()
        .anyMatch(it -> it.quantity() == Quantity.ANGLE && rows[Models.number(it)] > 0)) {
      angles.flatMap(AngleCells::unit).ifPresent(it -> parts.add("angles in " + it.label()));
    }
    azimuth.ifPresent(sense -> parts.add("azimuths " + sense.label()));
    if (tables.earth.isPresent()) {
      Geographic origin = tables.earth.get().origin();
      String form =
          "x east and y north of %.7f, %.7f"
              + (network.dimension() == 3 ? ", z up from %.3f m" : "");
      parts.add(
          String.format(
              Locale.ROOT, form, origin.latitude(), origin.longitude(), origin.altitude()));
    }
    List<String> unused =
        tables.all().stream().flatMap(it -> it.unused().columns().stream()).distinct().toList();
    if (!unused.isEmpty()) {
      parts.add("not used: " + Findings.first(unused, Findings.MOST_COLUMNS));
    }
    return new ReadingRecord(
        String.join("; ", parts),
        tables.unit,
        azimuth,
        angles.filter(it -> azimuth.isPresent() && !it.isStated()).flatMap(AngleCells::unit),
        moved.stream().map(network::id).collect(Collectors.toUnmodifiableSet()),
        findings.notes(),
        tables.earth,
        tables.earth.map(it -> "en"),
        Optional.empty());
  }

  /** That of a {@link WholeFile}, which {@code source} names and describes. */
  static Provenance ofWhole(
      Network network,
      String source,
      Optional<LengthUnit> unit,
      @Nullable String compass,
      @Nullable GraphFile graph,
      Findings findings) {
    return new ReadingRecord(
        nodes(network) + "; " + rows(rowsByKind(network)) + " from " + source,
        unit,
        Optional.empty(),
        Optional.empty(),
        Set.of(),
        findings.notes(),
        Optional.empty(),
        Optional.ofNullable(compass),
        Optional.ofNullable(graph));
  }

  private static String nodes(Network network) {
    return "%s (%s) in %s-D"
        .formatted(
            Findings.count(network.size(), "node"),
            Findings.count(network.anchorCount(), "anchor"),
            network.dimension());
  }

  @Override
  public boolean isHarmless(String warning) {
    return notes.contains(warning);
  }

  private static long[] rowsByKind(Network network) {
    long[] counts = new long[Models.all().size()];
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        counts[Models.number(rows, row)]++;
      }
    }
    return counts;
  }

  private static String rows(long[] counts) {
    List<String> kinds =
        IntStream.range(0, counts.length)
            .filter(kind -> counts[kind] > 0)
            .mapToObj(kind -> Findings.count(counts[kind], Models.of(kind).label()))
            .toList();
    return kinds.size() == 1
        ? kinds.get(0)
        : Findings.count(Arrays.stream(counts).sum(), "row")
            + " ("
            + String.join(", ", kinds)
            + ")";
  }
}
