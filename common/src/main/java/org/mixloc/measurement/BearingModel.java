package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.Optional;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The direction to a neighbour. Its residual is the difference of two unit vectors. */
final class BearingModel extends ModelTraits implements VectorModel {

  BearingModel() {
    super(
        Kind.BEARING,
        Quantity.ANGLE,
        EnumSet.of(Motion.SHIFT, Motion.TURN, Motion.SPIN, Motion.ROLL, Motion.SCALE),
        EnumSet.of(LocusKind.DIRECTION));
  }

  @Override
  public int freedom(int dimension) {
    return dimension - 1;
  }

  /** A bearing feels only the part of a move that is across it. */
  @Override
  public Point slope(Point direction, double distance, int axis, double weight) {
    double along = direction.get(axis);
    double scale = weight / distance;
    return new Point(
        ((axis == 0 ? 1 : 0) - direction.x() * along) * scale,
        ((axis == 1 ? 1 : 0) - direction.y() * along) * scale,
        ((axis == 2 ? 1 : 0) - direction.z() * along) * scale);
  }

  @Override
  public Point disturb(Point exact, Point error) {
    Point ray = exact.unit();
    return ray.plus(error.minus(ray.times(error.dot(ray))));
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    Optional<String> lone = cells.loneAngle();
    if (lone.isEmpty()) {
      add(network, cells.from(), cells.to(), cells.direction(), cells.sigma());
    } else {
      Models.of(lone.get().equals("azimuth") ? Kind.AZIMUTH : Kind.ELEVATION).read(cells, network);
    }
  }
}
