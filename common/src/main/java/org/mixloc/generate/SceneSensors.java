package org.mixloc.generate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Axes;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Setup;

/** Makes the readings of a {@link RoomScene}, with the trouble of its family. */
final class SceneSensors {
  /** The drifting error of a link forgets itself in about this long. */
  private static final double DRIFT_SECONDS = 4;

  /** A path stays blocked for about this long. */
  private static final double BLOCK_SECONDS = 2;

  private static final double WILD_SHARE = 0.03;

  private final RoomScene scene;
  private final Dice dice;
  private final double length;

  /** The noise of a reading, as a share of a link. */
  private final double noise;

  private final boolean statesSigma;

  /** The anchor that the trouble is with, from when until when, and its size from 0 to 1. */
  private final int victim;

  private final double begins;
  private final double ends;
  private final double severity;
  private final Point knock;
  private final double[] excess;
  private final Point[] drift;
  private final Map<String, Runnable> lastRows = new HashMap<>();
  private NetworkBuilder rows;
  private boolean any;

  SceneSensors(RoomScene scene, Dice dice) {
    this.scene = scene;
    this.dice = dice;
    length = scene.room.norm() / 2;
    noise = scene.noise / length;
    statesSigma = dice.chance(0.6);
    victim = dice.below(scene.anchors.size());
    begins = dice.uniform(10, 30);
    ends = begins + dice.uniform(5, 25);
    severity = dice.uniform(0, 1);
    knock = dice.normal(scene.dimension).unit().times(0.3 + 1.5 * severity);
    excess = new double[scene.anchors.size()];
    drift = new Point[excess.length];
    Arrays.setAll(
        drift, anchor -> scene.family == SceneFamily.MULTIPATH ? dice.normal(3) : Point.ZERO);
    rows = Network.builder(scene.dimension);
  }

  /** Those of one moment; null if there is none. */
  @Nullable Network read(int moment, double time) {
    rows = Network.builder(scene.dimension);
    any = false;
    evolve();
    for (int tag = 0; tag < scene.tags.size(); tag++) {
      Point at = scene.tags.get(tag).at(time);
      rows.truth(RoomScene.tagId(tag), at);
      // The tag spins, so that its own axes are new at every moment.
      Quaternion frame = frame(time + tag);
      for (int anchor = 0; anchor < excess.length; anchor++) {
        if (hears(tag, anchor, moment, time)) {
          measure(tag, at, frame, anchor, time);
        }
      }
      for (int other = tag + 1; other < scene.tags.size(); other++) {
        double range = at.distance(scene.tags.get(other).at(time)) + noise * length * dice.normal();
        rows.distance(
            RoomScene.tagId(tag),
            RoomScene.tagId(other),
            Math.max(range, noise * length),
            stated(noise * length));
      }
    }
    return any ? rows.build() : null;
  }

  private void evolve() {
    double tick = 1 / scene.rate;
    double kept = StrictMath.exp(-tick / DRIFT_SECONDS);
    double share = 0.1 + 0.2 * severity;
    for (int anchor = 0; anchor < excess.length; anchor++) {
      if (scene.family == SceneFamily.MULTIPATH) {
        drift[anchor] =
            drift[anchor].times(kept).plus(dice.normal(3).times(Math.sqrt(1 - kept * kept)));
      } else if (scene.family == SceneFamily.BLOCKED
          && dice.chance(tick / BLOCK_SECONDS * (excess[anchor] > 0 ? 1 : share / (1 - share)))) {
        excess[anchor] = excess[anchor] > 0 ? 0 : dice.uniform(0.3, 2);
      }
    }
  }

  private boolean hears(int tag, int anchor, int moment, double time) {
    boolean troubled = time >= begins && time < ends;
    return switch (scene.family) {
      case POLLED -> moment % excess.length == anchor;
      case LINE -> !troubled || anchor < 3;
      case DROPOUT -> !troubled || (anchor == victim && severity < 0.8);
      // Each tag of a swarm misses an anchor or two.
      case SWARM -> Math.floorMod(anchor - tag, excess.length) >= (severity < 0.5 ? 1 : 2);
      default -> true;
    };
  }

