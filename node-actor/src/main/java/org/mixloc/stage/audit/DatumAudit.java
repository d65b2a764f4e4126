package org.mixloc.stage.audit;

import java.util.List;
import java.util.Optional;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.Similarity;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Axes;
import org.mixloc.network.Point;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.DatumScript;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.trial.Ambiguity;
import org.mixloc.stage.trial.TrialScript;

/**
 * An audit's part in an island that is not {@link Task#isPlain}: the system of a seed's
 * multilateration, and what ties its shape.
 */
final class DatumAudit {
  private final Task task;
  private final TrialScript trials;
  private final NoiseEstimate noise;

  /** The system of the latest seed. */
  private Reference reference = Reference.FULL;

  /** The other ways for the whole island to lie, which have had their trials. */
  private List<Similarity> tried = List.of();

  DatumAudit(Task task, TrialScript trials, NoiseEstimate noise) {
    this.task = task;
    this.trials = trials;
    this.noise = noise;
  }

  Reference reference() {
    return reference;
  }

  /**
   * Has the next multilateration, which is from a seed, go by the rows that count in this system.
   */
  Script<Nothing> refer(Reference system) {
    return DatumScript.refer(task, system)
        .peek(unused -> reference = task.isPlain() ? reference : system);
  }

  /** Those of the anchors' axes that the seed's frame keeps. */
  Axes axes() {
    return reference.placed() ? Axes.OWN : reference.axes();
  }

  /** Tries the whole island's other ways to lie. A side cures only a reflection in flat anchors. */
  Script<TrialScript.Ended> tryRivals() {
    boolean flat = task.hasFlatAnchors() && task.anchors().count() >= task.dimension();
    Similarity mirror = task.anchors().plane().mirror();
    return DatumScript.rivals(task)
        .peek(maps -> tried = maps)
        .then(
            maps ->
                trials.moveBy(
                    noise,
                    maps,
                    map ->
                        flat && Alignment.isSame(map, mirror) ? Ambiguity.MIRROR : Ambiguity.FLIP));
  }

  /**
   * The ways in which the shape that a multilateration has reached may be hinged; empty if it can
   * move freely.
   */
  Script<Optional<List<Similarity>>> hinges() {
    return DatumScript.holds(task, reference)
        .then(
            held ->
                !held
                    ? Script.done(Optional.empty())
                    : DatumScript.rivalsOfReached(task, reference)
                        .map(
                            maps ->
                                Optional.of(maps.stream().filter(map -> !wasTried(map)).toList())));
  }

  private boolean wasTried(Similarity map) {
    Point centre = task.anchors().centroid();
    return tried.stream()
        .anyMatch(
            other ->
                Alignment.isSame(map, other)
                    && map.apply(centre).distance(other.apply(centre)) < task.typicalLength());
  }
}
