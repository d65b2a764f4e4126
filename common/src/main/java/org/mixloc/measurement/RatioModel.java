package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.Optional;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The distance to one neighbour over the distance to another. */
final class RatioModel extends ModelTraits implements ScalarModel {
  private static final String COLUMN = "ratio";

  RatioModel() {
    super(Kind.RATIO, Quantity.RATIO, EnumSet.allOf(Motion.class), EnumSet.of(LocusKind.RATIO));
  }

  @Override
  public Optional<String> tellingColumn() {
    return Optional.of(COLUMN);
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
  public Pairing pairing() {
    return Pairing.AGAINST_FIRST;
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
  public void read(Cells cells, NetworkBuilder network) {
    add(network, cells.from(), cells.to(), cells.to2(), cells.number(COLUMN), cells.sigma());
  }

  @Override
  public void add(
      NetworkBuilder network, String from, String to, String to2, double value, double sigma) {
    network.ratio(from, to, to2, value, sigma);
  }
}
