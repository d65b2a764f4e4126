package org.mixloc.stage.anchors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.scope.AnchorMistake;
import org.mixloc.stage.Task;
import org.mixloc.stage.errors.ErrorModel;
import org.mixloc.stage.multilateration.GrowthScript;
import org.mixloc.stage.multilateration.Guessing;
import org.mixloc.stage.multilateration.MultilaterationNode;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.FitQuality;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.LinearResponse;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Fallback;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * Tries the mistakes that would explain a bad fit: each of the most strained anchors set free, and
 * each two of them swapped. The one with the best evidence stays, if it beats the fit as it is.
 */
public final class AnchorScript {
  /**
   * What a test found.
   *
   * @param noise with the mistake undone, if there is one
   * @param mistakes the best explanation, and any that tie with it; empty if the anchors stand
   */
  public record Tested(NoiseEstimate noise, List<AnchorMistake> mistakes) {}

  private record Tried(AnchorMistake mistake, NoiseEstimate noise, double deviance) {}

  /** Frees an anchor, or gives each of two the other's place. */
  record Undo(AnchorMistake mistake, Point firstPlace, Point secondPlace)
      implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      int self = node.setup().self();
      MultilaterationNode.reset(node);
      if (mistake.names(self)) {
        node.estimate()
            .anchorAt(
                !mistake.isSwap() ? null : self == mistake.first() ? secondPlace : firstPlace);
        if (!mistake.isSwap()) {
          node.estimate().unplace();
        }
      }
    }
  }

  /**
   * Marks the anchors, and drops the radios' offsets. If several mistakes tie, no free node knows
   * which anchors to go by.
   */
  record Blame(List<AnchorMistake> mistakes) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().widen(node.estimate().scalars().without(Scalars.RANGE_OFFSET));
      if (mistakes.stream().anyMatch(mistake -> mistake.names(node.setup().self()))) {
        node.assessment().suspect(node.isAnchor());
      } else if (mistakes.size() > 1) {
        node.assessment().doubt(Verdict.ANCHORS_DISAGREE);
      }
    }
  }

  private final Task task;
  private final Fit fit;
  private final List<Strains.Strain> strained;
  private final List<Tried> tried = new ArrayList<>();

  private AnchorScript(Task task, Fit fit, List<Strains.Strain> strained) {
    this.task = task;
    this.fit = fit;
    this.strained = strained;
  }

  /** Tests the anchors at a polished fit whose normal equations the nodes hold. */
  public static Script<Tested> run(Task task, Fit fit) {
    if (!task.options().robust() || task.isAnchorFree() || fit.isCutShort()) {
      return Script.done(new Tested(fit.noise(), List.of()));
    }
    return Script.ask(new Strains.Rank())
        .then(
            strains -> {
              // A wide noise estimate may have swallowed the strain.
              boolean doubtful =
                  !strains.anchors().isEmpty()
                      && (strains.anchors().get(0).gain()
                              > Thresholds.anchorEvidence(true, strains.anchors().get(0).links())
                          || fit.quality() == FitQuality.WORSE
                          || fit.relativeNoise() > Thresholds.LOUD_NOISE);
              return doubtful
                  ? new AnchorScript(task, fit, strains.anchors()).test()
                  : Script.done(new Tested(fit.noise(), List.of()));
            });
  }

  private Script<Tested> test() {
    task.journal().phase("anchors");
    Iterator<AnchorMistake> mistakes = candidates().iterator();
    return ErrorModel.of(task, fit)
        .then(
            before ->
                Script.ask(new Fallback.Keep())
                    .then(
                        () ->
                            Script.repeatWhile(
                                mistakes::hasNext,
                                () ->
                                    attempt(mistakes.next())
                                        .peek(tried::add)
                                        .thenAsk(new Fallback.Return())))
                    .then(() -> choose(before)));
  }

  private List<AnchorMistake> candidates() {
    List<AnchorMistake> mistakes = new ArrayList<>();
    for (int first = 0; first < strained.size(); first++) {
      Strains.Strain anchor = strained.get(first);
      // Its own rows must check where it goes, and the others must still hold the network.
      if (anchor.links() > task.dimension() + 1 && task.anchors().count() > task.dimension()) {
        mistakes.add(AnchorMistake.misplaced(anchor.node()));
      }
      strained
          .subList(0, first)
          .forEach(other -> mistakes.add(AnchorMistake.swapped(anchor.node(), other.node())));
    }
    return mistakes;
  }

  private Script<Tried> attempt(AnchorMistake mistake) {
    // A freed anchor's unknowns are paid for by the price of its mistake, so the count stays.
    return Script.ask(
            new Undo(
                mistake,
                strainOf(mistake.first()).position(),
                strainOf(mistake.second()).position()))
        .then(
            () ->
                Script.when(
                    !mistake.isSwap(),
                    () -> GrowthScript.fromPlaced(task, fit.noise(), Guessing.BEST)))
        .then(() -> RefineScript.refine(task, Goal.ANNEAL, fit.noise()))
        .then(undone -> ErrorModel.of(task, fit.with(undone.noise())))
        .map(
            model ->
                new Tried(
                    mistake,
                    model.noise(),
                    model.deviance()
                        + Thresholds.anchorEvidence(
                            mistake.isSwap(), strainOf(mistake.first()).links())));
  }

  private Script<Tested> choose(ErrorModel before) {
    tried.sort(Comparator.comparingDouble(Tried::deviance));
    if (tried.isEmpty() || !(tried.get(0).deviance() < before.deviance())) {
      return LinearResponse.relinearise(fit.noise())
          .map(unused -> new Tested(fit.noise(), List.of()));
    }
    Tried best = tried.get(0);
    RangeCorrection shared =
        new RangeCorrection(fit.noise().bias().offset(), fit.noise().bias().share(), 0);
    List<AnchorMistake> tied =
        tried.stream()
            .filter(other -> other.deviance() < best.deviance() + Thresholds.TIE)
            .map(Tried::mistake)
            .toList();
    return attempt(best.mistake())
        .thenAsk(new Blame(tied))
        .map(unused -> new Tested(best.noise().with(shared), tied));
  }

  private Strains.Strain strainOf(int node) {
    return strained.stream().filter(anchor -> anchor.node() == node).findFirst().orElseThrow();
  }
}
