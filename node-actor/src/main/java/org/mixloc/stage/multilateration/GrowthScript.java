package org.mixloc.stage.multilateration;

import org.mixloc.geometry.Similarity;
import org.mixloc.measurement.Reference;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.DatumScript;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.state.Show;
import org.mixloc.state.Transform;

/**
 * Places nodes by a multilateration, with a short refinement whenever the placed part has grown.
 */
public final class GrowthScript {
  /** After this many guesses one at a time, many nodes guess at once. */
  private static final int LONE_GUESSES = 20;

  /** A refinement is due when the placed part has grown by this factor. */
  private static final double GROWTH = 1.6;

  /** After an alignment the anchors' rows are far off, and must not pass for outliers. */
  private static final double ALIGNMENT_SLACK = 10;

  /** A patch guesses until it has so many nodes a dimension; with fewer, a stall says little. */
  private static final int KERNEL = 4;

  /** At which stall a multilateration ends. */
  private enum Until {
    ALL_PLACED,
    SHAPE_PLACED,
    KERNEL_PLACED
  }

  private final Task task;
  private final Multilateration multilateration;

  private final Until until;
  private NoiseEstimate noise;
  private int placed;
  private int tidied;

  private int guesses;

  private GrowthScript(Task task, NoiseEstimate noise, Guessing guessing, Until until) {
    this.task = task;
    this.noise = noise;

    this.until = until;
    multilateration = Multilateration.growing(task, guessing);
    tidied = task.dimension() + 2;
  }

  /** Grows from the nodes that have a position until all have, and gives the noise that it met. */
  public static Script<NoiseEstimate> fromPlaced(
      Task task, NoiseEstimate noise, Guessing guessing) {
    return Script.ask(new Show())
        .then(() -> new GrowthScript(task, noise, guessing, Until.ALL_PLACED).grow())
        .then(met -> DatumStart.placeTheRest(task).map(unused -> met));
  }

  /**
   * Grows a shape from one seed, in a system of its own, and then fits it onto the anchors. It
   * needs no anchors near each other, nor any at all.
   */
  public static Script<NoiseEstimate> fromSeed(Task task, NoiseEstimate noise, int salt) {
    Reference system = system(task, salt);
    return DatumScript.refer(task, system)
        .thenAsk(new MultilaterationSteps.Nominate(salt))
        .then(seed -> new GrowthScript(task, noise, Guessing.BEST, Until.SHAPE_PLACED).plant(seed))
        .then(met -> align(task, system, met));
  }

  /** The system in which the shape of this attempt grows. */
  public static Reference system(Task task, int salt) {
    return task.isPlain() ? Reference.FULL : task.reference((salt + 1) / 2);
  }

  /** The same, from a shape of so many nodes that has been placed already. */
  public static Script<NoiseEstimate> fromShape(
      Task task, Reference system, NoiseEstimate noise, int nodes) {
    GrowthScript script = new GrowthScript(task, noise, Guessing.BEST, Until.SHAPE_PLACED);
    script.placed = nodes;
    script.tidied = nodes;
    script.guesses = task.dimension();
    return Script.ask(new Show()).then(script::grow).then(met -> align(task, system, met));
  }

  /**
   * Grows a shape from this seed for as long as it needs no guess, and leaves it in its own frame.
   */
  public static Script<Fit> whileFirm(Task task, NoiseEstimate noise, Priority seed) {
    return new GrowthScript(task, noise, Guessing.BEST, Until.KERNEL_PLACED)
        .plant(seed)
        .then(met -> RefineScript.refine(task, Goal.TIDY, met));
  }

  private Script<NoiseEstimate> plant(Priority seed) {
    return Script.ask(new MultilaterationSteps.Plant(seed.node()))
        .thenAsk(new Show())
        .then(this::grow);
  }

  /** Moves a shape to where it belongs, and places the nodes that it has not reached. */
  private static Script<NoiseEstimate> align(Task task, Reference system, NoiseEstimate met) {
    if (!task.isPlain()) {
      return RefineScript.refine(task, Goal.TIDY, met)
          .then(fit -> DatumScript.lay(task, system).then(() -> afterAlignment(task, fit.noise())));
    }
    return Script.ask(new MultilaterationSteps.Pair(task.isAnchorFree()))
        .then(
            targets ->
                targets.pairs().count() == 0 && task.isAnchorFree()
                    ? Script.done(met)
                    : Script.ask(
                            new Transform(
                                targets.few().isEmpty() || !task.options().robust()
                                    ? Similarity.bestFor(
                                        targets.pairs(), task.dimension(), true, true)
                                    : AnchorFit.ranked(targets.few(), task.dimension(), true)
                                        .get(0)
                                        .map()))
                        .then(() -> afterAlignment(task, met)));
  }

  private static Script<NoiseEstimate> afterAlignment(Task task, NoiseEstimate met) {
    return RefineScript.refine(task, Goal.TIDY, met.times(ALIGNMENT_SLACK))
        .then(fit -> fromPlaced(task, fit.noise(), Guessing.BEST));
  }

  private Script<NoiseEstimate> grow() {
    return multilateration
        .advance(noise)
        .then(joined -> joined > 0 ? tidyAndGrow(joined) : stall());
  }

  private Script<NoiseEstimate> stall() {
    boolean enough = until == Until.KERNEL_PLACED && placed >= KERNEL * task.dimension();
    return enough || !multilateration.bestPriority().isMade()
        ? Script.done(noise)
        : guess().then(joined -> tidyAndGrow(joined));
  }

  private Script<Integer> guess() {
    int earlier = guesses++;
    // A node that only rows which do not count yet would place is left until they do.
    multilateration.demandSupport(
        until == Until.SHAPE_PLACED && !task.isPlain() && earlier >= task.dimension() ? 1 : 0);
    return earlier < task.dimension()
        ? multilateration.guessOne()
        : multilateration.guess(earlier > LONE_GUESSES);
  }

  private Script<NoiseEstimate> tidyAndGrow(int joined) {
    placed += joined;
    if (placed <= GROWTH * tidied) {
      return grow();
    }
    tidied = placed;
    return RefineScript.refine(task, Goal.TIDY, noise)
        .peek(fit -> noise = fit.noise())
        .thenAsk(new Show())
        .then(() -> grow());
  }
}
