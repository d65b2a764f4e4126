package org.mixloc.stage.audit;

import java.util.List;
import org.mixloc.geometry.Moments;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Axes;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.multilateration.Multilateration;
import org.mixloc.stage.multilateration.MultilaterationNode;
import org.mixloc.stage.multilateration.Priority;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * A multilateration over finished positions, which certifies the nodes that have no other place;
 * and its steps.
 */
final class Certification {
  /**
   * Whether a multilateration of this audit has reached the node, which is then no use as a seed.
   */
  private static final Workspace<Visit> REACHED = Workspace.lasting(node -> new Visit());

  private static final class Visit {
    boolean reached;
  }

  /** Withdraws every proof but the anchors'. */
  record Reopen() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.assessment().reopen();
      if (node.setup().degree() == 0 && node.estimate().isTethered()) {
        node.assessment().certify();
      }
      node.drop(REACHED);
      MultilaterationNode.reset(node);
    }
  }

  /** The nodes that no multilateration has reached bid to be the next seed. */
  record Nominate(int salt) implements AutoStep<Priority> {
    @Override
    public Priority take(NodeState node, Inbox mail, Outbox out) {
      return node.get(REACHED).reached || node.assessment().isCertified()
          ? none()
          : Priority.forSeed(node, -salt);
    }

    @Override
    public Priority none() {
      return Priority.NONE;
    }
  }

  /** Only the seed counts as known or, if there is none, only certified nodes do. */
  record Begin(Priority seed) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      begin(
          node,
          seed.isMade() ? seed.node() == node.setup().self() : node.assessment().isCertified(),
          out);
    }
  }

  /**
   * What a multilateration reached.
   *
   * @param moments of the certified nodes in it, which hold its shape
   * @param handed whether any node in it has rows that tell left from right
   */
  record Footing(Moments moments, boolean handed) implements Reduction<Footing> {
    static final Footing NONE = new Footing(Moments.NONE, false);

    @Override
    public Footing plus(Footing other) {
      return new Footing(
          other.moments.count() == 0 ? moments : moments.plus(other.moments),
          handed || other.handed);
    }
  }

  /**
   * How far a multilateration got.
   *
   * @param pickedMirror whether it chose its frame's handedness freely
   */
  record Reach(int nodes, boolean pickedMirror) {
    /**
     * Among right-handed frames a mirror is no free choice, and what followed from it is no proof.
     */
    boolean proves(Footing footing) {
      return !(pickedMirror && footing.handed());
    }
  }

  record SumFooting() implements AutoStep<Footing> {
    @Override
    public Footing take(NodeState node, Inbox mail, Outbox out) {
      if (!node.estimate().isKnown()) {
        return none();
      }
      return new Footing(
          node.assessment().isCertified() ? Moments.of(List.of(node.at())) : Moments.NONE,
          !Models.invariances(node.setup().rows(), node.dimension(), node.estimate().reference())
              .contains(Motion.MIRROR));
    }

    @Override
    public Footing none() {
      return Footing.NONE;
    }
  }

  /**
   * Ends the multilateration, which may certify those that it reached. Counts the nodes that remain
   * uncertified.
   */
  record End(boolean certifies) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isKnown()) {
        node.get(REACHED).reached = true;
        if (certifies) {
          node.assessment().certify();
        }
      }
      node.estimate().setKnown(true);
      node.estimate().referTo(Reference.FULL);
      MultilaterationNode.forget(node);
      return !node.assessment().isCertified();
    }
  }

  private final Multilateration multilateration;

  private final NoiseEstimate noise;

  /** How many nodes after a seed only fix the frame, and so join whatever their grade. */
  private final int frameNodes;

  /** The directions in which the first of them must be held, lest it take a length for granted. */
  private final int firstSupport;

  private final boolean picksMirror;
  private boolean pickedMirror;

  private Certification(Task task, Fit fit, Priority seed, Axes axes) {
    multilateration = Multilateration.auditing(task, fit);

    noise = fit.noise();
    int turns = axes == Axes.LEVEL ? 1 : 0;
    // Rises alone leave the scale of the plan free.
    int unheld = turns + (task.census().hasLengths() ? 0 : 1);
    frameNodes = !seed.isMade() ? 0 : axes == Axes.OWN ? task.dimension() : unheld > 0 ? 2 : 0;
    int length = !task.isPlain() && task.census().hasLengths() ? 1 : 0;
    firstSupport = axes == Axes.OWN ? length : task.dimension() - unheld;
    picksMirror = axes != Axes.WORLD;
  }

  /**
   * Spreads from a seed whose frame keeps these of the anchors' axes, or with none from the
   * certified nodes.
   */
  static Script<Reach> spread(Task task, Fit fit, Priority seed, Axes axes) {
    return Script.ask(new Begin(seed))
        .then(() -> new Certification(task, fit, seed, axes).advance(1));
  }

  /** Spreads from so many nodes, with which all nodes have just {@link #begin begun}. */
  static Script<Reach> goOn(Task task, Fit fit, int known) {
    return known == 0
        ? Script.done(new Reach(0, false))
        : new Certification(task, fit, Priority.NONE, Axes.OWN).advance(known);
  }

  static void begin(NodeState node, boolean known, Outbox out) {
    node.estimate().setKnown(known);

    MultilaterationNode.forget(node);
    node.show(out);
  }

  private Script<Reach> advance(int reached) {
    // The k-th node after the seed must be tied to the earlier ones by k things, or the frame would
    // take for granted a relation that nobody measured. The last may only pick a mirror.
    multilateration.demandSupport(reached == 1 ? firstSupport : Math.min(reached, frameNodes));
    return multilateration
        .advance(noise)
        .then(
            joined -> {
              Priority best = multilateration.bestPriority();
              if (joined == 0
                  && best.isMade()
                  && (reached < frameNodes
                      || (reached == frameNodes && picksMirror && best.discrete()))) {
                pickedMirror |= reached == frameNodes;
                return multilateration.guessOne();
              }
              return Script.done(joined);
            })
        .then(
            joined ->
                joined > 0
                    ? advance(reached + joined)
                    : Script.done(new Reach(reached, pickedMirror)));
  }
}
