package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The direction to a neighbour, seen from above: a bearing of the leg's level part. */
final class AzimuthModel implements VectorModel {
  private static final Set<Motion> INVARIANCES =
      EnumSet.of(Motion.SHIFT, Motion.SPIN, Motion.FLIP, Motion.SCALE);

  @Override
  public Kind kind() {
    return Kind.AZIMUTH;
  }

  @Override
  public Optional<String> loneAngle() {
    return Optional.of("azimuth");
  }

  @Override
  public Quantity quantity() {
    return Quantity.ANGLE;
  }

  @Override
  public int freedom(int dimension) {
    return 1;
  }

  @Override
  public Set<Motion> invariances() {
    return INVARIANCES;
  }

  @Override
  public Set<LocusKind> loci() {
    return LocusKind.ONLY_READING;
  }

  @Override
  public double size(double distance) {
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

  @Override
  public void add(NetworkBuilder network, String from, String to, Point vector, double sigma) {
    network.azimuth(from, to, StrictMath.atan2(vector.y(), vector.x()), sigma);
  }
}
