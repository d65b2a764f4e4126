package org.mixloc.stage.trial;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Similarity;
import org.mixloc.measurement.Motion;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.scope.RegionTree;
import org.mixloc.stage.Task;
import org.mixloc.stage.lift.LiftScript;
import org.mixloc.stage.multilateration.GrowthScript;
import org.mixloc.stage.multilateration.Guessing;
import org.mixloc.stage.multilateration.Multilateration;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.state.Show;
import org.mixloc.state.Transform;

/** The trials of one stage. */
public final class TrialScript {
  /**
   * How a trial ended.
   *
   * @param noise the tighter of the noise before and after
   */
  public record Ended(Change change, NoiseEstimate noise) {
    Ended followedBy(Ended later) {
      return new Ended(later.change.plus(change.leaving(0)), later.noise);
    }
  }

  /** One trial, which the given script is to run. */
  public interface Trial extends Function<TrialScript, Script<Ended>> {}

  /** As many trials run side by side as make this many copies of nodes; the rest follow. */
  private static final int MOST_COPIES = 1_000;

  private final Task task;
  private int salt;

  /** Trials that go on from so many earlier ones, so that each draws its own random numbers. */
  public TrialScript(Task task, int earlier) {
    this.task = task;
    salt = earlier;
  }

  /** How many trials can run side by side. */
  public int width() {
    return Math.max(1, MOST_COPIES / task.island().size());
  }

  /** How many trials the island has had. */
  public int count() {
    return salt;
  }

  /**
   * Runs one or more trials, until one wins outright. Among those that run side by side, the one
   * that gains most stands, and the doubts that any of them raises.
   */
  public Script<Ended> bestOf(List<Trial> all) {
    int width = Math.min(all.size(), width());
    Script<Ended> first =
        Script.defer(
            () ->
                width == 1
                    ? all.get(0).apply(this)
                    : SideBySide.run(
                        all.stream()
                            .limit(width)
                            .map(trial -> trial.apply(new TrialScript(task, salt++)))
                            .toList(),
                        salt));
    return first.then(
        ended ->
            width == all.size() || ended.change().improved() > 0 || ended.change().unsettled() == 0
                ? Script.done(ended)
                : bestOf(all.subList(width, all.size())).map(ended::followedBy));
  }

  /** Starts over in the given way, which returns the noise that it met. */
  public Script<Ended> restart(NoiseEstimate noise, Supplier<Script<NoiseEstimate>> start) {
    return enter(Selection.ALL, 0).then(start).then(met -> annealAndCompare(noise, noise.at(met)));
  }

  /** Regrows the nodes that many rows contradict, and so many rings of nodes around them. */
  public Script<Ended> repair(NoiseEstimate noise, int rings) {
    return enter(Selection.MISFITS, 0)
        .then(() -> widen(rings))
        .then(
            () ->
                regrow(noise, rings == 0 ? Guessing.BEST : Guessing.flipping(0.5), Ambiguity.NONE));
  }

  private static Script<Nothing> widen(int rings) {
    return Script.when(
        rings > 0, () -> Script.ask(new TrialNode.Widen(true)).then(() -> widen(rings - 1)));
  }

  /** Regrows the open nodes, less a share that is spared, guessing away from their places. */
  public Script<Ended> challenge(NoiseEstimate noise, double spared, double flipChance) {
    return enter(Selection.OPEN, spared)
        .then(() -> regrow(noise, Guessing.challenging(flipChance), Ambiguity.FLIP));
  }

  /**
   * Regrows the nodes on what may be the seam of a fold. A fold raises the share of outliers that
   * the island expects, so no repair has singled them out.
   */
  public Script<Ended> regrowSeams(NoiseEstimate noise, Guessing guessing) {
    return enter(Selection.SEAMS, 0).then(() -> regrow(noise, guessing, Ambiguity.FLIP));
  }

  /** Has the selected nodes find their places by {@link LiftScript}. */
  public Script<Ended> lift(Fit fit, Selection selection, Ambiguity ambiguity) {

    NoiseEstimate noise = fit.noise();
    return enter(selection, 0)
        .then(() -> LiftScript.run(task, fit, salt))
        .then(rough -> RefineScript.refine(task, Goal.TRIAL, rough, noise.withoutTails()::max))
        .then(
            landed ->
                ambiguity == Ambiguity.NONE
                    ? annealAndCompare(noise, noise.at(landed.noise()))
                    : settle(noise, noise.at(landed.noise()), ambiguity));
  }

  /** Lets each selected node jump to a rival place that it finds with all others standing. */
  public Script<Ended> jump(NoiseEstimate noise, Selection selection) {
    return jump(noise, selection, true);
  }

