package org.mixloc.script.auto;

import java.util.Optional;
import org.mixloc.auto.AutoStep;
import org.mixloc.auto.Census;
import org.mixloc.geometry.Spread;
import org.mixloc.plan.SideHint;
import org.mixloc.rounds.Rounds;
import org.mixloc.script.Group;
import org.mixloc.script.Script;

/** The phases of {@code auto}, in order: a fold-free start, the optimum, sigmas, and the audit. */
public final class AutoScript implements Script {
  /** An audit that finds a better fit is repeated, at most this often. */
  private static final int MAX_AUDITS = 4;

  private final SideHint side;

  public AutoScript(SideHint side) {
    this.side = side;
  }

  @Override
  public Findings run(Rounds rounds, Group group) {
    Problem problem = new Problem(rounds, group, new Census(rounds.run(AutoStep.COUNT)), side);
    Trials trials = new Trials(problem);
    Audit audit = new Audit(problem, trials);
    Refiner.Fit fit = optimum(problem, new FoldFreeStart(problem, trials).run().noise());
    for (int pass = 0; pass < MAX_AUDITS && (pass == 0 || audit.foundBetter()); pass++) {
      audit.run(fit, pass == MAX_AUDITS - 1);
      fit = audit.movedNodes() ? optimum(problem, fit.noise()) : fit;
    }
    rounds.phase("verdict");
    rounds.run(AutoStep.SHOW);
    double[] terms = fit.noise().weighting(true).encode(fit.end().ordinal());
    return new Findings(rounds.gather(AutoStep.CONCLUDE, terms), NoiseReport.of(problem, fit));
  }

  /** Least squares without the outliers, and each node's sigma there. */
  private static Refiner.Fit optimum(Problem problem, Noise noise) {
    Refiner refiner = new Refiner(problem);
    problem.rounds().phase("polish");
    Refiner.Fit fit = refiner.refine(Refiner.Goal.POLISH, noise);
    Optional<Spread> ownFrame = Optional.empty();
    if (problem.isAnchorFree()) {
      ownFrame = Optional.of(OwnFrame.adopt(problem));
      fit = refiner.refine(Refiner.Goal.POLISH, fit.noise());
    }
    Sigmas.estimate(problem, ownFrame);
    return fit;
  }
}
