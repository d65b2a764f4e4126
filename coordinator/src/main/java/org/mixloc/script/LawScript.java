package org.mixloc.script;

import java.util.Locale;
import java.util.Map;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.law.LawStep;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/** Starts the law, then only watches: the nodes update at their own pace until their gaps close. */
public final class LawScript implements Script {
  /** On exact data a node has settled when its gap is this share of the anchors' spread. */
  private static final double EXACT_TOLERANCE = 1e-8;

  /** On noisy data, when it is this share of the constraints' residual, which noise keeps up. */
  private static final double NOISY_TOLERANCE = 1e-3;

  /** A gap that stands still may be this many tolerances: a free neighbour's small leak. */
  private static final double LEAK = 100;

  private static final long MAX_UPDATES = 5_000_000;
  private static final long FIRST_PAUSE_MICROS = 500;

  @Override
  public Findings run(Rounds rounds, Group group) {
    rounds.phase("constraints");
    rounds.run(LawStep.INTRODUCE);
    int solid = rounds.run(LawStep.CONSTRAIN).count(LawStep.SOLID);
    if (solid > 0 && !group.hasSolidAnchors()) {
      // The constraints survive any shear that fixes the anchors' plane, and noise would then press
      // the network into that plane.
      return new Findings(rounds.gather(LawStep.CONCLUDE), Map.of());
    }
    double radius = group.anchors().count() > 1 ? group.anchors().extent(0) : 1;
    rounds.run(LawStep.START, radius);
    rounds.phase("law");
    double tolerance = EXACT_TOLERANCE * radius;
    long pause = FIRST_PAUSE_MICROS;
    long updates = 0;
    while (true) {
      Tally tally = rounds.run(LawStep.RUN, tolerance);
      long more = Math.round(tally.sum(LawStep.UPDATES) / tally.sum(LawStep.NODES)) - updates;
      updates += more;
      rounds.countUpdates(more);
      double residual =
          Math.sqrt(
              tally.sum(LawStep.SQUARED_RESIDUALS) / Math.max(1, tally.sum(LawStep.CONSTRAINTS)));
      double used = tolerance;
      tolerance =
          Math.max(EXACT_TOLERANCE * radius, NOISY_TOLERANCE * Math.min(residual, radius / 10));
      // A residual that has fallen since the last look was not noise, and its tolerance is void.
      if (tally.count(LawStep.CLOSING) == 0 && tolerance > used / 2) {
        break;
      }
      double gap =
          Math.sqrt(tally.sum(LawStep.SQUARED_GAPS) / Math.max(1, tally.sum(LawStep.CLOSING)));
      rounds.residual(gap);
      if (updates > MAX_UPDATES || !Double.isFinite(gap)) {
        throw new EarlyStop(
            RunEnd.STALLED,
            String.format(
                Locale.ROOT,
                "after %d rounds the law's error is still about %.2g; add anchors or use --method auto",
                updates,
                gap));
      }

      // Look about every 2% of the run so far, however fast the nodes are.
      pause = more > 4 + updates / 50 ? Math.max(1, pause * 2 / 3) : pause * 3 / 2 + 1;
      rounds.pause(pause);
    }
    return new Findings(rounds.gather(LawStep.CONCLUDE, LEAK * tolerance), Map.of());
  }
}
