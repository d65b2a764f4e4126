package org.mixloc.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.factor.Fixes;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.DatumConstraints;
import org.mixloc.geometry.Velocity;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.network.Point;

/**
 * The motions of floating islands that no reading notices, over a {@link Fisher}'s unknowns. An
 * error is what remains when its datum's share of them is taken out: S x, for S = I − G Gᵀ W.
 */
final class FreeMotions {
  /** The columns of G, which are orthonormal over the datum's coordinates. */
  private final List<double[]> motions = new ArrayList<>();

  /** Those of W G: the same, at the datum's coordinates alone. */
  private final List<double[]> weighed = new ArrayList<>();

  /** The unknowns start with the coordinates of these nodes, in rising order. */
  FreeMotions(Layout layout, List<int[]> islands, int[] movable) {
    int dimension = layout.dimension();
    for (int[] island : islands) {
      Point origin = layout.place(island[0]);
      for (Velocity motion : of(layout, island)) {
        double[] all = new double[dimension * movable.length];
        double[] atDatum = new double[all.length];
        for (int node : island) {
          int first = dimension * Arrays.binarySearch(movable, node);
          Point move = layout.held(node).free(motion.at(layout.place(node).minus(origin)));
          Point datum = layout.datum(node);
          for (int axis = 0; first >= 0 && axis < dimension; axis++) {
            all[first + axis] = move.get(axis);
            atDatum[first + axis] =
                datum == null || Double.isNaN(datum.get(axis)) ? 0 : move.get(axis);
          }
        }
        motions.add(all);
        weighed.add(atDatum);
      }
    }
  }

  /** The motions that an island's datum decides, about its first node. */
  private static List<Velocity> of(Layout layout, int[] island) {
    if (Arrays.stream(island).allMatch(node -> layout.datum(node) == null)) {
      return List.of();
    }
    DatumConstraints given = DatumConstraints.NONE;
    DatumConstraints datum = DatumConstraints.NONE;
    for (int node : island) {
      Point at = layout.place(node).minus(layout.place(island[0]));
      Point part = layout.datum(node);
      given =
          given.plus(
              DatumConstraints.ofPoint(
                  at, layout.isAnchor(node) ? at : Fixes.of(layout.network(), node).place(), 1));
      datum = part == null ? datum : datum.plus(DatumConstraints.ofPoint(at, part, 1));
    }
    Alignment.Freedom freedom = Motion.freedom(Models.invariances(layout.network(), island));
    return Alignment.noticedBy(
        datum, new Alignment(given, freedom, layout.dimension(), layout.typicalLength()).free());
  }

  boolean isEmpty() {
    return motions.isEmpty();
  }

  /** As many unknowns as there are motions, which stop them all when they are held: by pivoting. */
  int[] pins() {
    List<double[]> left = motions.stream().map(double[]::clone).toList();
    int[] pins = new int[left.size()];
    for (int next = 0; next < pins.length; next++) {
      double[] motion = left.get(next);
      int pin =
          IntStream.range(0, motion.length)
              .boxed()
              .max(Comparator.comparingDouble(at -> Math.abs(motion[at])))
              .orElseThrow();
      left.subList(next + 1, pins.length)
          .forEach(later -> Vectors.addTo(later, -later[pin] / motion[pin], motion));
      pins[next] = pin;
    }
    return pins;
  }

  /** S x. */
  double[] without(double[] errors) {
    return less(errors, weighed, motions);
  }

  /** Sᵀ b: a force, with what balances it on the datum. */
  double[] balanced(double[] forces) {
    return less(forces, motions, weighed);
  }

  /** The diagonal of S C Sᵀ, from that of C and a way to multiply by it. */
  double[] variances(double[] diagonal, UnaryOperator<double[][]> covariance) {
    double[][] responses =
        covariance.apply(
            weighed.stream()
                .map(it -> Arrays.copyOf(it, diagonal.length))
                .toArray(double[][]::new));
    double[] variances = diagonal.clone();
    for (int index = 0; index < responses.length; index++) {
      double[] projected = without(responses[index]);
      double[] motion = motions.get(index);
      for (int at = 0; at < motion.length; at++) {
        variances[at] -= motion[at] * (responses[index][at] + projected[at]);
      }
    }
    return variances;
  }

  private static double[] less(double[] vector, List<double[]> measures, List<double[]> parts) {
    double[] rest = vector.clone();
    for (int index = 0; index < parts.size(); index++) {
      double[] part = parts.get(index);
      double amount = Vectors.dot(measures.get(index), Arrays.copyOf(vector, part.length));
      for (int at = 0; at < part.length; at++) {
        rest[at] -= amount * part[at];
      }
    }
    return rest;
  }
}
