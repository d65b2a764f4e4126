package org.mixloc.factor;

/** How a node's equations change with the three turns of its frame: three numbers an equation. */
final class FrameTurns {
  /** A turn that changes the rows by less than this share of the most telling one is no unknown. */
  private static final double IDLE_TURN = 1e-14;

  private FrameTurns() {}

  /** Removes from these values what the turns explain. They must be orthonormal. */
  static void project(double[] turns, int equations, double[] values) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int equation = 0, c = 0; equation < equations; equation++, c += 3) {
      x += turns[c] * values[equation];
      y += turns[c + 1] * values[equation];
      z += turns[c + 2] * values[equation];
    }
    for (int equation = 0, c = 0; equation < equations; equation++, c += 3) {
      values[equation] -= turns[c] * x + turns[c + 1] * y + turns[c + 2] * z;
    }
  }

  /** Gram–Schmidt, each column twice; a turn that the rows do not feel becomes zero. */
  static void orthonormalise(double[] turns, int equations) {
    double largest =
        Math.max(
            dot(turns, equations, 0, 0),
            Math.max(dot(turns, equations, 1, 1), dot(turns, equations, 2, 2)));
    for (int turn = 0; equations > 0 && turn < 3; turn++) {
      for (int pass = 0; pass < 2 * turn; pass++) {
        int earlier = pass % turn;
        double overlap = dot(turns, equations, turn, earlier);
        for (int c = 0; c < 3 * equations; c += 3) {
          turns[c + turn] -= overlap * turns[c + earlier];
        }
      }
      double squared = dot(turns, equations, turn, turn);
      double scale = squared > IDLE_TURN * largest ? 1 / Math.sqrt(squared) : 0;
      for (int c = 0; c < 3 * equations; c += 3) {
        turns[c + turn] *= scale;
      }
    }
  }

  private static double dot(double[] turns, int equations, int first, int second) {
    double sum = 0;
    for (int c = 0; c < 3 * equations; c += 3) {
      sum += turns[c + first] * turns[c + second];
    }
    return sum;
  }
}
