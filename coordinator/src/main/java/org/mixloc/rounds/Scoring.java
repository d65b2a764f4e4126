package org.mixloc.rounds;

import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Similarity;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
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
    OptionalDouble meanSquare =
        scored.entrySet().stream()
            .flatMapToDouble(entry -> error(entry.getKey(), entry.getValue()).stream())
            .map(error -> error * error)
            .average();
    return meanSquare.isEmpty()
        ? meanSquare
        : OptionalDouble.of(Math.sqrt(meanSquare.getAsDouble()));
  }

  /** Aligns only what the measurements leave open: scale without lengths, mirror without frames. */
  private Similarity align() {
    boolean lengths = false;
    boolean handed = false;
    for (int node = 0; node < network.size() && !(lengths && handed); node++) {
      Readings rows = network.readings(node);
      int vectors = 0;
      for (int row = 0; row < rows.size(); row++) {
        lengths |= rows.kind(row).hasLength();
        vectors += rows.kind(row).isVector() ? 1 : 0;
      }
      handed |= vectors >= network.dimension();
    }
    double[] sums = new double[Similarity.SUMS];
    scored.forEach(
        (node, estimate) -> {
          Point truth = network.truth(node);
          if (truth != null) {
            truthOrigin = sums[0] == 0 ? truth : truthOrigin;
            Similarity.addPair(sums, estimate, truth.minus(truthOrigin));
          }
        });
    return Similarity.bestFor(sums, network.dimension(), !lengths, !handed);
  }
}
