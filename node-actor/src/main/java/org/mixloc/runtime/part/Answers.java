package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;

/** What a part's nodes last said, and the reports made of it. */
final class Answers {
  private final int[] nodes;
  private final RoundSums sums;
  private final List<Outcome> concluded = new ArrayList<>();
  private final @Nullable Point[] estimates;
  private final boolean[] awake;

  private final int[] islands;
  private int placed;
  private long control;
  private long controlBytes;

  /** The last step that a node took, and its size. Most parts hold one island. */
  private @Nullable Step<?, ?> ordered;

  private int orderBytes;

  Answers(int[] nodes) {
    islands = new int[nodes.length];
    this.nodes = nodes;
    sums = new RoundSums(islands);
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
      placed += estimates[local] == null ? 1 : 0;
      estimates[local] = estimate;
    }
  }

  /** Counts an order to a node, as if each had its own way to whoever leads. */
  @SuppressWarnings("ReferenceEquality") // It only spares measuring one step again.
  void noteOrder(Step<?, ?> step) {
    orderBytes = step == ordered ? orderBytes : WordCodec.size(step);
    ordered = step;
    control++;
    controlBytes += orderBytes;
  }

  void noteRound(int local, Outbox answer) {
    control++;
    controlBytes += WordCodec.size(answer.sum());
    sums.put(local, answer.sum());
    awake[local] = answer.isAwake();
    Outcome outcome = answer.outcome();
    if (outcome != null) {
      concluded.add(outcome);
    }
  }

  /** Says that no more answers of this round will come from the nodes before this one. */
  void addUpBefore(int local) {
    sums.addUpBefore(local);
  }

  void forget(int local) {
    placed -= estimates[local] == null ? 0 : 1;
    estimates[local] = null;
  }

  private void dropRound() {
    sums.clear();
    concluded.clear();
  }

  @Nullable Point estimate(int local) {
    return estimates[local];
  }

  boolean isAwake(int local) {
    return awake[local];
  }

  /** A stride of 0 asks for no estimates. */
  PartReport report(
      int part,
      int number,
      Counts counts,
      int stride,
      int unanswered,
      List<SavedNode> saved,
      boolean behind,
      Activity activity,
      double[] trace) {
    List<Outcome> outcomes = new ArrayList<>(concluded);
    outcomes.sort(Comparator.comparingInt(Outcome::node));
    Map<Integer, Reduction<?>> totals = sums.totals();
    dropRound();
    Counts all = counts.withControl(control, controlBytes);
    control = 0;
    controlBytes = 0;
    return new PartReport(
        part,
        number,
        totals,
        placed,
        all,
        stride == 0 ? new double[0] : sample(stride),
        outcomes,
        unanswered,
        saved,
        behind,
        activity,
        trace,
        List.of());
  }

  private double[] sample(int stride) {
    double[] sample = new double[PartReport.ESTIMATE_WORDS * placed];
    int end = 0;
    for (int local = 0; local < nodes.length; local++) {
      Point estimate = estimates[local];
      if (estimate != null && nodes[local] % stride == 0) {
        sample[end] = nodes[local];
        estimate.copyTo(sample, end + 1);
        end += PartReport.ESTIMATE_WORDS;
      }
    }
    return Arrays.copyOf(sample, end);
  }
}
