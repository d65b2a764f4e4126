package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.track.message.Belief;

/** Puts a hypothesis into the form in which neighbours get it. */
final class Showing {
  private Showing() {}

  /** The covariance is the one that the node last reported. */
  static Belief of(Hypothesis track, Covariance reported) {
    Circumstances node = track.node;
    StateLayout layout = track.layout;
    double seconds = node.setup.seconds();
    List<double[]> lanes =
        track.cooperation == null ? List.of(track.posterior().mean()) : track.cooperation.show();
    double[] state = lanes.get(0);
    Point place = track.place(state, 0);
    List<Point> ways = new ArrayList<>(List.of(layout.velocity(state).times(seconds)));
    for (int age = 1; age < layout.window(); age++) {
      ways.add(track.place(state, age).minus(place));
    }
    List<Point> errors = new ArrayList<>();
    for (double[] sample : lanes.subList(1, lanes.size())) {
      errors.add(layout.point(sample, 0));
      errors.add(layout.velocity(sample).times(seconds));
      for (int age = 1; age < layout.window(); age++) {
        errors.add(layout.point(sample, layout.place(age)));
      }
    }
    double hardest = node.hardestAcceleration();
    double speedVariance =
        layout.moves() ? track.wary.trace(layout.velocity(), layout.axes()) / layout.axes() : 0;
    double doubt = seconds * seconds * (speedVariance + hardest * hardest * seconds / 3);
    return Belief.rounded(
        track.step,
        track.step - track.born,
        node.setup.dimension(),
        place,
        ways,
        errors,
        reported,
        doubt,
        node.bias);
  }
}
