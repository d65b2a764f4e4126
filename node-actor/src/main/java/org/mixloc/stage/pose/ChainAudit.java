package org.mixloc.stage.pose;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.mixloc.network.Quaternion;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.state.Assessment;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * Certifies the chains that certified nodes and the anchors leave one way to lie, and the points
 * that their bodies sight. Its ties are widened by the nodes' sigmas, since a chain bends.
 */
public final class ChainAudit {
  /** Takes the fit as the chains' shapes, in which only certified nodes are known. */
  record Begin() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      ChainNode own = ChainNode.of(node);
      own.place = node.at();
      own.rotation =
          Objects.requireNonNullElse(node.estimate().scalars().body(), Quaternion.IDENTITY);
      node.estimate().setKnown(node.assessment().isCertified());
      // A body's only pose always fits, so it proves nothing against as many rows that do not.
      if (Arrays.stream(own.links).filter(Objects::nonNull).count() == 1
          && node.assessment().rows().misfit() >= Thresholds.CONTRADICTED_SHARE) {
        node.assessment().doubt(Verdict.UNPROVEN);
      }
    }
  }

  /** Certifies the nodes that have become known. Counts the others. */
  record End() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isKnown()) {
        node.assessment().certify();
      }
      node.estimate().setKnown(true);
      return !node.assessment().isCertified();
    }
  }

  /**
   * Holds against the chains that are adrift what was found of them. The lists are in rising order.
   */
  record Doubt(double[] free, double[] flipping) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      ChainNode own = ChainNode.of(node);
      Assessment assessment = node.assessment();
      if (own.isLinked() && !assessment.isCertified()) {
        // Trials move points, and so cannot vouch for bodies.
        assessment.setAside();
        if (Arrays.binarySearch(free, own.chain) >= 0) {
          assessment.findFree();
        } else if (Arrays.binarySearch(flipping, own.chain) >= 0) {
          assessment.doubt(Verdict.GROUP_FLIPS);
        }
      }
      node.drop(ChainNode.KEY);
    }
  }

  private final Task task;

  private final Laying laying;
  private int uncertified;
  private boolean chained;

  /** For an audit of this fit, which has just withdrawn all proofs. */
  public ChainAudit(Task task, Fit fit) {
    this.task = task;

    laying = new Laying(task, fit.noise().weighting(true), false);
  }

  /**
   * Finds the chains of the poses that were kept, and certifies what it can.
   *
   * @param multilateration certifies points from the certified nodes, and counts the nodes that are
   *     left
   * @return the number of those
   */
  public Script<Integer> open(Supplier<Script<Count>> multilateration) {
    return Chains.renew()
        .peek(found -> chained = found.groups() > 0)
        .then(
            found ->
                Script.ask(new Begin())
                    .then(
                        () ->
                            Script.when(
                                task.isAnchorFree() && chained,
                                () -> laying.plant(found.largest()))))
        .then(() -> spread(multilateration));
  }

  /**
   * The same once more, after other ways have certified what they could. Then it doubts the rest.
   */
  public Script<Integer> close(Supplier<Script<Count>> multilateration) {
    return Script.ask(new Begin())
        .then(() -> spread(multilateration))
        .then(
            () ->
                Script.ask(
                    new Doubt(chains(RigidSearch.Hold.FREE), chains(RigidSearch.Hold.TWO_WAYS))))
        .map(unused -> uncertified);
  }

  private Script<Integer> spread(Supplier<Script<Count>> multilateration) {
    return laying
        .spread(
            () ->
                Script.ask(new End())
                    .then(
                        before ->
                            (before.nodes() == 0 ? Script.done(before) : multilateration.get())
                                .peek(left -> uncertified = left.nodes())
                                .then(
                                    left ->
                                        Script.when(
                                                left.nodes() < before.nodes(),
                                                () -> Script.ask(new Begin()))
                                            .map(unused -> before.nodes() - left.nodes()))))
        .map(unused -> uncertified);
  }

  /** Those that are held so, and have no row that could hold them further. */
  private double[] chains(RigidSearch.Hold hold) {
    return laying.adrift().stream()
        .filter(chain -> chain.hold() == hold && laying.sum(chain, RigidSearch.UNTIED) == 0)
        .mapToDouble(RigidSearch.Laid::chain)
        .toArray();
  }
}
