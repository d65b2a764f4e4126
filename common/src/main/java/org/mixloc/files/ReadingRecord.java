package org.mixloc.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.graph.GraphFile;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Azimuth;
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
      Optional<LengthUnit> unit,
      Optional<Georeference> earth,
      Optional<AngleCells> angles,
      Set<Integer> moved,
      Findings findings) {
    Optional<Azimuth> azimuth = angles.flatMap(AngleCells::azimuth);
    List<String> parts = new ArrayList<>(List.of(nodes(network)));
    long[] rows = rowsByKind(network);
    tables
        .measurements()
        .ifPresent(file -> parts.add(rows(rows) + " from " + file.table().file().name()));
    parts.add(unit.map(it -> "lengths in " + it.label()).orElse("no unit of length stated"));
    if (Models.all().stream()
        .anyMatch(it -> it.quantity() == Quantity.ANGLE && rows[Models.number(it)] > 0)) {
      angles.flatMap(AngleCells::unit).ifPresent(it -> parts.add("angles in " + it.label()));
    }
    azimuth.ifPresent(sense -> parts.add("azimuths " + sense.label()));
    earth
        .map(Georeference::origin)
        .ifPresent(
            origin ->
                parts.add(
                    String.format(
                            Locale.ROOT,
                            "x east and y north of %.7f, %.7f",
                            origin.latitude(),
                            origin.longitude())
                        + (network.dimension() == 3
                            ? String.format(Locale.ROOT, ", z up from %.3f m", origin.altitude())
                            : "")));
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
        findings.notes(),
        earth,
        earth.map(it -> "en"),
        Optional.empty());
  }

  static Provenance ofGama(Network network, String file, String compass, Findings findings) {
    Map<Character, String> words = Map.of('n', "north", 'e', "east", 's', "south", 'w', "west");
    return new ReadingRecord(
        "%s; %s from %s; lengths in m; x %s and y %s"
            .formatted(
                nodes(network),
                rows(rowsByKind(network)),
                file,
                words.get(compass.charAt(0)),
                words.get(compass.charAt(1))),
        Optional.of(LengthUnit.M),
        Optional.empty(),
        Optional.empty(),
        Set.of(),
        findings.notes(),
        Optional.empty(),
        Optional.of(compass),
        Optional.empty());
  }

  static Provenance ofGraph(
      Network network, String file, GraphFile graph, Optional<LengthUnit> unit, Findings findings) {
    return new ReadingRecord(
        "%s; %s from %s, as %s"
            .formatted(
                nodes(network), rows(rowsByKind(network)), file, graph.isG2o() ? "g2o" : "PyFG"),
        unit,
        Optional.empty(),
        Optional.empty(),
        Set.of(),
        findings.notes(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(graph));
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
