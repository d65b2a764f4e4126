package org.mixloc.script.auto;

import org.mixloc.auto.Alignment;
import org.mixloc.auto.AutoStep;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/**
 * The frame of a shape that has no anchors: the centroid at the origin, x along the longest
 * principal axis and y along the next, each pointing to the side that reaches farther (a positive
 * third moment). With no lengths measured, the nodes' mean distance to their neighbours is one.
 */
final class OwnFrame {
  private OwnFrame() {}

  /** Moves the nodes into the frame, and gives their spread there. */
  static Spread adopt(Problem problem) {
    Rounds rounds = problem.rounds();
    boolean solid = problem.dimension() == 3;
    Tally sums = rounds.run(AutoStep.SUM_SHAPE);
    Spread shape = spread(sums, problem);
    Point x = shape.axis(0);
    Point y = solid ? shape.axis(1) : new Point(-x.y(), x.x());
    Rotation toAxes = new Rotation(x, y, x.cross(y));
    double scale = problem.census().hasLengths() ? 1 : shape.count() / sums.sum(Alignment.REACH);
    rounds.run(
        AutoStep.TRANSFORM,
        new Similarity(scale, toAxes, toAxes.apply(shape.centroid()).times(-scale)).encode());

    // Only half turns are open here: a reflection would undo the handedness.
    sums = rounds.run(AutoStep.SUM_SHAPE);
    double first = sums.sum(Alignment.CUBES) < 0 ? -1 : 1;
    double second = !solid ? first : sums.sum(Alignment.CUBES + 1) < 0 ? -1 : 1;
    Rotation halfTurn =
        new Rotation(
            new Point(first, 0, 0), new Point(0, second, 0), new Point(0, 0, first * second));
    rounds.run(AutoStep.TRANSFORM, new Similarity(1, halfTurn, Point.ZERO).encode());
    return spread(sums, problem);
  }

  private static Spread spread(Tally sums, Problem problem) {
    return new Spread(sums.reserve(Spread.SUMS), 0, problem.dimension());
  }
}
