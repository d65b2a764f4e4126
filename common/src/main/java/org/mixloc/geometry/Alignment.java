package org.mixloc.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.network.Point;

/**
 * Lays a shape onto its {@link DatumConstraints} by the motions that it is free to make, and finds
 * those that they leave free.
 */
public final class Alignment {
  /**
   * The motions of a shape besides its shifts.
   *
   * @param spins about z
   * @param tilts about any axis
   */
  public record Freedom(boolean spins, boolean tilts, boolean scales) {}

  /** A map at which the cost is least among its like. */
  public record Minimum(Similarity map, double cost) {}

  /** Sums hold half a double's digits, so a motion this much softer than the stiffest is free. */
  private static final double FREE = 1e-11;

  private static final int MAX_STEPS = 40;

  /** A step turns by at most this many radians, and scales by at most e to this. */
  private static final double MAX_STEP = 0.7;

  /** Two maps are the same if they take no unit vector this far apart. */
  private static final double SAME = 0.1;

  private final DatumConstraints ties;
  private final Freedom freedom;
  private final int dimension;
  private final double radius;

  /** {@code link} is the least radius by which turns are weighed against shifts. */
  public Alignment(DatumConstraints ties, Freedom freedom, int dimension, double link) {
    this.ties = ties;
    this.freedom = freedom;
    this.dimension = dimension;
    radius = Math.max(link, ties.radius());
  }

  /** The motions that no tie notices. */
  public List<Velocity> free() {
    List<Velocity> motions = motions(Similarity.IDENTITY);
    SymmetricEigen modes = modes(Similarity.IDENTITY, motions);
    return IntStream.range(0, motions.size())
        .filter(rank -> !(modes.value(rank) > FREE * modes.value(0)))
        .mapToObj(rank -> mode(modes, rank, motions))
        .toList();
  }

  /** The standard deviation of the softest motion, as a share of the shape's radius. */
  public double sway() {
    List<Velocity> motions = motions(Similarity.IDENTITY);
    double least = modes(Similarity.IDENTITY, motions).value(motions.size() - 1);
    return free().isEmpty() ? 1 / Math.sqrt(least) / radius : Double.POSITIVE_INFINITY;
  }

  /** The nearest minimum. */
  public Minimum settle(Similarity start) {
    Similarity map = start;
    for (int step = 0; step < MAX_STEPS; step++) {
      List<Velocity> motions = motions(map);
      SymmetricEigen modes = modes(map, motions);
      Velocity move = Velocity.NONE;
      for (int rank = 0;
          rank < motions.size() && modes.value(rank) > FREE * modes.value(0);
          rank++) {
        Velocity mode = mode(modes, rank, motions);
        move = move.plus(mode.times(-ties.slope(map, mode) / modes.value(rank)));
      }
      Point centre = map.apply(ties.centre());
      double size = Math.max(move.turn().norm(), Math.abs(move.swell()));
      double share = Math.min(1, MAX_STEP / size);
      Rotation turn = Rotation.about(move.turn().times(share));
      double scale = Elementary.exp(move.swell() * share);
      map =
          new Similarity(
                  scale, turn, centre.plus(move.at(centre)).minus(turn.apply(centre).times(scale)))
              .after(map);
      if (size < 1e-7 && step > 0) {
        break;
      }
    }
    return new Minimum(map, ties.cost(map));
  }

  /** The distinct minima among the maps that make this reflection or none, the best first. */
  public List<Minimum> minima(Rotation reflection) {
    List<Minimum> found = new ArrayList<>();
    double scale = freedom.scales() ? ties.enlargement(dimension) : 1;
    for (Rotation start : turnsOfACube(freedom.tilts() && dimension == 3, freedom.spins())) {
      Minimum next = settle(new Similarity(scale, start.after(reflection), Point.ZERO));
      if (Double.isFinite(next.cost())
          && found.stream().noneMatch(other -> isSame(other.map(), next.map()))) {
        found.add(next);
      }
    }
    found.sort(Comparator.comparingDouble(Minimum::cost));
    return found;
  }

  /** Whether two maps turn a shape alike. */
  public static boolean isSame(Similarity first, Similarity second) {
    return IntStream.range(0, 3)
        .mapToObj(Point::axis)
        .allMatch(
            axis -> first.rotation().apply(axis).distance(second.rotation().apply(axis)) < SAME);
  }

  /** Each way in which a cube can lie, as far as the shape may turn. */
  public static List<Rotation> turnsOfACube(boolean tilting, boolean spinning) {
    double quarter = Math.PI / 2;
    List<Point> tilts =
        tilting
            ? List.of(
                Point.ZERO,
                new Point(quarter, 0),
                new Point(-quarter, 0),
                new Point(0, quarter),
                new Point(0, -quarter),
                new Point(Math.PI, 0))
            : List.of(Point.ZERO);
    return tilts.stream()
        .flatMap(
            tilt ->
                IntStream.range(0, spinning ? 4 : 1)
                    .mapToObj(
                        spin ->
                            Rotation.about(new Point(0, 0, spin * quarter))
                                .after(Rotation.about(tilt))))
        .toList();
  }

  /** About the ties' centre, each of size one at their radius. */
  private List<Velocity> motions(Similarity map) {
    Point centre = map.apply(ties.centre());
    double lever = 1 / (radius * map.scale());
    List<Velocity> motions = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      if (axis < dimension) {
        motions.add(new Velocity(Point.axis(axis), Point.ZERO, 0));
      }
      if (axis == 2 ? freedom.spins() : freedom.tilts() && dimension == 3) {
        Point turn = Point.axis(axis).times(lever);
        motions.add(new Velocity(centre.cross(turn), turn, 0));
      }
    }
    if (freedom.scales()) {
      motions.add(new Velocity(centre.times(-lever), Point.ZERO, lever));
    }
    return motions;
  }

  private SymmetricEigen modes(Similarity map, List<Velocity> motions) {
    return modes(ties, map, motions);
  }

  /** Of the information that some ties give on these motions. */
  static SymmetricEigen modes(DatumConstraints ties, Similarity map, List<Velocity> motions) {
    int size = motions.size();
    double[] matrix = new double[size * size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        matrix[row * size + column] = ties.stiffness(map, motions.get(row), motions.get(column));
        matrix[column * size + row] = matrix[row * size + column];
      }
    }
    return new SymmetricEigen(matrix, size);
  }

  private static Velocity mode(SymmetricEigen modes, int rank, List<Velocity> motions) {
    return IntStream.range(0, motions.size())
        .mapToObj(index -> motions.get(index).times(modes.vector(rank, index)))
        .reduce(Velocity.NONE, Velocity::plus);
  }

  /** The combinations of these motions that some other ties notice, orthonormal by those ties. */
  public static List<Velocity> noticedBy(DatumConstraints others, List<Velocity> motions) {
    if (motions.isEmpty()) {
      return motions;
    }
    SymmetricEigen modes = modes(others, Similarity.IDENTITY, motions);
    return IntStream.range(0, motions.size())
        .filter(rank -> modes.value(rank) > FREE * Math.max(1, modes.value(0)))
        .mapToObj(rank -> mode(modes, rank, motions).times(1 / Math.sqrt(modes.value(rank))))
        .toList();
  }
}
