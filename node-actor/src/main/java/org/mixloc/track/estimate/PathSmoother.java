package org.mixloc.track.estimate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Status;
import org.mixloc.track.filter.Filtered;
import org.mixloc.track.filter.Gaussian;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.verdict.Verdict;

/** Holds a node's estimates back for the lag, and smooths them with what has come since. */
final class PathSmoother {
  /** A pass back over the lag is made this many times in the length of the lag. */
  private static final int PASSES = 4;

  /**
   * A step as it was judged at its own time.
   *
   * @param alone whether its leading hypothesis had no rival
   */
  private record Judged(TrackEstimate estimate, @Nullable PathEntry leader, boolean alone) {}

  private final Circumstances node;
  private final Deque<Judged> waiting = new ArrayDeque<>();

  PathSmoother(Circumstances node) {
    this.node = node;
  }

  void add(TrackEstimate estimate, @Nullable PathEntry leader, boolean alone) {
    waiting.add(new Judged(estimate, leader, alone));
  }

  /** The estimates that can wait no longer, and a few more so that the next pass can. */
  List<TrackEstimate> due(long step) {
    int lag = node.setup.lag();
    return waiting.isEmpty() || step - waiting.getFirst().estimate.step() < lag
        ? List.of()
        : release(step - lag + lag / PASSES);
  }

  /** Those up to a step, in the order of time. */
  @SuppressWarnings("ReferenceEquality") // It asks whether a hypothesis led at the time.
  List<TrackEstimate> release(long upTo) {
    if (waiting.isEmpty()) {
      return List.of();
    }
    // A still node has always been where it is now.
    TrackEstimate last = waiting.getLast().estimate;
    Deque<TrackEstimate> released = new ArrayDeque<>();
    PathEntry entry = null;
    Filtered smoothed = null;
    boolean sure = false;
    for (Iterator<Judged> back = waiting.descendingIterator(); back.hasNext(); ) {
      Judged judged = back.next();
      TrackEstimate estimate = judged.estimate;
      PathEntry earlier = entry == null ? null : entry.before;
      if (entry != null && smoothed != null && earlier != null && earlier.step == estimate.step()) {
        sure &= !entry.merged;
        smoothed = earlier.filtered.smoothedBy(smoothed);
        entry = earlier;
      } else {
        entry = judged.leader;
        smoothed = entry == null ? null : entry.filtered;
        sure = false;
      }
      sure |= judged.alone && entry == judged.leader && estimate.status() == Status.LOCALIZED;
      if (estimate.step() <= upTo) {
        back.remove();
        released.addFirst(
            !node.moves
                ? last.at(estimate.step())
                : entry == null || smoothed == null
                    ? estimate
                    : revised(judged, entry, smoothed, sure));
      }
    }
    return List.copyOf(released);
  }

  /** Lets go of a hypothesis's past as far as no estimate waits for it. */
  void trim(@Nullable PathEntry latest) {
    long first = waiting.isEmpty() ? Long.MAX_VALUE : waiting.getFirst().estimate.step();
    for (PathEntry entry = latest; entry != null; entry = entry.before) {
      if (entry.step <= first) {
        entry.before = null;
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // It asks whether this hypothesis led at the time.
  private TrackEstimate revised(Judged judged, PathEntry entry, Filtered smoothed, boolean sure) {
    TrackEstimate estimate = judged.estimate;
    Gaussian state = new BiasAverage(node, entry.layout, smoothed.state()).state();
    Variable.FrameTurn body = node.body();
    Quaternion orientation =
        entry.body == null || (!sure && estimate.orientation() == null)
            ? estimate.orientation()
            : Quaternion.about(body.in(state.mean(), entry.layout.indexOf(body)))
                .after(entry.body)
                .unit();
    Verdict verdict =
        estimate.status() == Status.UNLOCALIZED || (!sure && entry == judged.leader)
            ? estimate.verdict()
            : sure ? Verdict.LOCALIZED : Verdict.TWO_PLACES;
    return new TrackEstimate(
            estimate.step(),
            verdict,
            node.setup.atHeight(entry.layout.point(state.mean(), 0)),
            entry.layout.covariance(state, 0).times(entry.widening),
            orientation)
        .as(verdict);
  }
}
