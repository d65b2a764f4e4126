package org.mixloc.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixloc.network.LengthUnit;

/** The pairs of units that get mixed up, and what to tell the user. */
public final class UnitSlips {
  /** The measured lengths are in one unit, and the anchors in another. */
  public record Slip(LengthUnit measured, LengthUnit anchors) {
    /** How many times too long the measured lengths then seem. */
    double factor() {
      return anchors.in(measured);
    }
  }

  private static final List<LengthUnit> COMMON =
      List.of(
          LengthUnit.M, LengthUnit.FT, LengthUnit.MM, LengthUnit.CM, LengthUnit.KM, LengthUnit.IN);

  /** Noise and wild ranges move the bounds that chains give by up to this factor. */
  private static final double MARGIN = 1.25;

  /** A chain of the fewest hops is seldom longer than this many times its chord. */
  public static final double WINDING = 3.3;

  private UnitSlips() {}

  /**
   * The slips that the chains allow, likeliest first. If the network has a unit, one side of a slip
   * is in that; if not, in metres.
   */
  public static List<Slip> allowedBy(AnchorChains chains, Optional<LengthUnit> unit) {
    if (chains.size() == 0) {
      return List.of();
    }
    double chained = chains.median(AnchorChains.Chain::atMost).atMost();
    double most = chained * MARGIN;
    double least =
        Math.max(chains.median(AnchorChains.Chain::atLeast).atLeast() / MARGIN, chained / WINDING);
    LengthUnit known = unit.orElse(LengthUnit.M);
    List<LengthUnit> others =
        known == LengthUnit.M ? COMMON : List.of(known, LengthUnit.M, LengthUnit.FT);
    return others.stream()
        .flatMap(other -> Stream.of(new Slip(known, other), new Slip(other, known)))
        .distinct()
        .filter(slip -> slip.factor() >= least && slip.factor() <= most)
        .sorted(Comparator.comparingDouble(slip -> -slip.factor()))
        .filter(slip -> slip.measured() != slip.anchors())
        .toList();
  }

  /** How to state the units of a slip, in a network that was read in this unit. */
  public static String cure(Slip slip, Optional<LengthUnit> unit) {
    boolean anchorsStated = unit.equals(Optional.of(slip.anchors()));
    String option = "pass --anchor-unit " + slip.anchors().label();
    String header =
        "state the measurements' unit in their header, as in 'distance ("
            + slip.measured().label()
            + ")'";
    return unit.isEmpty() ? header + ", and " + option : anchorsStated ? header : option;
  }
}
