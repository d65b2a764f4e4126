package org.mixloc.measurement;

import java.util.EnumSet;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/** The distance to one neighbour over the distance to another. */
final class RatioModel extends ModelTraits implements ScalarModel {

  RatioModel() {
    super(Kind.RATIO, Quantity.RATIO, EnumSet.allOf(Motion.class), EnumSet.of(LocusKind.RATIO));
  }

  @Override
  public double predict(Point first, Point second) {
    return first.norm() / second.norm();
  }

  @Override
  public double residual(Legs legs) {
    return legs.firstLength() / legs.secondLength() - legs.measured();
  }

  @Override
  public void differentiate(Legs legs, double residual, double weight, Slopes into) {
    double slope = weight / legs.secondLength();
    legs.slopeOfFirst(slope, 0, into);
    legs.slopeOfSecond(-slope * legs.firstLength() / legs.secondLength(), 0, into);
  }

  @Override
  public double disturb(double exact, double error) {
    return Math.max(Draws.LEAST_SHARE * exact, exact + error);
  }

  @Override
  public double wild(Draws draws, double spacing) {
    return StrictMath.pow(Draws.WILD_REACH, draws.uniform(-1, 1));
  }

  @Override
  public double reading(Cells cells) {
    return cells.number("ratio");
  }
}
