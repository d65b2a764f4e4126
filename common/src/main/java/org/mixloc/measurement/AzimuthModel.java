package org.mixloc.measurement;

import java.util.EnumSet;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The direction to a neighbour, seen from above: a bearing of the leg's level part. */
final class AzimuthModel extends ModelTraits implements VectorModel {

  AzimuthModel() {
    super(
        Kind.AZIMUTH,
        Quantity.ANGLE,
        EnumSet.of(Motion.SHIFT, Motion.SPIN, Motion.FLIP, Motion.SCALE),
        LocusKind.ONLY_READING);
  }

  @Override
  public int freedom(int dimension) {
    return 1;
  }

  @Override
  public Point fitted(Point direction, double distance, double weight) {
    return Legs.level(direction).unit().times(weight);
  }

  @Override
  public Point slope(Point direction, double distance, int axis, double weight) {
    Point swing = Legs.swing(direction);
    return swing.times(swing.unit().get(axis) * weight / distance);
  }

  @Override
  public Point disturb(Point exact, Point error) {
    Point across = Legs.swing(exact).unit();
    return Legs.level(exact).unit().plus(across.times(error.dot(across)));
  }

  @Override
  public Point wild(Draws draws, int dimension, double spacing) {
    return draws.normal(2);
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    double angle = cells.azimuth();
    if (!Double.isNaN(angle)) {
      network.azimuth(cells.from(), cells.to(), angle, cells.sigma());
    }
  }
}
