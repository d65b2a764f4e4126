package org.mixloc.track.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.SideHint;
import org.mixloc.verdict.Thresholds;

/**
 * What all the nodes of a tracking run agree on.
 *
 * @param height the exact height of every free node, or NaN
 * @param side a plane on whose positive side the user says that the nodes are
 * @param seconds that a step takes. Step k holds the readings after step k − 1 and up to its time
 * @param stride the steps from one estimate that is handed out to the next
 * @param lag the steps for which an estimate may wait, or {@link #WHOLE_LOG}
 * @param acceleration by about how much a velocity changes in a second; NaN to have it learnt
 * @param lockstep whether all nodes take each tick together, as no two devices do
 */
public record TrackSetup(
    int dimension,
    double height,
    Earth earth,
    @Nullable Plane side,
    double seconds,
    int stride,
    int lag,
    double acceleration,
    AutoOptions auto,
    long seed,
    boolean lockstep) {
  public static final int WHOLE_LOG = Integer.MAX_VALUE;

  /** The steps whose positions a node still revises with its neighbours. */
  public static final int WINDOW = 4;

  /** Nodes trade beliefs about this often, and at least four times a step. */
  private static final double TICK_SECONDS = 0.025;

  private static final int FEWEST_TICKS = 5;
  private static final int MOST_TICKS = 12;

  /** The plane of these anchors, facing the side that the user states, if they have sides. */
  public static @Nullable Plane sideOf(List<Point> anchors, int dimension, SideHint hint) {
    if (hint == SideHint.UNKNOWN || anchors.size() < dimension) {
      return null;
    }
    Spread spread = Spread.of(anchors, dimension);
    Point normal = spread.plane().normal();
    if (!Thresholds.isFlat(spread, spread.extent(0)) || !Thresholds.hasSides(normal, dimension)) {
      return null;
    }
    boolean agrees = (normal.get(dimension - 1) > 0) == (hint == SideHint.ABOVE);
    return new Plane(spread.centroid(), normal.times(agrees ? 1 : -1));
  }

  /** The same on a site that has become better known. A side, once it is known, stays. */
  public TrackSetup on(int known, Earth ground, List<Point> anchors) {
    Plane plane = side != null ? side : sideOf(anchors, known, auto.side());
    return new TrackSetup(
        known, height, ground, plane, seconds, stride, lag, acceleration, auto, seed, lockstep);
  }

  /** The same on a device, which hands out every step and keeps its own time. */
  public TrackSetup onDevice() {
    return new TrackSetup(
        dimension, height, earth, side, seconds, 1, lag, acceleration, auto, seed, false);
  }

  /** Whether a place is on the side that the user states. */
  public boolean allows(Point place) {
    return side == null || axes() < dimension || side.height(place) >= 0;
  }

  /** The coordinates that a free node has to find. */
  public int axes() {
    return Double.isNaN(height) ? dimension : 2;
  }

  /** A place, at the height that is given if one is. */
  public Point atHeight(Point place) {
    return Double.isNaN(height) ? place : new Point(place.x(), place.y(), earth.zAt(place, height));
  }

  /** How often a node reads its mail in a step. It answers at all but the last. */
  public int ticks() {
    return (int) Math.max(FEWEST_TICKS, Math.min(MOST_TICKS, seconds / TICK_SECONDS));
  }

  /** The steps in so many seconds, and at least so many steps. */
  public long steps(double duration, int least) {
    return Math.max(least, Math.round(duration / seconds));
  }
}
