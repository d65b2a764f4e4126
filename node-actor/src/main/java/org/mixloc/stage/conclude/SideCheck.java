package org.mixloc.stage.conclude;

import org.mixloc.geometry.Plane;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * Holds the final positions against the side that the user gave.
 *
 * @param nodes the free nodes that nothing else puts in doubt
 * @param heights the sum of their heights toward that side
 * @param sizes the sum of those heights' sizes
 * @param overruled those whose mirror image fits their rows clearly better
 */
record SideCheck(int nodes, double heights, double sizes, int overruled)
    implements Reduction<SideCheck> {
  record Take(Plane anchors) implements AutoStep<SideCheck> {
    @Override
    public SideCheck take(NodeState node, Inbox mail, Outbox out) {
      if (node.isAnchor() || node.assessment().hasRival()) {
        return none();
      }
      double height = anchors.height(node.at());
      return new SideCheck(
          1, height, Math.abs(height), node.assessment().isSidedAgainstRows() ? 1 : 0);
    }

    @Override
    public SideCheck none() {
      return new SideCheck(0, 0, 0, 0);
    }
  }

  /**
   * Doubts a node that is clearly on the other side, with its whole island or with no free
   * neighbour.
   */
  record Doubt(Plane anchors, boolean wholeIsland) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Neighbours around = node.neighbours();
      around.read(mail);
      if (anchors.height(node.at()) < -Thresholds.DISTINCT_SIGMAS * node.assessment().sigma()
          && (wholeIsland || !around.any(around::isMovable))) {
        node.assessment().doubt(Verdict.OTHER_SIDE);
      }
    }
  }

  /** Warns where the rows and the side disagree. Only flat anchors have sides to hold a node to. */
  static Script<Nothing> run(Task task) {
    Plane plane = task.sidedPlane().orElse(null);
    if (plane == null || task.anchors().count() < task.dimension()) {
      return Script.done();
    }
    return Script.ask(new Take(plane))
        .then(
            sums -> {
              boolean beyond =
                  sums.heights
                      < -Thresholds.ONE_SIDED * sums.sizes
                          - sums.nodes * task.anchors().thickness();
              if (sums.overruled > 0) {
                task.journal()
                    .warn(
                        "the measurements fit the mirror image better than the side that --side gives, which was kept; check it, and whether the ranges are biased");
              } else if (beyond) {
                task.journal()
                    .warn(
                        "the measurements put the nodes on the other side of the anchors than --side gives");
              }
              return Script.when(
                  task.hasFlatAnchors(),
                  () -> Script.ask(new Show()).thenAsk(new Doubt(plane, beyond)));
            });
  }

  @Override
  public SideCheck plus(SideCheck other) {
    return new SideCheck(
        nodes + other.nodes,
        heights + other.heights,
        sizes + other.sizes,
        overruled + other.overruled);
  }
}
