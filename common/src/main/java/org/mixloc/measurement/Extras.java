package org.mixloc.measurement;

import java.util.Arrays;
import java.util.List;

/**
 * A node's unknowns after its position: what they are, the same on every node, and their values.
 */
public record Extras(List<Extra> kinds, double[] values) {
  /** The numbers that a position takes at the start of a block. */
  public static final int POSITION_WORDS = 3;

  public static final Extras NONE = zero(List.of());

  public static Extras zero(List<Extra> kinds) {
    return new Extras(kinds, new double[kinds.size()]);
  }

  /** The numbers in the whole block. */
  public int width() {
    return POSITION_WORDS + values.length;
  }

  /** These values after a share of a step of the whole block. */
  public Extras moved(double[] step, double share) {
    if (values.length == 0) {
      return this;
    }
    double[] next = new double[values.length];
    Arrays.setAll(next, index -> values[index] + share * step[POSITION_WORDS + index]);
    return new Extras(kinds, next);
  }
}
