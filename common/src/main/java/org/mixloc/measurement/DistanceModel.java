package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.List;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.plugin.End;
import org.mixloc.plugin.Scalar;

/** The distance to a neighbour: a range. */
final class DistanceModel extends ModelTraits implements ScalarModel {

  /** A range takes the mean of its two radios' offsets. Their spread is found from the data. */
  private static final List<Scalar> OFFSETS = List.of(offsetOf(End.FROM), offsetOf(End.TO));

  static Scalar offsetOf(End end) {
    return new Scalar("range_offset", end, 0, Double.POSITIVE_INFINITY);
  }

  DistanceModel() {
    super(Kind.DISTANCE, Quantity.LENGTH, Motion.rigid(), EnumSet.of(LocusKind.LENGTH));
  }

  @Override
  public boolean isRange() {
    return true;
  }

  @Override
  public List<Scalar> scalars() {
    return OFFSETS;
  }

  @Override
  public double predict(Point first, Point second) {
    return first.norm();
  }

  @Override
  public double predict(Point first, Point second, double[] offsets) {
    return first.norm() + (offsets[0] + offsets[1]) / 2;
  }

  @Override
  public double atMeans(Legs legs) {
    return legs.measured() - (legs.scalar(0) + legs.scalar(1)) / 2;
  }

  @Override
  public double residual(Legs legs) {
    return legs.firstLength() - legs.measured() + (legs.scalar(0) + legs.scalar(1)) / 2;
  }

  @Override
  public void differentiate(Legs legs, double residual, double weight, Slopes into) {
    legs.slopeOfFirst(weight, 0, into);
    legs.slopeOfSecond(0, 0, into);
    into.setScalar(0, weight / 2);
    into.setScalar(1, weight / 2);
  }

  @Override
  public double disturb(double exact, double error) {
    return Math.max(Draws.LEAST_SHARE * exact, exact + error);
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
