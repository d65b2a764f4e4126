package org.mixloc.generate;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.network.Point;

/** The path of a tag that goes from one point of a room to the next. */
final class Stroll {
  private static final double TICK = 0.01;

  /** It keeps this share of the room's size from the walls. */
  private static final double MARGIN = 0.1;

  private final List<Point> places = new ArrayList<>();
  private final List<Double> jumps = new ArrayList<>();
  private final Dice dice;
  private final Point room;

  /** In a room that reaches from the origin to this corner, for so many seconds. */
  Stroll(Dice dice, Point room, SceneFamily family, double seconds) {
    this.dice = dice;
    this.room = room;
    // Troubles of the sensors meet every way of moving.
    SceneFamily gait =
        family.compareTo(SceneFamily.JUMPS) <= 0 ? family : SceneFamily.values()[dice.below(3)];
    double speed =
        gait == SceneFamily.STILL ? 0 : dice.uniform(0.3, gait == SceneFamily.TURNS ? 2 : 1.5);
    double rounding =
        gait == SceneFamily.WALK || gait == SceneFamily.JUMPS ? dice.uniform(1, 2) : TICK;
    Point at = anywhere();
    Point goal = anywhere();
    Point velocity = Point.ZERO;
    double resumes = 0;
    double nextJump = gait == SceneFamily.JUMPS ? dice.uniform(10, 30) : Double.POSITIVE_INFINITY;
    for (int tick = 0; tick * TICK <= seconds + TICK; tick++) {
      double time = tick * TICK;
      if (time >= nextJump) {
        at = anywhere();
        jumps.add(time);
        nextJump += dice.uniform(10, 40);
      }
      if (at.distance(goal) < speed * (rounding + TICK)) {
        goal = anywhere();
        resumes = gait == SceneFamily.PAUSES ? time + dice.uniform(2, 25) : 0;
      }
      places.add(at);
      Point wanted = time < resumes ? Point.ZERO : goal.minus(at).unit().times(speed);
      velocity = velocity.plus(wanted.minus(velocity).times(TICK / rounding));
      at = at.plus(velocity.times(TICK));
    }
  }

  Point at(double time) {
    int tick = (int) (time / TICK + 1e-6);
    Point before = places.get(tick);
    return before.plus(
        places.get(tick + 1).minus(before).times(Math.max(0, time / TICK - tick - 1e-6)));
  }

  List<Double> jumps() {
    return jumps;
  }

  private Point anywhere() {
    return new Point(
        room.x() * dice.uniform(MARGIN, 1 - MARGIN),
        room.y() * dice.uniform(MARGIN, 1 - MARGIN),
        room.z() * dice.uniform(MARGIN, 1 - 3 * MARGIN));
  }
}
