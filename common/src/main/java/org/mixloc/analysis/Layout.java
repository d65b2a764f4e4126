package org.mixloc.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Fixes;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Held;
import org.mixloc.geometry.Spread;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Scalars;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.verdict.Thresholds;

/**
 * A network with its nodes at known places, and the rows that they would read there without noise.
 */
public final class Layout {
  /** Says whether a node's row counts. */
  public interface RowFilter {
    boolean keeps(int node, int row);
  }

  private final Network network;
  private final @Nullable Point[] places;
  private final Noise noise;
  private final Weighting weighting;
  private final Scalars variables;
  private final Scalars[] scalars;
  private final Factors[] factors;
  private final double typicalLength;
  private final Fixes[] fixes;
  private final boolean anchorFree;

  private Layout(
      Network network,
      @Nullable Point[] places,
      IntFunction<Scalars> found,
      Noise noise,
      RowFilter filter,
      boolean anchorFree) {
    this.anchorFree = anchorFree;
    fixes = new Fixes[network.size()];
    Arrays.setAll(fixes, node -> Fixes.of(network, node));
    this.network = network;
    this.places = places;
    this.noise = noise;
    typicalLength = Noise.typicalLength(network, places);
    weighting = noise.weighting(typicalLength);
    variables = Scalars.neededBy(network);
    scalars = new Scalars[network.size()];
    Arrays.setAll(scalars, node -> found.apply(node).holding(variables.variables()));
    factors = new Factors[network.size()];
    Arrays.parallelSetAll(factors, node -> exactFactors(node, filter));
  }

  /** Whether the anchors and the truth together place every node. */
  public static boolean isPlanned(Network network) {
    return network.hasTruth()
        && IntStream.range(0, network.size()).allMatch(node -> planned(network, node) != null);
  }

  /** The layout of a network that {@link #isPlanned}. */
  public static Layout ofTruth(Network network) {
    return ofTruth(network, node -> true, node -> Scalars.NONE, false);
  }

  /**
   * The same for some of its nodes, with these scalars; {@code anchorFree} if only their shape is
   * sought.
   */
  public static Layout ofTruth(
      Network network, IntPredicate kept, IntFunction<Scalars> scalars, boolean anchorFree) {
    @Nullable Point[] places = new Point[network.size()];
    Arrays.setAll(places, node -> kept.test(node) ? planned(network, node) : null);
    return new Layout(
        network,
        places,
        scalars,
        Noise.estimate(network, places, scalars),
        (node, row) -> true,
        anchorFree);
  }

  /** The layout that a run found, with the noise that it estimated and the rows that it kept. */
  public static Layout ofEstimates(
      Network network,
      @Nullable Point[] places,
      IntFunction<Scalars> scalars,
      Map<MeasurementModel, Double> noise,
      RowFilter kept,
      boolean anchorFree) {
    return new Layout(network, places, scalars, Noise.of(network, places, noise), kept, anchorFree);
  }

  public Network network() {
    return network;
  }

  public Noise noise() {
    return noise;
  }

  public boolean isPlaced(int node) {
    return places[node] != null;
  }

  /** The place of a node that has one. */
  public Point place(int node) {
    return requireNonNull(places[node]);
  }

  /** The figure of these nodes, which must all be placed. */
  public Spread spread(int[] nodes) {
    return Spread.of(Arrays.stream(nodes).mapToObj(this::place).toList(), network.dimension());
  }

  /** The median length of a link. */
  public double typicalLength() {
    return typicalLength;
  }

  /** The axes along which a figure is not flat, by the rule that {@code solve} uses. */
  int rank(Spread points) {
    return Thresholds.rank(points, typicalLength);
  }

  int dimension() {
    return network.dimension();
  }

  boolean isAnchor(int node) {
    return network.anchor(node) != null || held(node).count() == dimension();
  }

  boolean isAnchorFree() {
    return anchorFree;
  }

  /** A node's exact coordinates. */
  Held held(int node) {
    return network.anchor(node) != null ? Held.NONE : fixes[node].held();
  }

  /** The length that stands for a node's links if they are shorter, because its fixes place it. */
  double leastLinkLength(int node) {
    return fixes[node].isComplete(dimension())
        ? Math.max(typicalLength, Thresholds.leastLinkLength(fixes[node].sigma()))
        : 0;
  }

  /**
   * The coordinates by which a node places a floating island, and NaN for the others; else null.
   */
  @Nullable Point datum(int node) {
    return anchorFree ? places[node] : network.datum(node);
  }

  /**
   * Whether a node ties its island to the anchors' axes by more than a height, or stands for such a
   * tie.
   */
  boolean isTied(int node) {
    return isAnchor(node) || datum(node) != null || fixes[node].gives(0) || fixes[node].gives(1);
  }

  /** A node's neighbours that are placed. */
  int[] neighbours(int node) {
    return Arrays.stream(network.links().neighbours(node)).filter(this::isPlaced).toArray();
  }

  /** The rows of a node that count, as they would read here. */
  Factors factors(int node) {
    return factors[node];
  }

  /** Least squares by the layout's noise. */
  Weighting weighting() {
    return weighting;
  }

  /** The scalars that every node has. */
  Scalars variables() {
    return variables;
  }

  /** How those rows fit with the placed nodes at other places. */
  Residuals residuals(int node, IntFunction<Point> at) {
    return new Residuals(factors[node], sight(node, at), weighting);
  }

  private static @Nullable Point planned(Network network, int node) {
    Point anchor = Fixes.anchorOf(network, node);
    Point truth = network.truth(node);
    return anchor != null || truth == null ? anchor : Fixes.of(network, node).held().snap(truth);
  }

  private Factors exactFactors(int node, RowFilter filter) {
    Readings rows =
        new Residuals(Factors.of(network, node), sight(node, this::place), weighting)
            .asFitted(row -> filter.keeps(node, row));
    Factors exact = new Factors(rows, network.links().neighbours(node), dimension());
    exact.setInLine(false);
    return exact;
  }

  private Sightlines sight(int node, IntFunction<Point> at) {
    return Sightlines.of(
        network, node, other -> isPlaced(other) ? at.apply(other) : null, other -> scalars[other]);
  }

  /** Whether a node has a body whose rotation is unknown. */
  boolean turnsFreely(int node) {
    return isPlaced(node)
        && scalars[node].body() != null
        && Fixes.exactAttitude(network.readings(node)) == null;
  }
}
