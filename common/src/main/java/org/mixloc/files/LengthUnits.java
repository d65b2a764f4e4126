package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mixloc.diagnosis.AnchorChains;
import org.mixloc.diagnosis.AnchorChains.Chain;
import org.mixloc.diagnosis.Findings;
import org.mixloc.diagnosis.UnitSlips;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** Catches anchors that are not in the unit of the measured lengths. */
final class LengthUnits {
  private static final String PROJECT =
      "call the columns lat and lon, or project the anchors to x,y in the unit of the ranges, such as UTM metres";

  /** No chain of ranges is shorter than its chord; half of it is beyond noise and wild values. */
  private static final double TOO_SHORT = 0.5;

  /** Blocked ranges are rarely half as long again in most pairs; feet for metres give 3.3. */
  private static final double TOO_LONG = 1.5;

  /** A long chain may wind. Past {@link UnitSlips#WINDING} we warn, and past this we refuse. */
  private static final double BEYOND_WINDING = 100;

  /** A degree is about 100 km, so in any usual unit the ranges dwarf the anchors' spread. */
  private static final double RANGES_PER_DEGREE = 100;

  private final Network network;
  private final String anchorsFile;
  private final Optional<LengthUnit> unit;
  private final Findings findings;
  private final AnchorChains chains;
  private final int[] anchors;

  /** The unit is the one that the network was read in, if any was stated. */
  LengthUnits(Network network, String anchorsFile, Optional<LengthUnit> unit, Findings findings) {
    this.network = network;
    this.anchorsFile = anchorsFile;
    this.unit = unit;
    this.findings = findings;
    chains = new AnchorChains(network);
    anchors = chains.anchors();
  }

  void check() {
    if (anchors.length < 2 || refusedAsDegrees() || chains.size() == 0) {
      return;
    }
    Chain chained = chains.median(Chain::atMost);
    Chain least = chains.median(Chain::atLeast);
    // One pair, seen from both its ends, could be one bad range.
    boolean several = chains.size() > 2;
    if (chained.atMost() < TOO_SHORT) {
      report(chained, several || chained.atMost() < 1 / BEYOND_WINDING);
    } else if (least.atLeast() > TOO_LONG) {
      report(least, several || least.atLeast() > BEYOND_WINDING);
    } else if (chained.hops() > 2 && chained.atMost() > UnitSlips.WINDING) {
      report(chained, chained.atMost() > BEYOND_WINDING);
    }
  }

  private void report(Chain pair, boolean certain) {
    String cure =
        UnitSlips.allowedBy(chains, unit).stream()
            .findFirst()
            .map(
                slip ->
                    "if they are in %s and the ranges in %s, %s"
                        .formatted(
                            slip.anchors().label(),
                            slip.measured().label(),
                            UnitSlips.cure(slip, unit)))
            .orElse(
                "state the unit of the ranges in their header, and that of the anchors with --anchor-unit");
    double given = place(pair.first()).distance(place(pair.second()));
    String message =
        "%s: %s and %s are %s apart here, but about %s by the measurements; the anchors %s in another unit than the ranges; %s"
            .formatted(
                anchorsFile,
                Findings.quote(network.id(pair.first())),
                Findings.quote(network.id(pair.second())),
                Findings.rounded(given),
                Findings.rounded(given * pair.atMost()),
                certain ? "are" : "may be",
                cure);
    findings.report(certain, message);
  }

  private boolean refusedAsDegrees() {
    Point first = place(anchors[0]);
    double spread = 0;
    for (int anchor : anchors) {
      Point place = place(anchor);
      double x = Math.abs(place.x());
      double y = Math.abs(place.y());
      if (Math.max(x, y) > 180 || Math.min(x, y) > 90) {
        return false;
      }
      spread = Math.max(spread, Math.hypot(place.x() - first.x(), place.y() - first.y()));
    }
    List<Double> lengths =
        Arrays.stream(anchors)
            .limit(AnchorChains.SOURCES)
            .boxed()
            .flatMap(
                anchor ->
                    Arrays.stream(network.links().neighbours(anchor))
                        .limit(AnchorChains.SOURCES)
                        .mapToObj(other -> chains.length(anchor, other)))
            .filter(length -> length > 0)
            .toList();
    double offset = Math.hypot(first.x(), first.y());
    boolean dwarfed =
        !lengths.isEmpty()
            && offset > spread
            && Findings.median(lengths, it -> it) > RANGES_PER_DEGREE * spread;
    boolean suspect = lengths.isEmpty() && offset > RANGES_PER_DEGREE * spread;
    if (spread > 0 && (dwarfed || suspect)) {
      findings.report(
          dwarfed,
          "%s: %s at %s, %s looks like latitude and longitude, with all anchors within %s of it; %s"
              .formatted(
                  anchorsFile,
                  Findings.quote(network.id(anchors[0])),
                  first.x(),
                  first.y(),
                  Findings.rounded(spread),
                  PROJECT));
    }
    return spread > 0 && dwarfed;
  }

  private Point place(int anchor) {
    return requireNonNull(network.anchor(anchor));
  }
}
