package org.mixloc.stage.audit;

import java.util.List;
import org.mixloc.geometry.Moments;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Sum;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.wave.Bid;
import org.mixloc.stage.wave.WaveNode;
import org.mixloc.stage.wave.WaveScript;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * A wave over finished positions, which certifies the nodes that have no other place; and its
 * steps.
 */
final class Certification {
  /** A wave this wide is likely to go on without cues. */
  private static final int QUICK_WIDTH = 20;

  /** Whether a wave of this audit has reached the node, which is then no use as a seed. */
  private static final Workspace<boolean[]> REACHED = Workspace.lasting(node -> new boolean[1]);

  /** Withdraws every proof but the anchors'. */
  record Reopen() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.assessment().reopen();
      node.drop(REACHED);
      WaveNode.forget(node);
    }
  }

  /** The nodes that no wave has reached bid to be the next seed. */
  record Nominate(int salt) implements AutoStep<Bid> {
    @Override
    public Bid take(NodeState node, Inbox mail, Outbox out) {
      return node.get(REACHED)[0] || node.assessment().isCertified()
          ? none()
          : Bid.forSeed(node.setup(), -salt);
    }

    @Override
    public Bid none() {
      return Bid.NONE;
    }
  }

  /** Only the seed counts as known or, if there is none, only certified nodes do. */
  record Begin(Bid seed) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate()
          .setKnown(
              seed.isMade() ? seed.node() == node.setup().self() : node.assessment().isCertified());
      QuickAudit.forget(node);
      WaveNode.forget(node);
      node.show(out);
    }
  }

  /** The certified nodes that a wave reached, and which therefore hold its shape. */
  record Footing(Moments moments) implements Sum<Footing> {
    static final Footing NONE = new Footing(Moments.NONE);

    @Override
    public Footing plus(Footing other) {
      return other.moments.count() == 0 ? this : new Footing(moments.plus(other.moments));
    }
  }

  record SumFooting() implements AutoStep<Footing> {
    @Override
    public Footing take(NodeState node, Inbox mail, Outbox out) {
      return node.estimate().isKnown() && node.assessment().isCertified()
          ? new Footing(Moments.of(List.of(node.at())))
          : none();
    }

    @Override
    public Footing none() {
      return Footing.NONE;
    }
  }

  /**
   * Ends the wave, which may certify those that it reached. Counts the nodes that remain
   * uncertified.
   */
  record End(boolean certifies) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isKnown()) {
        node.get(REACHED)[0] = true;
        if (certifies) {
          node.assessment().certify();
        }
      }
      node.estimate().setKnown(true);
      WaveNode.forget(node);
      return !node.assessment().isCertified();
    }
  }

  private final WaveScript wave;
  private final NoiseEstimate noise;

  /** How many nodes after a seed only fix the frame, and so join whatever their grade. */
  private final int frameNodes;

  private Certification(Task task, NoiseEstimate noise, Bid seed) {
    wave = WaveScript.auditing(task);
    this.noise = noise;
    frameNodes = seed.isMade() ? task.dimension() : 0;
  }

  /** Spreads from a seed, or with none from the certified nodes. Says how many nodes it reached. */
  static Script<Integer> spread(Task task, NoiseEstimate noise, Bid seed) {
    return Script.ask(new Begin(seed)).then(() -> new Certification(task, noise, seed).advance(1));
  }

  private Script<Integer> advance(int reached) {
    // The k-th node after the seed must be tied to the earlier ones by k things, or the frame would
    // take for granted a relation that nobody measured. The last may only pick a mirror.
    wave.demandSupport(reached == 1 ? 0 : Math.min(reached, frameNodes));
    return wave.advance(noise)
        .then(
            joined -> {
              Bid best = wave.bestBid();
              if (joined == 0
                  && best.isMade()
                  && (reached < frameNodes || (reached == frameNodes && best.discrete()))) {
                return wave.guessOne();
              }
              return joined >= QUICK_WIDTH
                  ? QuickAudit.spread().map(more -> joined + more)
                  : Script.done(joined);
            })
        .then(joined -> joined > 0 ? advance(reached + joined) : Script.done(reached));
  }
}
