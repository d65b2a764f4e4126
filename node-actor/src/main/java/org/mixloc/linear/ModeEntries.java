package org.mixloc.linear;

/**
 * One node's entries in some motions Z of the whole island, and in their images A Z. A node can add
 * Z c to a vector after it has been multiplied, with no further message, because it knows A Z.
 *
 * @param width of the node's block
 * @param motions one block a mode
 * @param images one block a mode
 */
record ModeEntries(int width, double[] motions, double[] images) {
  /**
   * Adds Z c to the block of {@code search} at {@code at}, and A Z c to that of {@code product}.
   */
  void correct(double[] weights, double[] search, double[] product, int at) {
    for (int mode = 0, entry = 0; mode < weights.length; mode++) {
      for (int word = at; word < at + width; word++, entry++) {
        search[word] += weights[mode] * motions[entry];
        product[word] += weights[mode] * images[entry];
      }
    }
  }

  /** The node's share of Zᵀ v, by column of v and then by mode. */
  double[] loads(double[] vector) {
    return products(motions, vector);
  }

  /** Its share of (A Z)ᵀ v. */
  double[] couplings(double[] vector) {
    return products(images, vector);
  }

  private double[] products(double[] modes, double[] vector) {
    double[] products = new double[modes.length / width * (vector.length / width)];
    for (int at = 0, next = 0; at < vector.length; at += width) {
      for (int entry = 0; entry < modes.length; entry += width) {
        double product = 0;
        for (int word = 0; word < width; word++) {
          product += modes[entry + word] * vector[at + word];
        }
        products[next++] = product;
      }
    }
    return products;
  }
}
