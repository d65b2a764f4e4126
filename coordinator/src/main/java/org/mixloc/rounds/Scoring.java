package org.mixloc.rounds;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.DatumConstraints;
import org.mixloc.geometry.PointPairs;
import org.mixloc.geometry.Similarity;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.plan.Plan;

/** Compares estimates with the truth. Nothing here flows back to the nodes or their script. */
public final class Scoring {
  private final Network network;
  private final Map<Integer, Point> scored;
  private final @Nullable Similarity alignment;
  private Point truthOrigin = Point.ZERO;

  /**
   * Scores these estimates, in the user's coordinates; after alignment if the run is anchor-free.
   */
  public Scoring(Plan plan, Map<Integer, Point> scored) {
    network = plan.network();
    this.scored = scored;
    alignment = plan.settings().anchorFree() && network.hasTruth() ? align() : null;
  }

  /** The distance of an estimate from its node's truth, if that is known. */
  public OptionalDouble error(int node, Point estimate) {
    Point truth = network.truth(node);
    if (truth == null) {
      return OptionalDouble.empty();
    }
    Point aligned = alignment == null ? estimate : alignment.apply(estimate);
    return OptionalDouble.of(aligned.distance(truth.minus(truthOrigin)));
  }

  public OptionalDouble rmse() {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (Map.Entry<Integer, Point> entry : scored.entrySet()) {
      OptionalDouble error = error(entry.getKey(), entry.getValue());
      if (error.isPresent()) {
        squares.accept(error.getAsDouble() * error.getAsDouble());
      }
    }
    return squares.getCount() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sqrt(squares.getAverage()));
  }

  /** Aligns only what the measurements leave open: scale without lengths, mirror without frames. */
  private Similarity align() {
    Set<Motion> open = EnumSet.allOf(Motion.class);
    for (int node = 0; node < network.size(); node++) {
      open.retainAll(Models.invariances(network.readings(node), network.dimension()));
    }
    // Rows that know the vertical or the heading leave fewer turns to choose.
    boolean anyTurn =
        open.contains(Motion.TURN)
            && IntStream.range(0, network.size())
                .noneMatch(node -> Fixes.of(network, node).held().holds(2));
    DatumConstraints ties = DatumConstraints.NONE;
    PointPairs pairs = PointPairs.NONE;
    for (Map.Entry<Integer, Point> entry : scored.entrySet()) {
      Point truth = network.truth(entry.getKey());
      if (truth != null) {
        truthOrigin = pairs.count() == 0 ? truth : truthOrigin;
        pairs = pairs.plus(PointPairs.of(entry.getValue(), truth.minus(truthOrigin)));
        ties =
            anyTurn
                ? ties
                : ties.plus(
                    DatumConstraints.ofPoint(entry.getValue(), truth.minus(truthOrigin), 1));
      }
    }
    if (!anyTurn) {
      Alignment alignment =
          new Alignment(
              ties,
              new Alignment.Freedom(open.contains(Motion.SPIN), false, open.contains(Motion.SCALE)),
              network.dimension(),
              Double.MIN_NORMAL);
      return Stream.of(Motion.SHIFT, Motion.MIRROR, Motion.FLIP, Motion.ROLL)
          .filter(open::contains)
          .flatMap(motion -> alignment.minima(motion.reflection()).stream())
          .min(Comparator.comparingDouble(Alignment.Minimum::cost))
          .map(Alignment.Minimum::map)
          .orElse(Similarity.IDENTITY);
    }
    return Similarity.bestFor(
        pairs, network.dimension(), open.contains(Motion.SCALE), open.contains(Motion.MIRROR));
  }
}
