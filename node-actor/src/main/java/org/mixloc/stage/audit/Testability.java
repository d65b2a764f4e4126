package org.mixloc.stage.audit;

import java.util.Map;
import java.util.stream.IntStream;
import org.mixloc.factor.Factors;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.scope.RegionTree;
import org.mixloc.stage.refine.FitQuality;
import org.mixloc.state.Assessment;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * Sizes up the regions of uncertified nodes. Trials can vouch for a small region that fits well. A
 * large one has too many arrangements, and one that fits badly may be a fold that no start got out
 * of, so their nodes are set aside without trial.
 *
 * @param size the region's nodes, of which those that measure nothing count for little
 * @param suspects those that may lie on the seam of a fold
 * @param unproven those for which the stress check is no proof: they measure more than ranges, or
 *     coarsely
 * @param flipping those that a check or a trial found to flip in groups, or could not clear. Each
 *     way in which they lie gives the rest one more chance to fit by accident, so trials cover a
 *     smaller region.
 */
record Testability(double size, int suspects, int unproven, int flipping)
    implements Reduction<Testability> {
  private static final Testability NONE = new Testability(0, 0, 0, 0);

  /** What a node counts that measures nothing: a target adds few arrangements of its own. */
  private static final double TARGET = 0.1;

  record Ruling(boolean testable, boolean suspect) {}

  /** Uncertified nodes start to form regions, and perhaps those on a seam with them. */
  record Form(boolean withSeams) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      boolean onSeam = withSeams && !node.isAnchor() && node.assessment().rows().isSeam();
      RegionTree.form(node, onSeam || !node.assessment().isCertified(), false, out);
    }
  }

  record Weigh(FitQuality quality) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      RegionTree tree = RegionTree.of(node);
      if (tree.isMember()) {
        tree.contribute(of(node, quality), Map.of(), out);
      }
    }
  }

  record Rule() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      RegionTree tree = RegionTree.of(node);
      if (tree.isRoot()) {
        Testability total = tree.total(Testability.class);
        tree.decide(new Ruling(total.isTestable(), total.suspects > 0), out);
      }
    }
  }

  /** Takes the ruling. Counts the nodes that are left for trials. */
  record Close() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      RegionTree tree = RegionTree.of(node);
      Ruling ruling = tree.decision(Ruling.class).orElse(new Ruling(true, false));
      if (!ruling.testable && !node.agreesWithGuess() && tree.isMember()) {
        node.assessment().setAside();
      }
      return node.assessment().isUnsettled();
    }
  }

  /** Those that were set aside as a fold widen their rows to a link's length. Counts them. */
  record Detach() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      RegionTree tree = RegionTree.of(node);
      Assessment assessment = node.assessment();
      boolean folded =
          tree.isMember()
              && !node.agreesWithGuess()
              && !assessment.isLoose()
              && tree.decision(Ruling.class)
                  .filter(ruling -> ruling.suspect && !ruling.testable)
                  .isPresent();
      if (folded) {
        assessment.doubt(assessment.isTooWeak(node.estimate()) ? Verdict.TOO_WEAK : Verdict.SEAM);
        assessment.widenRows(node.estimate().linkLength() / node.estimate().conditionalSigma());
      }
      return folded;
    }
  }

  /**
   * Takes the rows of the regions that fit like a fold out of the others' fit, and counts their
   * nodes. A few that fit by accident could close a loop falsely, and bend all of it by many
   * sigmas.
   */
  static Script<Count> detach(FitQuality quality) {
    return rule(quality, true).thenAsk(new Detach());
  }

  /** Sets the untestable regions aside, and counts the nodes that are left for trials. */
  static Script<Count> setAside(FitQuality quality) {
    return rule(quality, false).thenAsk(new Close());
  }

  private static Script<Nothing> rule(FitQuality quality, boolean withSeams) {
    return Script.ask(new Form(withSeams))
        .then(() -> RegionTree.consult(new Weigh(quality), new Rule()));
  }

  @Override
  public Testability plus(Testability other) {
    return new Testability(
        size + other.size,
        suspects + other.suspects,
        unproven + other.unproven,
        flipping + other.flipping);
  }

  private static Testability of(NodeState node, FitQuality quality) {
    Assessment assessment = node.assessment();
    if (assessment.isDoubtedAs(Verdict.FREE)
        || assessment.isDoubtedAs(Verdict.MIRRORED)
        || node.agreesWithGuess()) {
      return NONE;
    }
    Factors factors = node.factors();
    boolean measures = factors.size() > 0;
    boolean promised =
        measures && IntStream.range(0, factors.size()).allMatch(factors::statesSigma);
    boolean suspect =
        quality == FitQuality.WORSE
            || assessment.rows().isSeam()
            || (promised && assessment.rows().misfit() > 0);
    boolean proven =
        !factors.couplesNeighbours()
            && IntStream.range(0, factors.size())
                .allMatch(row -> factors.isRange(row) || factors.isExact(row))
            && node.estimate().conditionalSigma()
                < Thresholds.FINE_NOISE * node.estimate().linkLength();
    return new Testability(
        measures ? 1 : TARGET, suspect ? 1 : 0, proven ? 0 : 1, assessment.mayFlip() ? 1 : 0);
  }

  private boolean isTestable() {
    return suspects > 0
        ? size <= Thresholds.TRIVIAL_REGION
        : unproven == 0
            || size <= (flipping > 1 ? Thresholds.FLIPPING_REGION : Thresholds.TESTABLE_REGION);
  }
}
