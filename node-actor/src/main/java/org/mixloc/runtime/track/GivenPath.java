package org.mixloc.runtime.track;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.verdict.Verdict;

/** Where an anchor is said to be. It goes on as it came from its last given position. */
public final class GivenPath {
  private double time;
  private Point position;
  private Point velocity = Point.ZERO;

  /** The last position of an earlier time. */
  private @Nullable Point before;

  private double timeBefore;
  private boolean moves;

  /** Times are seconds on any clock that does not jump. */
  public GivenPath(double time, Point position) {
    this.time = time;
    this.position = position;
  }

  /** Takes a position, unless a later one is known. A second of one time replaces the first. */
  public void add(double at, Point given) {
    if (at < time) {
      return;
    } else if (at > time) {
      before = position;
      timeBefore = time;
    }
    moves |= !given.equals(position);
    velocity = before == null ? Point.ZERO : given.minus(before).times(1 / (at - timeBefore));
    time = at;
    position = given;
  }

  public boolean moves() {
    return moves;
  }

  public Point at(double when) {
    return moves ? position.plus(velocity.times(when - time)) : position;
  }

  /** As its node shows it to others, at a step that takes so many seconds. */
  public Belief belief(long step, double seconds) {
    return Belief.ofAnchor(step, at(step * seconds), velocity.times(seconds));
  }

  /** As a frame shows it at such a step. */
  public Bulletin bulletin(String id, long step, double seconds) {
    return Bulletin.of(
        id,
        List.of(new TrackEstimate(step, Verdict.ANCHOR, at(step * seconds), null, null)),
        List.of());
  }
}
