package org.mixloc.track;

import java.util.ArrayDeque;
import java.util.Deque;
import org.mixloc.network.Point;

/** An anchor's latest states. They are exact, and it keeps its course until it is given another. */
final class GivenCourse {
  private final TrackSetup setup;
  private final Deque<Course> courses = new ArrayDeque<>();
  private double[] states = Contact.NOTHING;
  private int last;
  private double drift;
  private boolean moves;

  GivenCourse(TrackSetup setup) {
    this.setup = setup;
  }

  void add(int step, Course course) {
    if (!courses.isEmpty()) {
      Point turn = course.velocity().minus(courses.getLast().velocity());
      drift += (turn.dot(turn) - drift) / setup.beat();
    }
    moves |= !courses.isEmpty() || course.velocity().norm() > 0;
    if (step != last + 1) {
      courses.clear();
    }
    last = step;
    courses.addLast(course);
    if (courses.size() > setup.window()) {
      courses.removeFirst();
    }
    int stride = Belief.stride(setup);
    states = new double[courses.size() * stride];
    int at = 0;
    for (Course each : courses) {
      states[at + Belief.LEVEL] = each.position().z();
      for (int axis = 0; axis < setup.axes(); axis++) {
        states[at + Belief.LANES + axis] = each.position().get(axis);
        states[at + Belief.LANES + setup.axes() + axis] = each.velocity().get(axis);
      }
      at += stride;
    }
  }

  /** The states up to this step, as a {@link Belief} holds them. */
  double[] statesAt(int step) {
    if (moves && step > last) {
      add(step, courses.getLast().after(step - last));
    }
    return states;
  }

  /** A neighbour that has not heard from a moving anchor cannot know its turns. */
  Point growth() {
    return new Point(0, drift, drift / 3);
  }
}
