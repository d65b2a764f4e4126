package org.mixloc.stage.anchors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.scope.AnchorMistake;
import org.mixloc.stage.Task;
import org.mixloc.stage.errors.ErrorModel;
import org.mixloc.stage.multilateration.AnchorFit;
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
import org.mixloc.state.Transform;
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

  /** So many of the most strained anchors are tried from the fit as it is. */
  private static final int SUSPECTS = 4;

  /** A mistake, and what brings the nodes near the fit in which it is undone. */
  private record Candidate(AnchorMistake mistake, Supplier<Script<Nothing>> approach) {}

  /** Its matches say where that fit has the strained anchors. */
  private record Tried(
      Candidate candidate, NoiseEstimate noise, double deviance, List<AnchorFit.Match> matches) {}

  /** Gives the two anchors these places; one that gets none is freed. */
  record Pin(AnchorMistake anchors, List<Point> places) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      int self = node.setup().self();
      MultilaterationNode.reset(node);
      if (anchors.names(self) && places.isEmpty()) {
        node.estimate().anchorAt(null);
        node.estimate().unplace();
      } else if (anchors.names(self)) {
        node.estimate().anchorAt(places.get(self == anchors.first() ? 0 : 1));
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
    return ErrorModel.of(task, fit)
        .then(
            before ->
                Script.ask(new Fallback.Keep())
                    .then(() -> tryEach(candidates()))
                    .then(() -> tryEach(images(best(before))))
                    .then(() -> choose(best(before))));
  }

  private List<Candidate> candidates() {
    List<AnchorMistake> mistakes = new ArrayList<>();
    for (int first = 0; first < Math.min(SUSPECTS, strained.size()); first++) {
      Strains.Strain anchor = strained.get(first);
      // Its own rows must check where it goes, and the others must still hold the network.
      if (anchor.links() > task.dimension() + 1 && task.anchors().count() > task.dimension()) {
        mistakes.add(AnchorMistake.misplaced(anchor.node()));
      }
      strained
          .subList(0, first)
          .forEach(other -> mistakes.add(AnchorMistake.swapped(anchor.node(), other.node())));
    }
    return mistakes.stream().map(mistake -> new Candidate(mistake, Script::done)).toList();
  }

  /**
   * The swaps under which a turned or mirrored image of the best fit would lie on the anchors too.
   * At the corners of a room, swapping either pair explains the rows.
   */
  private List<Candidate> images(Optional<Tried> best) {
    Optional<Candidate> from = best.map(Tried::candidate);
    List<AnchorFit.Match> matches = best.map(Tried::matches).orElse(match(strained));
    List<Candidate> images = new ArrayList<>();
    for (AnchorFit image :
        AnchorFit.ranked(matches, task.dimension(), !task.census().fixesScale())) {
      if (image.isSwapThatFits() && !image.mistake().equals(from.map(Candidate::mistake))) {
        images.add(
            new Candidate(
                image.mistake().orElseThrow(),
                () ->
                    from.map(this::fitAndPinAsGiven)
                        .orElse(Script.done())
                        .thenAsk(new Transform(image.map()))));
      }
    }
    return images;
  }

  private Script<Nothing> fitAndPinAsGiven(Candidate candidate) {
    AnchorMistake mistake = candidate.mistake;
    return attempt(candidate)
        .thenAsk(new Pin(mistake, List.of(given(mistake.first()), given(mistake.second()))));
  }

  private Script<Nothing> tryEach(List<Candidate> candidates) {
    Iterator<Candidate> left = candidates.iterator();
    return Script.repeatWhile(
        left::hasNext, () -> attempt(left.next()).peek(tried::add).thenAsk(new Fallback.Return()));
  }

  private Script<Tried> attempt(Candidate candidate) {
    AnchorMistake mistake = candidate.mistake;
    Pin undo =
        new Pin(
            mistake,
            mistake.isSwap()
                ? List.of(given(mistake.second()), given(mistake.first()))
                : List.of());
    // A freed anchor's unknowns are paid for by the price of its mistake, so the count stays.
    double price = Thresholds.anchorEvidence(mistake.isSwap(), strainOf(mistake.first()).links());
    return candidate
        .approach
        .get()
        .thenAsk(undo)
        .then(
            () ->
                Script.when(
                    !mistake.isSwap(),
                    () -> GrowthScript.fromPlaced(task, fit.noise(), Guessing.BEST)))
        .then(() -> RefineScript.refine(task, Goal.ANNEAL, fit.noise()))
        .then(undone -> ErrorModel.of(task, fit.with(undone.noise())))
        .then(
            model ->
                Script.ask(new Strains.Locate(strained))
                    .map(
                        found ->
                            new Tried(
                                candidate,
                                model.noise(),
                                model.deviance() + price,
                                match(found.anchors()))));
  }

  private Optional<Tried> best(ErrorModel before) {
    return tried.stream()
        .min(Comparator.comparingDouble(Tried::deviance))
        .filter(it -> it.deviance < before.deviance());
  }

  private Script<Tested> choose(Optional<Tried> found) {
    if (found.isEmpty()) {
      return LinearResponse.relinearise(fit.noise())
          .map(unused -> new Tested(fit.noise(), List.of()));
    }
    Tried best = found.get();
    RangeCorrection shared =
        new RangeCorrection(fit.noise().bias().offset(), fit.noise().bias().share(), 0);
    List<AnchorMistake> tied =
        tried.stream()
            .filter(other -> other.deviance() < best.deviance() + Thresholds.TIE)
            .sorted(Comparator.comparingDouble(Tried::deviance))
            .map(other -> other.candidate.mistake)
            .distinct()
            .toList();
    return attempt(best.candidate)
        .thenAsk(new Blame(tied))
        .map(unused -> new Tested(best.noise().with(shared), tied));
  }

  private List<AnchorFit.Match> match(List<Strains.Strain> found) {
    return found.stream()
        .map(it -> new AnchorFit.Match(it.node(), it.position(), given(it.node())))
        .toList();
  }

  private Point given(int node) {
    return strainOf(node).position();
  }

  private Strains.Strain strainOf(int node) {
    return strained.stream().filter(anchor -> anchor.node() == node).findFirst().orElseThrow();
  }
}
