package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The vector to a neighbour. */
final class PositionModel implements VectorModel {
  private static final Set<Motion> INVARIANCES =
      EnumSet.of(Motion.SHIFT, Motion.TURN, Motion.SPIN, Motion.ROLL);
  private static final Set<CueKind> CUES = EnumSet.of(CueKind.LENGTH, CueKind.DIRECTION);

  @Override
  public Kind kind() {
    return Kind.POSITION;
  }

  @Override
  public List<String> synonyms() {
    return List.of("vector");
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
    return INVARIANCES;
  }

  @Override
  public Set<CueKind> cues() {
    return CUES;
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

  @Override
  public Point wild(Draws draws, int dimension, double spacing) {
    return draws.normal(dimension).unit().times(draws.wildLength(spacing));
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    cells
        .covariance()
        .ifPresentOrElse(
            covariance -> network.position(cells.from(), cells.to(), cells.vector(), covariance),
            () -> add(network, cells.from(), cells.to(), cells.vector(), cells.sigma()));
  }

  @Override
  public void add(NetworkBuilder network, String from, String to, Point vector, double sigma) {
    network.position(from, to, vector, sigma);
  }
}
