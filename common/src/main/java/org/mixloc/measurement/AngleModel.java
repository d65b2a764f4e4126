package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.List;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/** The angle between two neighbours, from 0 to π. */
final class AngleModel extends ModelTraits implements ScalarModel {

  /** Below this sine the plane of an angle is rounding noise, and so is its derivative. */
  private static final double STRAIGHT = 1e-12;

  /** A reading this many sigmas from 0 or π is never fitted on the other side of them. */
  private static final double CLEAR_SIGMAS = 6;

  /** Noise may carry an angle this far outside 0..π, which readers accept without a sigma. */
  private static final double OVERSHOOT = 0.25;

  AngleModel() {
    super(Kind.ANGLE, Quantity.ANGLE, EnumSet.allOf(Motion.class), EnumSet.of(LocusKind.ANGLE));
  }

  @Override
  public double predict(Point first, Point second) {
    return StrictMath.atan2(first.cross(second).norm(), first.dot(second));
  }

  /** 2 sin(Δ/2) for the angle's error Δ: equal to Δ to third order, and free of trigonometry. */
  @Override
  public double residual(Legs legs) {
    double soft = softness(legs);
    if (soft == 0) {
      return legs.chord(legs.cosine(), legs.sine());
    }
    if (legs.noise() == 0) {
      double length = softened(1, soft);
      return legs.chord(legs.cosine() / length, softened(legs.sine(), soft) / length);
    }
    double read = Math.max(0, legs.measuredSine());
    double readCosine = read > 0 ? legs.measuredCosine() : Math.signum(legs.measuredCosine());
    return Legs.chord(legs.cosine(), softened(legs.sine(), soft), readCosine, softened(read, soft))
        / softened(1, soft);
  }

  /**
   * An unsigned angle has a kink where it is straight, on each side of which a fit can stick. Noise
   * blurs that kink in the readings' likelihood, so near it both angles are rounded off by a sigma.
   * With no sigma, only a reading that overshoots is, by half as much: a fit would rock about its
   * kink.
   */
  private static double softness(Legs legs) {
    if (legs.noise() == 0) {
      return Math.max(0, -legs.measuredSine() / 2);
    }
    return Math.abs(legs.measuredSine()) < CLEAR_SIGMAS * legs.noise() ? legs.noise() : 0;
  }

  private static double softened(double sine, double softness) {
    return softness == 0 ? sine : Math.sqrt(sine * sine + softness * softness);
  }

  @Override
  public void differentiate(Legs legs, double chord, double weight, Slopes into) {
    double cosine = legs.cosine();
    double sine = softened(legs.sine(), softness(legs));
    double slope = sine > STRAIGHT ? weight * Legs.slopeOfChord(chord) / sine : 0;
    double first = -slope / legs.firstLength();
    double second = -slope / legs.secondLength();
    legs.slopeOfFirst(-cosine * first, first, into);
    legs.slopeOfSecond(-cosine * second, second, into);
  }

  /**
   * A straight angle has no gradient, yet it opens in any plane, so planes share its information.
   */
  @Override
  public List<Gradient> atKink(Legs legs, int dimension) {
    if (legs.sine() > 1e3 * STRAIGHT) {
      return List.of();
    }
    Point along = legs.firstDirection();
    Point across =
        along.cross(Math.abs(along.x()) < 0.5 ? new Point(1, 0) : new Point(0, 1)).unit();
    List<Point> normals =
        dimension == 2 ? List.of(new Point(0, 0, 1)) : List.of(across, along.cross(across));
    double share = 1 / Math.sqrt(normals.size());
    return normals.stream()
        .map(
            normal ->
                new Gradient(
                    along.cross(normal).times(share / legs.firstLength()),
                    normal.cross(legs.secondDirection()).times(share / legs.secondLength())))
        .toList();
  }

  @Override
  public Pairing pairing() {
    return Pairing.ALL_PAIRS;
  }

  @Override
  public double disturb(double exact, double error) {
    return Math.max(-OVERSHOOT, Math.min(Math.PI + OVERSHOOT, exact + error));
  }

  @Override
  public double wild(Draws draws, double spacing) {
    return draws.uniform(0, Math.PI);
  }

  @Override
  public double reading(Cells cells) {
    return cells.angle("angle");
  }
}
