package org.mixloc.measurement;

import java.util.EnumSet;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/** The distance to a neighbour, leaving out z. */
final class HorizontalModel extends ModelTraits implements ScalarModel {

  HorizontalModel() {
    super(
        Kind.HORIZONTAL,
        Quantity.LENGTH,
        EnumSet.of(Motion.SHIFT, Motion.SPIN, Motion.MIRROR, Motion.FLIP, Motion.ROLL),
        LocusKind.ONLY_READING);
  }

  @Override
  public double predict(Point first, Point second) {
    return Legs.level(first).norm();
  }

  @Override
  public double residual(Legs legs) {
    return Legs.level(legs.first()).norm() - legs.measured();
  }

  @Override
  public void differentiate(Legs legs, double residual, double weight, Slopes into) {
    into.set(Legs.level(legs.firstDirection()).unit().times(weight), Point.ZERO);
  }

  @Override
  public double disturb(double exact, double error) {
    return Math.abs(exact + error);
  }

  @Override
  public double wild(Draws draws, double spacing) {
    return draws.wildLength(spacing);
  }

  @Override
  public double reading(Cells cells) {
    return cells.range("distance");
  }
}