  private Script<Ended> jump(NoiseEstimate noise, Selection selection, boolean first) {
    return enter(selection, 0)
        .then(() -> Multilateration.jump(task, noise, first))
        .then(
            jumps ->
                (jumps.made() == 0
                        ? abandon().map(change -> new Ended(change, noise))
                        : land(noise))
                    .then(
                        ended ->
                            jumps.waiting() == 0
                                ? Script.done(ended)
                                : jump(noise, selection, false).map(ended::followedBy)));
  }

  /** A one-sided loss would let one short range pull a node back from the place that it found. */
  private Script<Ended> land(NoiseEstimate noise) {
    NoiseEstimate even = noise.evenly();
    return RefineScript.refine(task, Goal.TRIAL, even, even::max)
        .then(() -> polishAndCompare(noise, Ambiguity.FLIP));
  }

  /** Reflects the open nodes in a plane. */
  public Script<Ended> mirror(NoiseEstimate noise, Plane plane, Ambiguity ambiguity) {
    return moveBy(noise, plane.mirror(), ambiguity);
  }

  /** Moves the open nodes by each of these maps in turn, until they stay where one took them. */
  public Script<Ended> moveBy(
      NoiseEstimate noise, List<Similarity> maps, Function<Similarity, Ambiguity> ambiguities) {
    if (maps.isEmpty()) {
      return enter(Selection.OPEN_IN_PLACE, 0)
          .then(this::abandon)
          .map(change -> new Ended(change, noise));
    }
    return moveBy(noise, maps.get(0), ambiguities.apply(maps.get(0)))
        .then(
            ended ->
                maps.size() == 1 || ended.change().adopted() > 0
                    ? Script.done(ended)
                    : moveBy(noise, maps.subList(1, maps.size()), ambiguities));
  }

  private Script<Ended> moveBy(NoiseEstimate noise, Similarity map, Ambiguity ambiguity) {
    return enter(Selection.OPEN_IN_PLACE, 0)
        .thenAsk(new Transform(map))
        .then(() -> settle(noise, ambiguity));
  }

  /**
   * Frees some nodes, less a share that is spared, and counts them. All nodes then send beacons.
   */
  public Script<Count> enter(Selection selection, double spared) {
    return Script.ask(new Show())
        .then(() -> Script.ask(new TrialNode.Enter(selection, spared, 100 + ++salt)));
  }

  /** Ends a trial with no comparison: all nodes go back. */
  public Script<Change> abandon() {
    return Script.ask(new TrialNode.Close(Ambiguity.NONE));
  }

  private Script<Ended> annealAndCompare(NoiseEstimate before, NoiseEstimate start) {
    return RefineScript.refine(task, Goal.TRIAL, start)
        .then(fit -> compare(before.min(fit.noise()), Ambiguity.NONE));
  }

  private Script<Ended> regrow(NoiseEstimate noise, Guessing guessing, Ambiguity ambiguity) {
    return Script.ask(new TrialNode.Widen(false))
        .then(() -> GrowthScript.fromPlaced(task, noise, guessing))
        .then(() -> settle(noise, ambiguity));
  }

  /** Refines the entrants with the noise held, or wider while their residuals are. */
  private Script<Ended> settle(NoiseEstimate noise, Ambiguity ambiguity) {
    return settle(noise, noise, ambiguity);
  }

  private Script<Ended> settle(NoiseEstimate noise, NoiseEstimate start, Ambiguity ambiguity) {
    return RefineScript.refine(task, Goal.TRIAL, start, noise::max)
        .then(() -> polishAndCompare(noise, ambiguity));
  }

  private Script<Ended> polishAndCompare(NoiseEstimate noise, Ambiguity ambiguity) {
    return Script.when(
            ambiguity != Ambiguity.NONE,
            () -> RefineScript.refine(task, Goal.COMPARE, noise, unused -> noise))
        .then(() -> compare(noise, ambiguity));
  }

  private Script<Ended> compare(NoiseEstimate noise, Ambiguity ambiguity) {
    Optional<Plane> sided = task.sidedPlane().filter(plane -> task.hasFlatAnchors());
    Comparison.Side side =
        sided.isEmpty()
            ? Comparison.Side.NONE
            : task.census().grounding().notices(Motion.MIRROR)
                ? Comparison.Side.BREAKS_TIES
                : Comparison.Side.BINDS;
    TrialNode.Compare compare =
        new TrialNode.Compare(
            noise.weighting(ambiguity != Ambiguity.NONE), sided.orElse(task.anchors().plane()));
    return Script.ask(new Show())
        .thenAsk(new TrialNode.Differ(sided.isPresent(), compare.anchors()))
        .then(
            moved ->
                Script.when(
                    moved.nodes() > 0,
                    () -> RegionTree.consult(compare, new TrialNode.Rule(ambiguity, side))))
        .thenAsk(new TrialNode.Close(ambiguity))
        .map(change -> new Ended(change, noise));
  }
}
