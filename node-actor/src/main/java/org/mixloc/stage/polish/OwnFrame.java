package org.mixloc.stage.polish;

import java.util.List;
import org.mixloc.geometry.Moments;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.stage.DatumCensus;
import org.mixloc.stage.Task;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Transform;

/**
 * The frame of a shape that has no anchors: the centroid at the origin, x along the longest
 * principal axis and y along the next, each pointing to the side that reaches farther (a positive
 * third moment). If nothing measures scale, the nodes' mean distance to their neighbours is one.
 * Rows that know the vertical or the heading keep it, and so do given heights.
 */
final class OwnFrame {
  /**
   * The sums over the nodes.
   *
   * @param cubes Σ x³, Σ y³ and Σ z³
   * @param linkLength their mean distances to their neighbours
   */
  record Outline(Moments moments, Point cubes, double linkLength) implements Reduction<Outline> {
    @Override
    public Outline plus(Outline other) {
      return new Outline(
          moments.plus(other.moments), cubes.plus(other.cubes), linkLength + other.linkLength);
    }
  }

  record Trace() implements AutoStep<Outline> {
    @Override
    public Outline take(NodeState node, Inbox mail, Outbox out) {
      Point at = node.at();
      return new Outline(
          Moments.of(List.of(at)),
          new Point(at.x() * at.x() * at.x(), at.y() * at.y() * at.y(), at.z() * at.z() * at.z()),
          node.estimate().linkLength());
    }

    @Override
    public Outline none() {
      return new Outline(Moments.NONE, Point.ZERO, 0);
    }
  }

  private OwnFrame() {}

  /** Moves the nodes into the frame. */
  static Script<Nothing> adopt(Task task) {
    return Script.ask(new Trace())
        .then(outline -> Script.ask(new Transform(toAxes(task, outline))))
        .thenAsk(new Trace())
        .then(outline -> Script.ask(new Transform(halfTurn(task, outline.cubes()))));
  }

  private static Similarity toAxes(Task task, Outline outline) {
    DatumCensus grounding = task.census().grounding();
    Spread shape = new Spread(outline.moments(), tilts(task) ? 3 : 2);
    Point x = grounding.freedom().spins() ? shape.axis(0) : Point.axis(0);
    Point y = tilts(task) ? shape.axis(1) : new Point(-x.y(), x.x());
    Rotation rotation = new Rotation(x, y, x.cross(y));
    boolean heights = grounding.confined() > 0;
    double scale = task.census().fixesScale() || heights ? 1 : shape.count() / outline.linkLength();
    Point shift = rotation.apply(shape.centroid()).times(-scale);
    return new Similarity(scale, rotation, heights ? new Point(shift.x(), shift.y()) : shift);
  }

  private static boolean tilts(Task task) {
    DatumCensus grounding = task.census().grounding();
    return task.dimension() == 3 && grounding.freedom().tilts() && grounding.confined() == 0;
  }

  /** Only half turns are open here: a reflection would undo the handedness. */
  private static Similarity halfTurn(Task task, Point cubes) {
    double first = cubes.x() < 0 && task.census().grounding().freedom().spins() ? -1 : 1;
    double second = !tilts(task) ? first : cubes.y() < 0 ? -1 : 1;
    return new Similarity(
        1,
        new Rotation(
            new Point(first, 0, 0), new Point(0, second, 0), new Point(0, 0, first * second)),
        Point.ZERO);
  }
}
