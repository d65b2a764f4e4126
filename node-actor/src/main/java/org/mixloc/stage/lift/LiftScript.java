package org.mixloc.stage.lift;

import org.mixloc.geometry.Spread;
import org.mixloc.measurement.Components;
import org.mixloc.network.Point;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.NoiseEstimate;

/**
 * Places the nodes that have no position from their ranges alone. A fold is a trap in the network's
 * own dimensions, and no trap in more. So the nodes start at random in two more, where springs pull
 * each link to its length. At first a wind from the anchors' centre spreads them out, as in maximum
 * variance unfolding; meanwhile a growing force presses them flat. A round is one step of gradient
 * descent with momentum, and needs no sum.
 */
public final class LiftScript {
  private static final int LIFTED_ROUNDS = 300;
  private static final int FLAT_ROUNDS = 60;

  /** The pressing force grows between these, in units of one link's spring. */
  private static final double FIRST_PRESS = 1e-3;

  private static final double LAST_PRESS = 0.15;

  /**
   * The wind of a network of {@link #WIND_NODES} is drawn between these, so that attempts differ.
   */
  private static final double LEAST_WIND = 4e-3;

  private static final double MOST_WIND = 0.06;

  /**
   * The wind's strain adds up along a network, so in a wider one it is weaker by the width squared.
   */
  private static final double WIND_NODES = 40;

  /** The nodes come down with errors of about this share of a link. */
  private static final double ROUGHNESS = 0.03;

  private final Point centre;
  private final double wind;

  private LiftScript(Task task, double wind) {
    centre =
        new Spread(
                task.census().anchors().plus(task.census().grounding().rough()), task.dimension())
            .centroid();
    this.wind = wind;
  }

  /** In a trial, after a round of beacons. It gives the noise widened to suit the rough places. */
  public static Script<NoiseEstimate> run(Task task, Fit fit, int salt) {
    double strength =
        LEAST_WIND * StrictMath.pow(MOST_WIND / LEAST_WIND, Mixer.uniform(salt, 0, 0));
    LiftScript script =
        new LiftScript(
            task,
            strength
                * Math.min(
                    1, StrictMath.pow(WIND_NODES / task.island().size(), 2.0 / task.dimension())));
    double roughness = ROUGHNESS * task.typicalLength();
    double widening = roughness / fit.rows().rangeSigma();
    return Script.ask(new LiftNode.TellLengths(fit.noise().bias()))
        .thenAsk(
            new LiftNode.Scatter(
                salt,
                task.typicalLength(),
                task.census().hasAny(Components::isRise) || !task.census().hasRanges()))
        // Nodes that only range to others that stand have no fold to open.
        .then(linked -> script.relax(linked.nodes() == 0 ? LIFTED_ROUNDS : 0))
        .thenAsk(new LiftNode.Land(roughness))
        .map(unused -> fit.noise().withoutTails().times(widening > 1 ? widening : 1));
  }

  private Script<Nothing> relax(int round) {
    double done = round / (double) LIFTED_ROUNDS;
    double press =
        done < 1
            ? FIRST_PRESS * StrictMath.pow(LAST_PRESS / FIRST_PRESS, done)
            : Double.POSITIVE_INFINITY;
    return Script.when(
        round < LIFTED_ROUNDS + FLAT_ROUNDS,
        () ->
            Script.ask(new LiftNode.Relax(centre, wind * Math.max(0, 1 - 2 * done), press))
                .then(() -> relax(round + 1)));
  }
}
