package org.mixloc.generate;

import java.util.Set;
import java.util.stream.IntStream;
import org.mixloc.measurement.Draws;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** Takes a node's readings of its neighbours, with the recipe's noise and gross errors. */
final class Instruments {
  /** A blocked range is too long by between this and one spacing. */
  private static final double LEAST_DETOUR = 0.2;

  private final Recipe recipe;
  private final NetworkBuilder network;
  private final Dice noise;
  private final Dice faults;

  Instruments(Recipe recipe, NetworkBuilder network, Dice noise, Dice faults) {
    this.recipe = recipe;
    this.network = network;
    this.noise = noise;
    this.faults = faults;
  }

  /**
   * Measures every neighbour; {@code seen} holds the vector to each, in the node's own frame, and
   * {@code offsets} what is added to a range.
   */
  void measure(String from, Set<Kind> kinds, String[] to, Point[] seen, double[] offsets) {
    if (to.length > 1 && faults.chance(recipe.mislabelled)) {
      int named = faults.below(to.length);
      seen[named] = seen[(named + 1 + faults.below(to.length - 1)) % to.length];
    }
    for (MeasurementModel model : Models.all()) {
      for (int first = 0; kinds.contains(model.kind()) && first < to.length; first++) {
        if (model instanceof VectorModel vector) {
          measure(vector, from, to[first], seen[first]);
        } else if (model instanceof ScalarModel scalar) {
          for (int second : partners(scalar.pairing(), first, to.length)) {
            double exact = scalar.predict(seen[first], seen[second]);
            measure(
                scalar,
                from,
                to[first],
                to[second],
                scalar.isRange()
                    ? Math.max(Draws.LEAST_SHARE * exact, exact * recipe.scale + offsets[first])
                    : exact);
          }
        }
      }
    }
  }

  /** About how many rows of this kind a node with so many neighbours takes. */
  static double rows(Kind kind, double degree) {
    return Models.of(kind) instanceof ScalarModel scalar
            && scalar.pairing() == ScalarModel.Pairing.ALL_PAIRS
        ? degree * (degree - 1) / 2
        : degree;
  }

  private static int[] partners(ScalarModel.Pairing pairing, int first, int degree) {
    return switch (pairing) {
      case EACH -> new int[] {first};
      case AGAINST_FIRST -> first == 0 ? new int[0] : new int[] {0};
      case ALL_PAIRS -> IntStream.range(first + 1, degree).toArray();
    };
  }

  private void measure(VectorModel model, String from, String to, Point exact) {
    double sigma = recipe.noise * model.quantity().level(recipe.spacing);
    Point reading = model.disturb(exact, noise.normal(recipe.dimension).times(sigma));
    if (faults.chance(recipe.wild)) {
      reading = model.wild(faults, recipe.dimension, recipe.spacing);
    }
    model.add(network, from, to, reading, stated(sigma));
  }

  private void measure(ScalarModel model, String from, String to, String to2, double exact) {
    double sigma = recipe.noise * model.quantity().unit(recipe.spacing, exact);
    double reading = model.disturb(exact, sigma * noise.normal());
    if (model.isRange() && faults.chance(recipe.blocked)) {
      reading += faults.uniform(LEAST_DETOUR, 1) * recipe.spacing;
    }
    if (faults.chance(recipe.wild)) {
      reading = model.wild(faults, recipe.spacing);
    }
    model.add(network, from, to, to2, reading, stated(sigma));
  }

  private double stated(double sigma) {
    return recipe.sigmaColumn && sigma > 0 ? sigma : NetworkBuilder.UNKNOWN_SIGMA;
  }
}
