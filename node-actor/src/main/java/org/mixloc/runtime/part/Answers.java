package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Sum;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;

/** What a part's nodes last said, and the reports made of it. */
final class Answers {
  private final int[] nodes;
  private final @Nullable Sum<?>[] ofRound;
  private final @Nullable Outcome[] concluded;
  private final @Nullable Point[] estimates;
  private final boolean[] awake;

  private final int[] islands;

  Answers(int[] nodes) {
    islands = new int[nodes.length];
    this.nodes = nodes;
    ofRound = new Sum<?>[nodes.length];
    concluded = new Outcome[nodes.length];
    estimates = new Point[nodes.length];
    awake = new boolean[nodes.length];
  }

  void begin(Epoch epoch) {
    Arrays.setAll(islands, local -> epoch.islandOf(nodes[local]));
    dropRound();
  }

  /** The island of a node in this epoch; −1 if it is absent. */
  int islandOf(int local) {
    return islands[local];
  }

  /** Keeps an estimate until there is a newer one, so that it outlasts a new start. */
  @SuppressWarnings("ReferenceEquality") // Storing the same point again would load it for nothing.
  void noteEstimate(int local, @Nullable Point estimate) {
    if (estimate != null && estimate != estimates[local]) {
      estimates[local] = estimate;
    }
  }

  void noteRound(int local, Outbox answer) {
    ofRound[local] = answer.sum();
    concluded[local] = answer.outcome();
    awake[local] = answer.isAwake();
  }

  void forget(int local) {
    estimates[local] = null;
  }

  private void dropRound() {
    Arrays.fill(ofRound, null);
  }

  boolean isAwake(int local) {
    return awake[local];
  }

  /**
   * Adds the round's answers in the nodes' order, not in the order in which they came, so that
   * timing cannot change a single bit. A stride of 0 asks for no estimates.
   */
  PartReport report(
      int part,
      int number,
      Counts counts,
      int stride,
      int unanswered,
      List<SavedNode> saved,
      boolean behind) {
    Map<Integer, List<Sum<?>>> shares = new HashMap<>();
    int island = -1;
    List<Sum<?>> ofIsland = List.of();
    List<Outcome> outcomes = new ArrayList<>();
    double[] sample = new double[stride == 0 ? 0 : PartReport.ESTIMATE_WORDS * nodes.length];
    int sampled = 0;
    int placed = 0;
    for (int local = 0; local < nodes.length; local++) {
      Sum<?> share = ofRound[local];
      if (share != null) {
        // Neighbouring nodes are nearly always of one island, so the map is seldom touched.
        if (islands[local] != island) {
          island = islands[local];
          ofIsland = shares.computeIfAbsent(island, unused -> new ArrayList<>());
        }
        ofIsland.add(share);
        Outcome outcome = concluded[local];
        if (outcome != null) {
          outcomes.add(outcome);
        }
      }
      Point estimate = estimates[local];
      placed += estimate == null ? 0 : 1;
      if (estimate != null && stride > 0 && nodes[local] % stride == 0) {
        sample[sampled] = nodes[local];
        estimate.copyTo(sample, sampled + 1);
        sampled += PartReport.ESTIMATE_WORDS;
      }
    }
    Map<Integer, Sum<?>> sums = new HashMap<>();
    shares.forEach((key, all) -> sums.put(key, Sum.total(all)));
    dropRound();
    return new PartReport(
        part,
        number,
        sums,
        placed,
        counts,
        Arrays.copyOf(sample, sampled),
        outcomes,
        unanswered,
        saved,
        behind);
  }
}
