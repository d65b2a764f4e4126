package org.mixloc.stage.bias;

/**
 * One number for each of the two shared biases. Both are in units that lengthen a typical range by
 * its sigma.
 */
public record Biases(double offset, double scale) {
  public static final Biases ZERO = new Biases(0, 0);

  Biases plus(Biases other) {
    return new Biases(offset + other.offset, scale + other.scale);
  }

  Biases times(double factor) {
    return new Biases(offset * factor, scale * factor);
  }

  double dot(Biases other) {
    return offset * other.offset + scale * other.scale;
  }
}
