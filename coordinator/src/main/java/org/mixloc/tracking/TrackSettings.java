package org.mixloc.tracking;

import java.util.List;
import java.util.Set;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.plan.RunSettings;
import org.mixloc.track.message.TrackSetup;

/**
 * The user's choices for a tracking run. Times are seconds.
 *
 * @param every between estimates; NaN to follow the readings
 * @param lag infinite for the whole log
 * @param acceleration NaN to have it learnt
 * @param still the free nodes that do not move
 * @param devices whether each node is simulated as a process of its own
 */
public record TrackSettings(
    RunSettings run,
    double every,
    double lag,
    double acceleration,
    Set<String> still,
    boolean devices) {
  /** What the nodes are told, on a site with these anchors and at steps of so many seconds. */
  public TrackSetup setup(Network site, List<Point> anchors, double seconds, int stride) {
    return new TrackSetup(
        site.dimension(),
        site.height().orElse(Double.NaN),
        site.earth(),
        TrackSetup.sideOf(anchors, site.dimension(), run.auto().side()),
        seconds,
        stride,
        (int) Math.min(TrackSetup.WHOLE_LOG, lag / seconds + 1e-9),
        acceleration,
        run.auto(),
        run.seed(),
        true);
  }
}
