package org.mixloc.generate;

import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** Takes a node's readings of its neighbours, with the recipe's noise and gross errors. */
final class Instruments {
  /** Noise may carry an angle this far outside 0..π, which readers accept without a sigma. */
  private static final double ANGLE_OVERSHOOT = 0.25;

  /** Noise shrinks a distance or a ratio to no less than this share of it: it stays positive. */
  private static final double LEAST_SHARE = 0.01;

  /** A blocked range is too long by between this and one spacing. */
  private static final double LEAST_DETOUR = 0.2;

  /** A wild length is up to this many spacings, and a wild ratio up to this much either way. */
  private static final double WILD_REACH = 4;

  private final Recipe recipe;
  private final NetworkBuilder network;
  private final Dice noise;
  private final Dice faults;
  private final double lengthNoise;

  Instruments(Recipe recipe, NetworkBuilder network, Dice noise, Dice faults) {
    this.recipe = recipe;
    this.network = network;
    this.noise = noise;
    this.faults = faults;
    lengthNoise = recipe.noise * recipe.spacing;
  }

  /** Measures every neighbour; {@code seen} holds the vector to each, in the node's own frame. */
  void measure(String from, Set<Kind> kinds, String[] to, Point[] seen) {
    if (to.length > 1 && faults.chance(recipe.mislabelled)) {
      int named = faults.below(to.length);
      seen[named] = seen[(named + 1 + faults.below(to.length - 1)) % to.length];
    }
    for (Kind kind : Kind.values()) {
      for (int i = 0; kinds.contains(kind) && i < to.length; i++) {
        switch (kind) {
          case POSITION -> network.position(from, to[i], position(seen[i]), stated(lengthNoise));
          case DISTANCE -> network.distance(from, to[i], distance(seen[i]), stated(lengthNoise));
          case BEARING -> network.bearing(from, to[i], bearing(seen[i]), stated(recipe.noise));
          case ANGLE -> {
            for (int j = i + 1; j < to.length; j++) {
              network.angle(from, to[i], to[j], angle(seen[i], seen[j]), stated(recipe.noise));
            }
          }
          case RATIO -> {
            if (i > 0) {
              double ratio = seen[i].norm() / seen[0].norm();
              network.ratio(from, to[i], to[0], ratio(ratio), stated(recipe.noise * ratio));
            }
          }
        }
      }
    }
  }

  private Point position(Point vector) {
    Point reading = vector.plus(noise.normal(recipe.dimension).times(lengthNoise));
    return isWild() ? faults.normal(recipe.dimension).unit().times(wildLength()) : reading;
  }

  private double distance(Point vector) {
    double reading = positive(vector.norm(), lengthNoise);
    if (faults.chance(recipe.blocked)) {
      reading += faults.uniform(LEAST_DETOUR, 1) * recipe.spacing;
    }
    return isWild() ? wildLength() : reading;
  }

  private Point bearing(Point vector) {
    Point ray = vector.unit();
    Point error = noise.normal(recipe.dimension).times(recipe.noise);
    return isWild()
        ? faults.normal(recipe.dimension)
        : ray.plus(error.minus(ray.times(error.dot(ray))));
  }

  private double angle(Point first, Point second) {
    double reading =
        StrictMath.atan2(first.cross(second).norm(), first.dot(second))
            + recipe.noise * noise.normal();
    return isWild()
        ? faults.uniform(0, Math.PI)
        : Math.max(-ANGLE_OVERSHOOT, Math.min(Math.PI + ANGLE_OVERSHOOT, reading));
  }

  private double ratio(double ratio) {
    double reading = positive(ratio, recipe.noise * ratio);
    return isWild() ? StrictMath.pow(WILD_REACH, faults.uniform(-1, 1)) : reading;
  }

  private double positive(double value, double sigma) {
    return Math.max(LEAST_SHARE * value, value + sigma * noise.normal());
  }

  private boolean isWild() {
    return faults.chance(recipe.wild);
  }

  private double wildLength() {
    return faults.uniform(LEAST_SHARE, WILD_REACH) * recipe.spacing;
  }

  private double stated(double sigma) {
    return recipe.sigmaColumn && sigma > 0 ? sigma : NetworkBuilder.UNKNOWN_SIGMA;
  }
}
