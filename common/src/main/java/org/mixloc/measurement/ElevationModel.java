package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.Optional;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The angle of a neighbour above the horizon. */
final class ElevationModel extends ModelTraits implements ScalarModel {

  ElevationModel() {
    super(
        Kind.ELEVATION,
        Quantity.ANGLE,
        EnumSet.of(Motion.SHIFT, Motion.SPIN, Motion.MIRROR, Motion.SCALE),
        LocusKind.ONLY_READING);
  }

  @Override
  public Optional<String> loneAngle() {
    return Optional.of("elevation");
  }

  @Override
  public double predict(Point first, Point second) {
    return StrictMath.atan2(first.z(), Legs.level(first).norm());
  }

  @Override
  public double residual(Legs legs) {
    Point direction = legs.firstDirection();
    return legs.chord(Legs.level(direction).norm(), direction.z());
  }

  @Override
  public void differentiate(Legs legs, double chord, double weight, Slopes into) {
    Point direction = legs.firstDirection();
    Point level = Legs.level(direction);
    Point upward = level.unit().times(-direction.z()).plus(new Point(0, 0, level.norm()));
    into.set(upward.times(weight * Legs.slopeOfChord(chord) / legs.firstLength()), Point.ZERO);
  }

  @Override
  public Pairing pairing() {
    return Pairing.EACH;
  }

  @Override
  public double wild(Draws draws, double spacing) {
    return draws.uniform(-Math.PI / 2, Math.PI / 2);
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    double angle = cells.elevation();
    if (!Double.isNaN(angle)) {
      network.elevation(cells.from(), cells.to(), angle, cells.sigma());
    }
  }

  @Override
  public void add(
      NetworkBuilder network, String from, String to, String to2, double value, double sigma) {
    network.elevation(from, to, value, sigma);
  }
}
