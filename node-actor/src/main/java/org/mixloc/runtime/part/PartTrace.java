package org.mixloc.runtime.part;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/** The estimates that a part's nodes had at every so many rounds, until they are reported. */
final class PartTrace {
  private final PartSeed seed;
  private DoubleStream.Builder words = DoubleStream.builder();

  PartTrace(PartSeed seed) {
    this.seed = seed;
  }

  boolean wants(long round) {
    return seed.traceEvery() > 0 && round % seed.traceEvery() == 0;
  }

  void add(long round, long nowMicros, int local, @Nullable Point estimate) {
    if (seed.anchors()[local] == null) {
      words.add((double) round).add((double) nowMicros).add(seed.layout().nodes()[local]);
      for (int axis = 0; axis < 3; axis++) {
        words.add(estimate == null ? Double.NaN : estimate.get(axis));
      }
    }
  }

  void addAll(long round, long nowMicros, Answers answers) {
    for (int local = 0; local < seed.layout().size(); local++) {
      add(round, nowMicros, local, answers.estimate(local));
    }
  }

  /** What was added since the last call, as {@link PartReport#trace} has it. */
  double[] take(long nowMicros) {
    double[] taken = words.build().toArray();
    words = DoubleStream.builder();
    for (int at = 1; at < taken.length; at += PartReport.TRACE_WORDS) {
      taken[at] -= (double) nowMicros;
    }
    return taken;
  }
}