  private void measure(int tag, Point at, Quaternion frame, int anchor, double time) {
    boolean frozen =
        scene.family == SceneFamily.FROZEN
            && anchor == victim
            && time >= begins
            && time < ends
            && scene.kind.targets() > 0;
    String key = tag + " " + anchor;
    Runnable row = frozen ? lastRows.get(key) : null;
    if (row == null) {
      row =
          scene.kind instanceof ScalarModel model
              ? number(model, tag, at, anchor, time)
              : vector((VectorModel) scene.kind, tag, at, frame, anchor, time);
      lastRows.put(key, row);
    }
    row.run();
    any = true;
  }

  private Runnable number(ScalarModel model, int tag, Point at, int anchor, double time) {
    int second = (anchor + 1) % excess.length;
    Point leg = place(anchor, time).minus(at);
    double exact = model.predict(leg, place(second, time).minus(at));
    double sigma = noise * model.unit(length, exact);
    double error =
        sigma * error(anchor).x() + excess[anchor] + shift(anchor, time) - shift(second, time);
    if (scene.family == SceneFamily.BIASED) {
      error += severity < 0.7 ? 0.1 + severity / 2 : (severity - 0.65) / 6 * exact;
    }
    double value = isWild() ? model.wild(dice, length) : model.disturb(exact, error);
    String from = RoomScene.tagId(tag);
    String to = RoomScene.anchorId(anchor);
    // Readings that are blind to height come with the anchor's rise.
    boolean level =
        scene.dimension == 3 && !Models.of(model.kind()).invariances().contains(Motion.TURN);
    double rise = leg.z() + noise * length * dice.normal();
    return () -> {
      model.add(
          rows,
          from,
          to,
          RoomScene.anchorId(second),
          value,
          stated(noise * model.unit(length, value)));
      if (level) {
        rows.rise(from, to, rise, stated(noise * length));
      }
    };
  }

  private Runnable vector(
      VectorModel model, int tag, Point at, Quaternion frame, int anchor, double time) {
    double sigma = noise * model.level(length);
    Point exact =
        model.targets() == 0
            ? at
            : frame.inverse().apply(model.predict(place(anchor, time).minus(at)));
    Point error = error(anchor).times(sigma);
    Point value =
        isWild()
            ? model.wild(dice, scene.dimension, length)
            : model.disturb(exact, scene.dimension == 3 ? error : new Point(error.x(), error.y()));
    return () -> {
      if (model.targets() > 0 || anchor == victim) {
        model.add(
            rows.setup(Setup.PLAIN.withAxes(scene.axes)),
            RoomScene.tagId(tag),
            RoomScene.anchorId(anchor),
            value,
            stated(sigma));
      }
    };
  }

  /** In sigmas. */
  private Point error(int anchor) {
    return dice.normal(3).plus(drift[anchor].times(1 + 2 * severity));
  }

  private boolean isWild() {
    return scene.family == SceneFamily.WILD && dice.chance(WILD_SHARE);
  }

  /** What a receiver's clock adds to its range. */
  private double shift(int anchor, double time) {
    return scene.family == SceneFamily.CLOCK_STEP && anchor == victim && time >= begins
        ? 0.3 + 3 * severity
        : 0;
  }

  private Point place(int anchor, double time) {
    boolean moved = scene.family == SceneFamily.MOVED_ANCHOR && anchor == victim && time >= begins;
    return scene.anchors.get(anchor).plus(moved ? knock : Point.ZERO);
  }

  private Quaternion frame(double time) {
    boolean tilts = scene.axes == Axes.OWN && scene.dimension == 3;
    return scene.axes == Axes.WORLD
        ? Quaternion.IDENTITY
        : Quaternion.about(new Point(tilts ? StrictMath.sin(time) : 0, tilts ? 0.5 : 0, time / 2));
  }

  private double stated(double sigma) {
    return statesSigma ? sigma : NetworkBuilder.UNKNOWN_SIGMA;
  }
}
