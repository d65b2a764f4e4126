package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Components;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.sighting.Sighting;

/** Puts a hypothesis, and the rows in its frames, into the form in which neighbours get them. */
final class Showing {
  /** A frame's rows are told in the anchors' axes once no angle of it has a larger sigma. */
  private static final double KNOWN_TURN = 0.1;

  private Showing() {}

  /** The covariance is the one that the node last reported, and the age how long it has led. */
  static Belief of(Hypothesis track, Covariance reported, long age) {
    Circumstances node = track.node;
    StateLayout layout = track.layout;
    double seconds = node.setup.seconds();
    List<double[]> lanes =
        track.cooperation == null ? List.of(track.posterior().mean()) : track.cooperation.show();
    double[] state = lanes.get(0);
    Point place = track.place(state, 0);
    List<Point> ways = new ArrayList<>(List.of(layout.velocity(state).times(seconds)));
    for (int back = 1; back < layout.window(); back++) {
      ways.add(track.place(state, back).minus(place));
    }
    List<Point> errors = new ArrayList<>();
    for (double[] sample : lanes.subList(1, lanes.size())) {
      errors.add(layout.point(sample, 0));
      errors.add(layout.velocity(sample).times(seconds));
      for (int back = 1; back < layout.window(); back++) {
        errors.add(layout.point(sample, layout.place(back)));
      }
    }
    double hardest = node.hardestAcceleration();
    double speedVariance =
        layout.moves() ? track.wary.trace(layout.velocity(), layout.axes()) / layout.axes() : 0;
    double doubt = seconds * seconds * (speedVariance + hardest * hardest * seconds / 3);
    return Belief.rounded(
        track.step, age, node.setup.dimension(), place, ways, errors, reported, doubt, node.bias);
  }

  /** An own vector of a lasting frame in the anchors' axes; null while that frame is loose. */
  static @Nullable TimedRow inWorld(Hypothesis leader, Sighting row) {
    Variable.FrameTurn frame = leader.node.frameOf(row);
    Quaternion rotation = leader.rotation(frame, leader.posterior().mean());
    double variance = rotation == null ? 0 : leader.turnVariance(frame);
    if (rotation == null || variance > KNOWN_TURN * KNOWN_TURN) {
      return null;
    }
    rotation =
        frame.isBody()
            ? rotation.after(Quaternion.about(leader.turnSinceMark(row.row())))
            : rotation;
    Readings own = row.reading();
    Readings turned =
        Components.restated(
            own,
            rotation.apply(own.vector(0)),
            own.sigma(0),
            own.setup(0).withAxes(Axes.WORLD),
            null);
    return row.row().reading(turned, row.row().parties(), variance);
  }
}
