package org.mixloc.measurement;

import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** A node's own coordinates, or some of them: the vector to it from the origin, in world axes. */
final class FixModel implements VectorModel {
  @Override
  public Kind kind() {
    return Kind.FIX;
  }

  @Override
  public Quantity quantity() {
    return Quantity.LENGTH;
  }

  @Override
  public int freedom(int dimension) {
    return dimension;
  }

  @Override
  public Set<Motion> invariances() {
    return Set.of();
  }

  @Override
  public Set<CueKind> cues() {
    return CueKind.ONLY_READING;
  }

  @Override
  public double size(double distance) {
    return distance;
  }

  @Override
  public Point slope(Point direction, double distance, int axis, double weight) {
    return new Point(axis == 0 ? weight : 0, axis == 1 ? weight : 0, axis == 2 ? weight : 0);
  }

  @Override
  public Point disturb(Point exact, Point error) {
    return exact.plus(error);
  }

  /** An error, to be added to the true place. */
  @Override
  public Point wild(Draws draws, int dimension, double spacing) {
    return draws.normal(dimension).unit().times(draws.wildLength(spacing));
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    Point place = cells.coordinates();
    cells
        .covariance()
        .ifPresentOrElse(
            covariance -> network.fix(cells.from(), place, covariance),
            () -> network.fix(cells.from(), place, cells.sigma()));
  }

  @Override
  public void add(NetworkBuilder network, String from, String to, Point vector, double sigma) {
    network.fix(from, vector, sigma);
  }
}
