package org.mixloc.measurement;

import java.util.EnumSet;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/** The height of a neighbour above the node: a levelling, or the difference of two barometers. */
final class RiseModel extends ModelTraits implements ScalarModel {

  RiseModel() {
    super(
        Kind.RISE,
        Quantity.LENGTH,
        EnumSet.of(Motion.SHIFT, Motion.SPIN, Motion.MIRROR),
        LocusKind.ONLY_READING);
  }

  @Override
  public double predict(Point first, Point second) {
    return first.z();
  }

  @Override
  public double residual(Legs legs) {
    return legs.first().z() - legs.measured();
  }

  @Override
  public void differentiate(Legs legs, double residual, double weight, Slopes into) {
    into.set(new Point(0, 0, weight), Point.ZERO);
  }
}
