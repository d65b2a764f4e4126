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

  private final Journal journal;
  private final double radius;
  private final LawOptions options;

  private LawScript(Island island, LawOptions options) {
    this.options = options;
    journal = island.journal();
    radius = island.radius();
  }

  /** The form of the words that the nodes save. Each look is a milestone. */
  public static String savedForm() {
    return WordCodec.describe(LawNode.Saved.class);
  }

  /** The whole method. Nodes that hold what they saved go on from there. */
  public static Script<Conclusion> run(Island island, LawOptions options) {
    island.journal().phase("constraints");
    // The constraints survive any shear that fixes the anchors' plane, and noise would then press
    // the network into that plane.
    return Script.ask(new LawSteps.Introduce())
        .thenAsk(new LawSteps.Constrain())
        .then(
            solid ->
                solid.nodes() > 0 && !island.hasSolidAnchors()
                    ? conclude(true, 0)
                    : new LawScript(island, options).start());
  }

  private static Script<Conclusion> conclude(boolean flatAnchors, double localizedGap) {
    return Script.ask(new LawSteps.Conclude(flatAnchors, localizedGap))
        .map(unused -> Conclusion.PLAIN);
  }

  private Script<Conclusion> start() {
    return Script.ask(new LawSteps.Start(radius, options.gain()))
        .peek(unused -> journal.phase("law"))
        .then(() -> watch(settledGap(Thresholds.LAW_EXACT_GAP * radius)));
  }

  private Script<Conclusion> watch(double tolerance) {
    return Script.ask(
            options.synchronous() ? new LawSteps.Update(tolerance) : new LawSteps.Watch(tolerance))
        .then(gaps -> judge(gaps, tolerance));
  }

  private double settledGap(double usual) {
    return options.tolerance() > 0 ? options.tolerance() : usual;
  }

  private Script<Conclusion> judge(LawSteps.Gaps gaps, double used) {
    long updates = Math.round(gaps.updates() / gaps.nodes());
    if (!options.synchronous()) {
      journal.updates(updates);
      journal.reach(Nothing.NOTHING);
    }
    double usual =
        Math.max(
            Thresholds.LAW_EXACT_GAP * radius,
            Thresholds.LAW_NOISY_GAP * Math.min(gaps.typicalResidual(), radius / 10));
    double tolerance = settledGap(usual);
    // A residual that has fallen since the last look was not noise, and its tolerance is void.
    if (gaps.closing() == 0 && tolerance > used / 2) {
      return Script.ask(new LawSteps.MeasureStrain())
          .then(() -> Script.exhaust(new LawSteps.AddUpStrain()))
          .then(() -> conclude(false, Math.max(tolerance, Thresholds.LAW_LEAK * usual)));
    }
    journal.residual(gaps.typicalGap());
    if (!Double.isFinite(gaps.typicalGap())) {
      return Script.done(Conclusion.stalled("the law diverged; set a smaller gain"));
    } else if (updates > Journal.MOST_ROUNDS) {
      return Script.done(
          Conclusion.stalled(
              String.format(
                  Locale.ROOT,
                  "after %d rounds the law's error is still about %.2g; add anchors or use --method auto",
                  updates,
                  gaps.typicalGap())));
    }
    if (!options.synchronous()) {
      journal.pauseUntilNextLook();
    }
    return watch(tolerance);
  }
}
