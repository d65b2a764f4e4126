package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.List;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.plugin.End;
import org.mixloc.plugin.Scalar;

/** The distance to one neighbour less the distance to another: a time difference of arrival. */
final class DifferenceModel extends ModelTraits implements ScalarModel {

  /** As in a difference of two ranges, the node's own offset and any shared one cancel. */
  private static final List<Scalar> OFFSETS =
      List.of(DistanceModel.offsetOf(End.TO), DistanceModel.offsetOf(End.TO2));

  DifferenceModel() {
    super(Kind.DIFFERENCE, Quantity.LENGTH, Motion.rigid(), EnumSet.of(LocusKind.READING));
  }

  @Override
  public double predict(Point first, Point second) {
    return first.norm() - second.norm();
  }

  @Override
  public double predict(Point first, Point second, double[] offsets) {
    return predict(first, second) + (offsets[0] - offsets[1]) / 2;
  }

  @Override
  public boolean isTimed() {
    return true;
  }

  @Override
  public List<Scalar> scalars() {
    return OFFSETS;
  }

  @Override
  public double atMeans(Legs legs) {
    return legs.measured() - (legs.scalar(0) - legs.scalar(1)) / 2;
  }

  @Override
  public double residual(Legs legs) {
    return legs.firstLength() - legs.secondLength() - atMeans(legs);
  }

  @Override
  public void differentiate(Legs legs, double residual, double weight, Slopes into) {
    legs.slopeOfFirst(weight, 0, into);
    legs.slopeOfSecond(-weight, 0, into);
    into.setScalar(0, weight / 2);
    into.setScalar(1, -weight / 2);
  }
}
