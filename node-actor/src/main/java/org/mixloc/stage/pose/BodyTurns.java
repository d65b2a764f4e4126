package org.mixloc.stage.pose;

import java.util.List;
import org.mixloc.factor.Fixes;
import org.mixloc.factor.Frames;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Quaternion;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

/** Gives a rotation to each body that has a place but no chain to give it one. */
final class BodyTurns {
  /**
   * A body that still lacks a rotation takes the one that fits its own vectors best, if it has so
   * many. Every body that has one sends it.
   */
  record Fit(Weighting noise, int leastVectors) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.neighbours().read(mail);
      Estimate estimate = node.estimate();
      Frames frames = node.factors().frames();
      Quaternion given = Fixes.exactAttitude(node.setup().rows());
      if (given != null) {
        estimate.orient(given);
      } else if (estimate.scalars().body() == null
          && (node.factors().isOriented() || ChainNode.of(node).isLinked())) {
        int vectors = frames.body() < 0 ? 0 : frames.rows(frames.body()).length;
        if (vectors >= leastVectors) {
          estimate.orient(
              vectors == 0
                  ? Quaternion.IDENTITY
                  : node.residuals(noise).rotation(frames.body()).quaternion());
        }
      }
      Quaternion body = estimate.scalars().body();
      if (body != null) {
        out.broadcast(WordCodec.encode(body));
      }
    }
  }

  /** A body that lacks a rotation takes it across a pose. Counts those that do. */
  record Inherit() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      for (int slot = 0; slot < mail.degree() && node.estimate().scalars().body() == null; slot++) {
        double[] words = mail.from(slot);
        Quaternion link = ChainNode.of(node).links[slot];
        if (words != null && link != null) {
          Quaternion body = WordCodec.decode(Quaternion.class, words).after(link.inverse());
          node.estimate().orient(body);
          out.broadcast(WordCodec.encode(body));
          return true;
        }
      }
      return false;
    }
  }

  private BodyTurns() {}

  /** First come the bodies whose vectors fix their axes, then those with one, then the rest. */
  static Script<Nothing> complete(Weighting noise) {
    Script<?> all = Chains.link();
    for (int vectors : List.of(2, 1, 0)) {
      all =
          all.thenAsk(new Show())
              .thenAsk(new Fit(noise, vectors))
              .then(() -> Script.exhaust(new Inherit()));
    }
    return all.discard();
  }
}
