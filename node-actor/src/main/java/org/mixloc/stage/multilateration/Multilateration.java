package org.mixloc.stage.multilateration;

import java.util.function.Function;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Strategy;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.state.AutoStep;
import org.mixloc.verdict.Thresholds;

/** Drives one multilateration: the firmest nodes first, and a guess only at a stall. */
public final class Multilateration {
  /** While growing, no locus is taken as more precise than this share, since positions drift. */
  private static final double GROWTH_SLACK = 2e-3;

  /** The chance that a node guesses in a round in which many may. */
  private static final double CROWD_CHANCE = 0.35;

  private final Task task;
  private final MultilaterationSteps.Audience audience;
  private final Function<Admission, AutoStep<Front>> step;
  private final double caution;
  private final boolean plentiful;
  private int leastSupport;

  private Front last = Front.NONE;

  private Multilateration(
      Task task,
      MultilaterationSteps.Audience audience,
      double caution,
      boolean plentiful,
      Function<Admission, AutoStep<Front>> step) {
    this.plentiful = plentiful;
    this.caution = caution;
    this.task = task;
    this.audience = audience;
    this.step = step;
  }

  /** A multilateration that places nodes. */
  public static Multilateration growing(Task task, Guessing guessing) {
    return new Multilateration(
        task,
        MultilaterationSteps.Audience.WAITING,
        guessing.caution(),
        false,
        admission -> new MultilaterationSteps.Place(admission, guessing));
  }

  /** A multilateration that confirms the positions that nodes have. */
  public static Multilateration auditing(Task task, Fit fit) {
    double caution =
        task.isSparse() && fit.rows().rejected() > 0
            ? Thresholds.SEAM_GIVE_SIGMAS
            : Thresholds.GIVE_SIGMAS;
    return new Multilateration(
        task,
        MultilaterationSteps.Audience.AUDITED,
        caution,
        fit.rows().isPlentiful(),
        MultilaterationSteps.Vouch::new);
  }

  /**
   * After a round of beacons, lets movable nodes jump to rival places. Unless it starts afresh,
   * they take the next of those that they found before.
   */
  public static Script<Jumps> jump(Task task, NoiseEstimate noise, boolean afresh) {
    return Script.ask(
            new MultilaterationSteps.Hint(
                noise.weighting(false),
                0,
                Thresholds.GIVE_SIGMAS,
                MultilaterationSteps.Audience.MOVABLE,
                task.typicalLength()))
        .thenAsk(new MultilaterationSteps.Seek(task.typicalLength(), afresh))
        .thenAsk(new MultilaterationSteps.Jump());
  }

  /** After a round of beacons, lets firmly fixed nodes join, and says how many did. */
  public Script<Integer> advance(NoiseEstimate noise) {
    double slack = audience == MultilaterationSteps.Audience.WAITING ? GROWTH_SLACK : 0;
    // While a wide front moves, most nodes soon have so many loci that they need no search.
    boolean patient = plentiful && last.joined() > task.degree();
    return Script.ask(
            new MultilaterationSteps.Hint(
                noise.weighting(false), slack, caution, audience, task.typicalLength()))
        .then(() -> admit(Priority.NONE, 0, patient))
        .then(joined -> Script.when(patient && joined == 0, this::admit))
        .then(() -> pruneTies());
  }

  /** The highest bid to guess at a stall. */
  public Priority bestPriority() {
    return last.best();
  }

  /** From now on, only nodes whose loci say this many things may bid. */
  public void demandSupport(int support) {
    leastSupport = support;
  }

  /** Lets the best bidder alone join, and says how many joined. */
  public Script<Integer> guessOne() {
    return admit(last.best(), 0, false);
  }

  /**
   * Lets the best bidder guess. Guesses made side by side may contradict each other, so its peers
   * join in only in a {@code crowd}, or if no node waits on any of them.
   */
  Script<Integer> guess(boolean crowd) {
    return admit(last.best(), !last.best().leadsOn() ? 1 : crowd ? CROWD_CHANCE : 0, false);
  }

  /** Lets tied neighbours compare places, for as long as that rules any out and nobody joins. */
  private Script<Integer> pruneTies() {
    if (last.joined() > 0 || last.tied() <= 1 || !task.uses(Strategy.PRUNING)) {
      return Script.done(last.joined());
    }
    return Script.ask(new MultilaterationSteps.Offer())
        .thenAsk(new MultilaterationSteps.Prune())
        .then(pruned -> pruned.nodes() == 0 ? Script.done(0) : admit().then(() -> pruneTies()));
  }

  private Script<Integer> admit() {
    return admit(Priority.NONE, 0, false);
  }

  private Script<Integer> admit(Priority guesser, double peerChance, boolean patient) {
    return Script.ask(
            step.apply(
                new Admission(guesser, peerChance, task.typicalLength(), leastSupport, patient)))
        .peek(front -> last = front)
        .map(Front::joined);
  }
}
