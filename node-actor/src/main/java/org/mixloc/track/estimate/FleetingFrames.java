package org.mixloc.track.estimate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;

/**
 * Eliminates the frames that last for one step only. They have left the state by the time that a
 * neighbour's place is last revised, so the force of that must already allow for their turning.
 */
final class FleetingFrames {
  /** For one frame: the information on its turn, and that which the turn shares with each axis. */
  private record Sums(double[] turn, Point[] shared) {}

  private final Circumstances node;
  private final Map<Variable.FrameTurn, Sums> frames = new HashMap<>();

  FleetingFrames(Circumstances node, List<StateRow> rows) {
    this.node = node;
    for (StateRow row : rows) {
      Variable.FrameTurn frame = frameOf(row);
      for (int at = 0; frame != null && row.kept && at < row.lines.size(); at++) {
        StateRow.Line line = row.lines.get(at);
        Sums sums =
            frames.computeIfAbsent(
                frame,
                unused ->
                    new Sums(
                        new double[Symmetric3.SIZE],
                        new Point[] {Point.ZERO, Point.ZERO, Point.ZERO}));
        Point turn = frame.own(line.linear().byTurn());
        Symmetric3.addOuter(sums.turn, 0, 1 / line.noise(), turn.x(), turn.y(), turn.z());
        Point own = line.linear().byParty()[0];
        Arrays.setAll(
            sums.shared, axis -> sums.shared[axis].plus(turn.times(own.get(axis) / line.noise())));
      }
    }
  }

  /** An equation's derivative by the node's own place, when its frame turns to fit. */
  Point slope(StateRow row, StateRow.Line line) {
    Point own = line.linear().byParty()[row.sighting.self()];
    Variable.FrameTurn frame = frameOf(row);
    Sums sums = frame == null ? null : frames.get(frame);
    if (frame == null || sums == null) {
      return own;
    }
    Point turn =
        Symmetric3.times(Symmetric3.inverse(sums.turn, 1, 3), frame.own(line.linear().byTurn()));
    return own.minus(
        new Point(sums.shared[0].dot(turn), sums.shared[1].dot(turn), sums.shared[2].dot(turn)));
  }

  private Variable.@Nullable FrameTurn frameOf(StateRow row) {
    Variable.FrameTurn frame = row.sighting.angles() == 0 ? null : node.frameOf(row.sighting);
    return frame == null || frame.lasts() ? null : frame;
  }
}
