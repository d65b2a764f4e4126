package org.mixloc.tracking;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixloc.log.TimeSpelling;

/**
 * The times at which nodes have a state.
 *
 * @param first a step
 * @param origin its time, in seconds
 * @param seconds that a step takes
 * @param stride the steps from one estimate that is handed out to the next
 * @param interval between the readings, in seconds, but not less than the usual step
 */
record TimeGrid(long first, double origin, double seconds, int stride, double interval) {
  static final double USUAL_SECONDS = 0.1;

  /** Times that are closer than this share of the usual step belong to one burst of readings. */
  private static final double BURST = 0.95;

  private static final int BURSTS_TO_SEE = 4;

  /** Whether these first times, in rising order, show how often readings come. */
  static boolean isShownBy(double[] times) {
    return burstStarts(times).length >= BURSTS_TO_SEE;
  }

  /** The grid for a log that starts with these times. {@code every} may be NaN. */
  static TimeGrid of(double[] times, double every) {
    int[] starts = burstStarts(times);
    double[] intervals = new double[starts.length - 1];
    double[] silences = new double[intervals.length];
    Arrays.setAll(intervals, burst -> times[starts[burst + 1]] - times[starts[burst]]);
    Arrays.setAll(silences, burst -> times[starts[burst + 1]] - times[starts[burst + 1] - 1]);
    double own = USUAL_SECONDS;
    if (intervals.length > 0 && median(silences) > USUAL_SECONDS / BURST) {
      own = rounded(intervals);
    }
    int stride = Double.isNaN(every) ? 1 : (int) Math.max(1, Math.ceil(every / own - 0.05));
    double seconds = Double.isNaN(every) ? own : every / stride;
    // A burst is used best by a step that ends with it.
    boolean bursts = intervals.length > 0 && silences[0] > intervals[0] / 2;
    return new TimeGrid(0, times[bursts ? starts[1] - 1 : 0], seconds, stride, own);
  }

  /** A time in steps. One within rounding of a step is that step. */
  double steps(double time) {
    double steps = (time - origin) / seconds;
    double nearest = Math.rint(steps);
    return first
        + (Math.abs(steps - nearest) * seconds < 2 * TimeSpelling.RESOLUTION ? nearest : steps);
  }

  double timeOf(long step) {
    return origin + (step - first) * seconds;
  }

  /** The steps in so many of the readings' intervals. */
  long intervals(int count) {
    return Math.round(count * interval / seconds);
  }

  /** The first step from this one on whose estimates are handed out. */
  long nextShown(long step) {
    return Math.floorDiv(step + stride - 1, stride) * stride;
  }

  /** The same steps on a clock that shows this time at this step. */
  TimeGrid through(long step, double time) {
    return new TimeGrid(step, time, seconds, stride, interval);
  }

  private static int[] burstStarts(double[] times) {
    IntStream.Builder starts = IntStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < times.length; index++) {
      if (times[index] - last >= BURST * USUAL_SECONDS) {
        last = times[index];
        starts.add(index);
      }
    }
    return starts.build().toArray();
  }

  /** The median, to the microsecond if the intervals are regular, and else to two digits. */
  private static double rounded(double[] intervals) {
    double median = median(intervals);
    boolean regular =
        Arrays.stream(intervals)
            .allMatch(one -> Math.abs(one - median) < 2 * TimeSpelling.RESOLUTION);
    return regular
        ? Math.rint(median * 1e6) / 1e6
        : BigDecimal.valueOf(median).round(new MathContext(2)).doubleValue();
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }
}
