package org.mixloc.runtime.link;

import org.mixloc.runtime.fault.Faults;

/**
 * One link's round trip, smoothed with the gains of TCP's retransmission timer (RFC 6298). Unlike
 * TCP's, the timer never backs off: a loss here is no sign of congestion, and a round waits for its
 * unluckiest message.
 */
final class RoundTrip {
  private static final double MEAN_GAIN = 1.0 / 8;
  private static final double DEVIATION_GAIN = 1.0 / 4;
  private static final double DEVIATIONS = 4;

  private double meanMicros = Double.NaN;
  private double deviationMicros;
  private long timeoutMicros;

  /** Until it has a sample, the link waits this long. */
  RoundTrip(long firstTimeoutMicros) {
    timeoutMicros = firstTimeoutMicros;
  }

  void add(long sampleMicros) {
    if (Double.isNaN(meanMicros)) {
      meanMicros = (double) sampleMicros;
      deviationMicros = sampleMicros / 2.0;
    } else {
      deviationMicros += DEVIATION_GAIN * (Math.abs(sampleMicros - meanMicros) - deviationMicros);
      meanMicros += MEAN_GAIN * (sampleMicros - meanMicros);
    }
    timeoutMicros =
        Math.round(meanMicros + Math.max(Faults.MIN_RETRY_MICROS, DEVIATIONS * deviationMicros));
  }

  /** How long to wait for a receipt before sending again. */
  long timeoutMicros() {
    return timeoutMicros;
  }
}
