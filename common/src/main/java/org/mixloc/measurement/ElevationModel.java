package org.mixloc.measurement;

import java.util.EnumSet;
import org.mixloc.network.Kind;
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
  public double wild(Draws draws, double spacing) {
    return draws.uniform(-Math.PI / 2, Math.PI / 2);
  }

  @Override
  public double reading(Cells cells) {
    return cells.elevation();
  }
}
