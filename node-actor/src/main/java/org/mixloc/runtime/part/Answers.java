package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;

/** What a part's nodes last said, and the reports made of it. */
final class Answers {
  private final PartSeed seed;
  private final int[] nodes;
  private final RoundSums sums = new RoundSums();
  private final List<Outcome> concluded = new ArrayList<>();
  private final @Nullable Point[] estimates;
  private final boolean[] awake;

  private final int[] islands;
  private DoubleStream.Builder trace = DoubleStream.builder();
  private int placed;
  private long control;
  private long controlBytes;

  /** The last step that a node took, and its size. Most parts hold one island. */
  private @Nullable Step<?, ?> ordered;

  private int orderBytes;

  Answers(PartSeed seed) {
    this.seed = seed;
    nodes = seed.layout().nodes();
    islands = new int[nodes.length];
    estimates = new Point[nodes.length];
    awake = new boolean[nodes.length];
  }

  void begin(Epoch epoch) {
    Arrays.setAll(islands, local -> epoch.islandOf(nodes[local]));
    sums.take();
    concluded.clear();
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

  /** Counts the order and the answer too, as if each node had its own way to whoever leads. */
  @SuppressWarnings("ReferenceEquality") // It only spares measuring one step again.
  void noteRound(int local, Step<?, ?> step, Outbox answer) {
    orderBytes = step == ordered ? orderBytes : WordCodec.size(step);
    ordered = step;
    control += 2;
    controlBytes += orderBytes + WordCodec.size(answer.sum());
    noteEstimate(local, answer.estimate());
    sums.put(islands[local], local, answer.sum());
    awake[local] = answer.isAwake();
    Outcome outcome = answer.outcome();
    if (outcome != null) {
      concluded.add(outcome);
    }
  }

  /** Keeps a free node's estimate until the next report, if the run traces this round. */
  void trace(long round, long nowMicros, int local, @Nullable Point estimate) {
    if (isTraced(round) && seed.anchors()[local] == null) {
      trace.add((double) round).add((double) nowMicros).add(nodes[local]);
      for (int axis = 0; axis < 3; axis++) {
        trace.add(estimate == null ? Double.NaN : estimate.get(axis));
      }
    }
  }

  void traceAll(long round, long nowMicros) {
    for (int local = 0; isTraced(round) && local < nodes.length; local++) {
      trace(round, nowMicros, local, estimates[local]);
    }
  }

  void forget(int local) {
    placed -= estimates[local] == null ? 0 : 1;
    estimates[local] = null;
  }

  boolean isAwake(int local) {
    return awake[local];
  }

  /** A stride of 0 asks for no estimates. */
  PartReport report(
      int number,
      Counts counts,
      int stride,
      int unanswered,
      List<SavedNode> saved,
      boolean behind,
      Activity activity,
      long nowMicros) {
    List<Outcome> outcomes = List.copyOf(concluded);
    concluded.clear();
    double[] traced = trace.build().toArray();
    trace = DoubleStream.builder();
    for (int at = 1; at < traced.length; at += PartReport.TRACE_WORDS) {
      traced[at] -= (double) nowMicros;
    }
    Counts all = counts.withControl(control, control * Counts.HEADER_BYTES + controlBytes);
    control = 0;
    controlBytes = 0;
    return new PartReport(
        seed.part(),
        number,
        sums.take(),
        placed,
        all,
        stride == 0 ? new double[0] : sample(stride),
        outcomes,
        unanswered,
        saved,
        behind,
        activity,
        traced,
        List.of());
  }

  private boolean isTraced(long round) {
    return seed.traceEvery() > 0 && round % seed.traceEvery() == 0;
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
