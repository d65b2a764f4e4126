package org.mixloc.stage.multilateration;

import org.mixloc.network.Point;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;

/**
 * The starts of an island that is not {@link Task#isPlain}. Its shape cannot turn freely as it
 * grows, and more than anchors say where it belongs.
 */
public final class DatumStart {

  /** A guess is taken to be good to this share of a link, and two never start in one place. */
  private static final double GUESS_ERROR = 0.05;

  private static final double JITTER = 1e-3;

  /** Free nodes take their guess or their fix. Counts those that have neither. */
  record TakeRough(double link) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      Point rough = node.isAnchor() ? null : node.roughPlace();
      if (rough != null) {
        double sigma = node.estimate().fixes().sigma();
        node.estimate()
            .place(rough.plus(nudge(node, link)), sigma > 0 ? sigma : GUESS_ERROR * link);
      }
      return !node.estimate().hasPosition();
    }
  }

  /** The nodes that no multilateration reached take some place. */
  record Strand(double link) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Estimate estimate = node.estimate();
      Estimate.Saved before = estimate.beforeTrial();
      if (!estimate.hasPosition()) {
        estimate.place(
            before != null
                ? before.position()
                : estimate.fixes().completedBy(nudge(node, link / JITTER)),
            link);
      }
    }
  }

  private DatumStart() {}

  /** Whether most free nodes have a guess or a fix to start from. */
  public static boolean hasRoughPlaces(Task task) {
    return 2 * task.census().grounding().rough().count() > task.freeNodes();
  }

  /** Puts those nodes there, and counts the others. */
  public static Script<Count> takeRoughPlaces(Task task) {
    return Script.ask(new TakeRough(task.typicalLength()));
  }

  /** Where no node has a whole place of its own, a multilateration may never begin. */
  static Script<Nothing> placeTheRest(Task task) {
    return Script.when(
        task.anchors().count() == 0 && !task.isPlain(),
        () -> Script.ask(new Strand(task.typicalLength())));
  }

  private static Point nudge(NodeState node, double link) {
    return Mixer.inCube(node.setup().random(9), node.dimension()).times(JITTER * link);
  }
}
