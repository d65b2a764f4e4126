package org.mixloc.rounds;

import java.util.List;
import java.util.Optional;
import org.mixloc.runtime.link.Counts;

/**
 * The metrics at one moment of a run.
 *
 * @param clockSeconds time on the engine's clock, where {@code seconds} is real time
 * @param residual the phase's own measure of what is left to do, or NaN
 * @param error the root-mean-square error of the frame, or NaN
 * @param dropped the messages that the transport dropped although no fault asked for it
 * @param events the faults and recoveries since the snapshot before
 */
public record Snapshot(
    long round,
    double seconds,
    double clockSeconds,
    String phase,
    double residual,
    double error,
    int placed,
    Counts traffic,
    long dropped,
    List<String> events,
    Optional<SampledFrame> frame) {
  Snapshot withoutFrame() {
    return new Snapshot(
        round,
        seconds,
        clockSeconds,
        phase,
        residual,
        error,
        placed,
        traffic,
        dropped,
        events,
        Optional.empty());
  }
}
