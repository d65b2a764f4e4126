package org.mixloc.law;

import java.util.Locale;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.WordCodec;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;
import org.mixloc.verdict.Thresholds;

/** Starts the law, then only watches: the nodes update at their own pace until their gaps close. */
public final class LawScript {
  private static final long MAX_UPDATES = 5_000_000;
  private static final long FIRST_PAUSE_MICROS = 500;

  private final Journal journal;
  private final double radius;
  private long pause = FIRST_PAUSE_MICROS;

  private LawScript(Island island) {
    journal = island.journal();
    radius = island.anchors().count() > 1 ? island.anchors().extent(0) : 1;
  }

  /** The form of the words that the nodes save. Each look is a milestone. */
  public static String savedForm() {
    return WordCodec.describe(LawNode.Saved.class);
  }

  /** The whole method. Nodes that hold what they saved go on from there. */
  public static Script<Conclusion> run(Island island) {
    island.journal().phase("constraints");
    // The constraints survive any shear that fixes the anchors' plane, and noise would then press
    // the network into that plane.
    return Script.ask(new LawSteps.Introduce())
        .thenAsk(new LawSteps.Constrain())
        .then(
            solid ->
                solid.nodes() > 0 && !island.hasSolidAnchors()
                    ? conclude(true, 0)
                    : new LawScript(island).start());
  }

  private static Script<Conclusion> conclude(boolean flatAnchors, double localizedGap) {
    return Script.ask(new LawSteps.Conclude(flatAnchors, localizedGap))
        .map(unused -> Conclusion.PLAIN);
  }

  private Script<Conclusion> start() {
    return Script.ask(new LawSteps.Start(radius))
        .peek(unused -> journal.phase("law"))
        .then(() -> watch(Thresholds.LAW_EXACT_GAP * radius));
  }

  private Script<Conclusion> watch(double tolerance) {
    return Script.ask(new LawSteps.Watch(tolerance)).then(gaps -> judge(gaps, tolerance));
  }

  private Script<Conclusion> judge(LawSteps.Gaps gaps, double used) {
    long updates = Math.round(gaps.updates() / gaps.nodes());
    long more = updates - journal.updates();
    journal.updates(updates);
    journal.reach(Nothing.NOTHING);
    double tolerance =
        Math.max(
            Thresholds.LAW_EXACT_GAP * radius,
            Thresholds.LAW_NOISY_GAP * Math.min(gaps.typicalResidual(), radius / 10));
    // A residual that has fallen since the last look was not noise, and its tolerance is void.
    if (gaps.closing() == 0 && tolerance > used / 2) {
      return conclude(false, Thresholds.LAW_LEAK * tolerance);
    }
    journal.residual(gaps.typicalGap());
    if (updates > MAX_UPDATES || !Double.isFinite(gaps.typicalGap())) {
      return Script.done(
          Conclusion.stalled(
              String.format(
                  Locale.ROOT,
                  "after %d rounds the law's error is still about %.2g; add anchors or use --method auto",
                  updates,
                  gaps.typicalGap())));
    }
    // Look about every 2% of the run so far, however fast the nodes are.
    pause = more > 4 + updates / 50 ? Math.max(1, pause * 2 / 3) : pause * 3 / 2 + 1;
    journal.pause(pause);
    return watch(tolerance);
  }
}
