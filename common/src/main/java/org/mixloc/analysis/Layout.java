package org.mixloc.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Fixes;
import org.mixloc.geometry.Held;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.verdict.Thresholds;

/** A network with its nodes at known places, and the weight that each reading has there. */
public final class Layout {
  /** Says whether a node's row counts. */
  public interface RowFilter {
    boolean keeps(int node, int row);
  }

  private final Network network;
  private final @Nullable Point[] places;
  private final Noise noise;
  private final double[][] weights;
  private final double typicalLength;
  private final Fixes[] fixes;
  private final boolean anchorFree;

  private Layout(
      Network network,
      @Nullable Point[] places,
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
    weights = new double[network.size()][];
    Arrays.parallelSetAll(weights, node -> weigh(node, filter));
  }

  /** Whether the anchors and the truth together place every node. */
  public static boolean isPlanned(Network network) {
    return network.hasTruth()
        && IntStream.range(0, network.size()).allMatch(node -> planned(network, node) != null);
  }

  /** The layout of a network that {@link #isPlanned}. */
  public static Layout ofTruth(Network network) {
    return ofTruth(network, node -> true, false);
  }

  /** The same for some of its nodes; {@code anchorFree} if only their shape is sought. */
  public static Layout ofTruth(Network network, IntPredicate kept, boolean anchorFree) {
    @Nullable Point[] places = new Point[network.size()];
    Arrays.setAll(places, node -> kept.test(node) ? planned(network, node) : null);
    return new Layout(
        network, places, Noise.estimate(network, places), (node, row) -> true, anchorFree);
  }

  /** The layout that a run found, with the noise that it estimated and the rows that it kept. */
  public static Layout ofEstimates(
      Network network,
      @Nullable Point[] places,
      Map<Kind, Double> noise,
      RowFilter kept,
      boolean anchorFree) {
    return new Layout(network, places, Noise.of(network, places, noise), kept, anchorFree);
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
  public Figure figure(int[] nodes) {
    return new Figure(Arrays.stream(nodes).mapToObj(this::place).toList(), network.dimension());
  }

  /** The median length of a link. */
  public double typicalLength() {
    return typicalLength;
  }

  /** The axes along which a figure is not flat, by the rule that {@code solve} uses. */
  int rank(Figure figure) {
    return figure.rank(typicalLength);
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
  double leastReach(int node) {
    return fixes[node].isComplete(dimension())
        ? Math.max(typicalLength, Thresholds.leastReach(fixes[node].sigma()))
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

  /** One over the row's standard deviation; zero for a row that does not count. */
  double weight(int node, int row) {
    return weights[node][row];
  }

  private static @Nullable Point planned(Network network, int node) {
    Point anchor = Fixes.anchorOf(network, node);
    Point truth = network.truth(node);
    return anchor != null || truth == null ? anchor : Fixes.of(network, node).held().snap(truth);
  }

  private double[] weigh(int node, RowFilter filter) {
    Factors factors = Factors.of(network, node);
    Readings rows = factors.rows();
    double[] found = new double[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      Point first =
          !factors.isFix(row)
              ? line(node, rows.to(row))
              : isPlaced(node) && !factors.isExact(row) ? Point.axis(0) : Point.ZERO;
      Point second = rows.kind(row).hasSecondTarget() ? line(node, rows.to2(row)) : first;
      if (first.norm() > 0 && second.norm() > 0 && filter.keeps(node, row)) {
        double sigma = rows.sigma(row);
        if (!factors.statesSigma(row)) {
          double reading =
              factors.model(row) instanceof ScalarModel model ? model.predict(first, second) : 1;
          sigma =
              requireNonNull(noise.levels().get(rows.kind(row)))
                  * factors.quantity(row).perLevel(reading);
        }
        found[row] = Math.sqrt(factors.share(row)) / sigma;
      }
    }
    return found;
  }

  private Point line(int from, int to) {
    return isPlaced(from) && isPlaced(to) ? place(to).minus(place(from)) : Point.ZERO;
  }
}
