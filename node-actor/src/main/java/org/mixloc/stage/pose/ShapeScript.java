package org.mixloc.stage.pose;

import org.mixloc.factor.Weighting;
import org.mixloc.linear.CoarseCorrection;
import org.mixloc.linear.ConjugateGradients;
import org.mixloc.linear.Tolerance;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.pose.ShapeSteps.Heed;
import org.mixloc.state.Show;

/**
 * Finds the shape of every chain from no guess. One linear fit gives the rotations, as if they were
 * any matrices (the chordal relaxation of Martinec and Pajdla), and another then the places.
 *
 * <p>If a pose does not fit, both are repeated with falling weights for those that do not: from
 * that shape, and from the shape of the odometry alone, which no false loop closure has bent.
 */
final class ShapeScript {
  /** A thousandth of the error is left, since the first rotations of most groups are far off. */
  private static final Tolerance FIRST = new Tolerance(1e-6, 0, 1_000);

  /** A fit with new weights starts from the last. */
  private static final Tolerance AGAIN = new Tolerance(1e-3, 0, 300);

  private static final int MOST_PASSES = 12;

  private final Task task;
  private final Weighting noise;
  private int changed;

  private ShapeScript(Task task, Weighting noise) {
    this.task = task;
    this.noise = noise;
  }

  /** Shapes the chains that have been found, and says whether it may have left poses out. */
  static Script<Boolean> run(Task task, Weighting noise) {
    ShapeScript script = new ShapeScript(task, noise);
    return script
        .fromNothing(Heed.ALL)
        .then(
            plain ->
                task.options().robust() && plain.hasOutliers()
                    ? script.withoutOutliers(plain).map(unused -> true)
                    : Script.ask(new ShapeSteps.Keep()).map(unused -> false))
        .then(weighed -> Script.ask(new ShapeSteps.End()).map(unused -> weighed));
  }

  private Script<Nothing> withoutOutliers(PoseMisfits plain) {
    return reweigh(plain, 0)
        .then(
            first ->
                Script.ask(new ShapeSteps.Keep())
                    .then(() -> Chains.form(true))
                    .then(
                        found ->
                            Script.when(
                                found.groups() > 0,
                                () ->
                                    Chains.lendGroups(found, task.island().size())
                                        .then(() -> fromOdometry(first)))));
  }

  private Script<Nothing> fromOdometry(PoseMisfits rival) {
    return fromNothing(Heed.ODOMETRY)
        .then(misfits -> reweigh(misfits, 0))
        .then(
            misfits -> {
              double scale = Math.min(misfits.scale(), rival.scale());
              return Script.when(
                  misfits.loss(scale) < rival.loss(scale), () -> Script.ask(new ShapeSteps.Keep()));
            });
  }

  private Script<PoseMisfits> fromNothing(Heed heed) {
    return Script.ask(new ShapeSteps.Begin())
        .then(() -> Script.exhaust(new ShapeSteps.Compose()))
        .thenAsk(new Show())
        .then(this::judge)
        .then(() -> pass(heed, 1, FIRST));
  }

  private Script<PoseMisfits> reweigh(PoseMisfits misfits, int passes) {
    changed = 0;
    return pass(Heed.THOSE_THAT_FIT, misfits.scale(), AGAIN)
        .then(
            next ->
                passes + 1 == MOST_PASSES || (changed == 0 && next.scale() >= misfits.scale())
                    ? Script.done(next)
                    : reweigh(next, passes + 1));
  }

  private Script<PoseMisfits> pass(Heed heed, double scale, Tolerance tolerance) {
    return fit(new ShapeSteps.Load(true, heed, scale, noise), tolerance)
        .then(() -> fit(new ShapeSteps.Load(false, Heed.THE_SAME, scale, noise), tolerance));
  }

  private Script<PoseMisfits> fit(ShapeSteps.Load load, Tolerance tolerance) {
    int columns = ShapeSteps.columns(load.rotations(), task.dimension());
    return Script.ask(load)
        .peek(nodes -> changed += nodes.nodes())
        .thenAsk(new ShapeSteps.Open())
        .then(
            opened ->
                ConjugateGradients.solve(
                    opened, columns, new CoarseCorrection(task.dimension()), tolerance))
        .thenAsk(new ShapeSteps.Take(load.rotations()))
        .then(this::judge);
  }

  private Script<PoseMisfits> judge() {
    return Script.ask(new ShapeSteps.Tell()).thenAsk(new ShapeSteps.Judge(noise));
  }
}
