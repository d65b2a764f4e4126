package org.mixloc.generate;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mixloc.network.Point;

/**
 * Moves each node about its home as a damped spring that random jolts drive. So nodes keep changing
 * course and neighbours, yet the swarm stays among its anchors.
 */
final class Wander {
  /** The root mean square of the way from home on each axis, in spacings. */
  private static final double STRAY = 0.3;

  private static final int SUBSTEPS = 8;

  /**
   * A node at one moment.
   *
   * @param shift its way from home
   * @param step its way since the last moment
   * @param yaw how far its body has turned about z since the start
   * @param turn the same since the last moment
   * @param seconds between two moments
   */
  record State(Point shift, Point step, Point velocity, double yaw, double turn, double seconds) {}

  private final Dice dice;
  private final int axes;
  private final double seconds;
  private final double speed;
  private final double frequency;
  private final Point[] shifts;
  private final Point[] velocities;
  private final double[] turns;
  private Point[] before;
  private int moment;

  /**
   * The speed is the root mean square on each axis, and a call of {@link #next} takes {@code
   * seconds}.
   */
  Wander(Recipe recipe, int axes, double speed, double seconds) {
    dice = new Dice(~recipe.seed).split();
    this.axes = axes;
    this.speed = speed;
    this.seconds = seconds;
    frequency = speed / (STRAY * recipe.spacing);
    shifts = new Point[recipe.nodes];
    velocities = new Point[recipe.nodes];
    Arrays.fill(shifts, Point.ZERO);
    Arrays.setAll(velocities, node -> dice.normal(axes).times(speed));
    before = shifts.clone();
    // A body turns steadily, unless its axes are to be the network's or those of a set-up.
    double pace = recipe.randomFrames && recipe.setups == 1 ? frequency * seconds : 0;
    Dice rates = new Dice(recipe.seed).at(1);
    turns = DoubleStream.generate(() -> pace * rates.normal()).limit(recipe.nodes).toArray();
  }

  /** Each node's state now; then time moves on. */
  State[] next() {
    State[] now = new State[shifts.length];
    Arrays.setAll(
        now,
        node ->
            new State(
                shifts[node],
                shifts[node].minus(before[node]),
                velocities[node],
                moment * turns[node],
                moment == 0 ? 0 : turns[node],
                seconds));
    before = shifts.clone();
    moment++;
    int substeps = (int) Math.ceil(SUBSTEPS * Math.max(1, frequency * seconds));
    double tick = seconds / substeps;
    double jolt = speed * Math.sqrt(2 * frequency * tick);
    for (int node = 0; node < shifts.length; node++) {
      for (int substep = 0; substep < substeps; substep++) {
        Point pull = velocities[node].plus(shifts[node].times(frequency)).times(frequency * tick);
        velocities[node] = velocities[node].minus(pull).plus(dice.normal(axes).times(jolt));
        shifts[node] = shifts[node].plus(velocities[node].times(tick));
      }
    }
    return now;
  }
}
