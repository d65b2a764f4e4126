package org.mixloc.analysis.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The few operations on plain arrays that the analysis needs. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** Adds {@code factor} times the source to the target. */
  public static void addTo(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Independent standard normal numbers. */
  public static double[] normal(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] vector = new double[size];
    Arrays.setAll(vector, i -> random.nextGaussian());
    return vector;
  }

  /** Takes the parts along an orthonormal basis out of a vector, twice for the rounding. */
  public static void removeParts(double[] vector, List<double[]> basis) {
    for (int pass = 0; pass < 2; pass++) {
      basis.forEach(known -> addTo(vector, -dot(known, vector), known));
    }
  }

  /** An orthonormal basis of the vectors' span, leaving out what is shorter than {@code least}. */
  public static List<double[]> orthonormal(List<double[]> vectors, double least) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] rest = vector.clone();
      removeParts(rest, basis);
      double length = norm(rest);
      if (length > least) {
        Arrays.setAll(rest, i -> rest[i] / length);
        basis.add(rest);
      }
    }
    return basis;
  }
}
