package org.mixloc.factor;

import java.util.Arrays;
import org.mixloc.network.Point;

/**
 * How a node's equations change with the turns of their frames: three numbers an equation, of which
 * those for a turn that the frame does not have are zero. Each frame's equations lie together.
 */
final class FrameTurns {
  /** A turn that changes the rows by less than this share of the most telling one is no unknown. */
  private static final double IDLE_TURN = 1e-14;

  /** For each frame, an orthonormal basis of its turns. */
  final double[] turns;

  /** Where each frame's equations end. */
  final int[] ends;

  FrameTurns(int frames, int equations) {
    turns = new double[3 * equations];
    ends = new int[frames];
  }

  int start(int frame) {
    return frame == 0 ? 0 : ends[frame - 1];
  }

  /** The number of equations in frames. */
  int count() {
    return start(ends.length);
  }

  /** Forgets all equations. */
  void clear() {
    Arrays.fill(ends, 0);
  }

  /** Takes the next equation, which is of this frame or a later one than the last. */
  void add(int frame, int equation, Point turn) {
    turn.copyTo(turns, 3 * equation);
    Arrays.fill(ends, frame, ends.length, equation + 1);
  }

  /** Removes from these values what the turns explain. */
  void project(double[] values) {
    for (int frame = 0; frame < ends.length; frame++) {
      double x = 0;
      double y = 0;
      double z = 0;
      for (int equation = start(frame), c = 3 * equation;
          equation < ends[frame];
          equation++, c += 3) {
        x += turns[c] * values[equation];
        y += turns[c + 1] * values[equation];
        z += turns[c + 2] * values[equation];
      }
      for (int equation = start(frame), c = 3 * equation;
          equation < ends[frame];
          equation++, c += 3) {
        values[equation] -= turns[c] * x + turns[c + 1] * y + turns[c + 2] * z;
      }
    }
  }

  /**
   * Ends a frame. Gram–Schmidt, each column twice; a turn that the rows do not feel becomes zero.
   */
  void close(int frame) {
    int end = ends[frame];
    double largest = Math.max(dot(frame, 0, 0), Math.max(dot(frame, 1, 1), dot(frame, 2, 2)));
    for (int turn = 0; turn < 3; turn++) {
      for (int pass = 0; pass < 2 * turn; pass++) {
        int earlier = pass % turn;
        double overlap = dot(frame, turn, earlier);
        for (int c = 3 * start(frame); c < 3 * end; c += 3) {
          turns[c + turn] -= overlap * turns[c + earlier];
        }
      }
      double squared = dot(frame, turn, turn);
      double scale = squared > IDLE_TURN * largest ? 1 / Math.sqrt(squared) : 0;
      for (int c = 3 * start(frame); c < 3 * end; c += 3) {
        turns[c + turn] *= scale;
      }
    }
  }

  private double dot(int frame, int first, int second) {
    double sum = 0;
    for (int c = 3 * start(frame); c < 3 * ends[frame]; c += 3) {
      sum += turns[c + first] * turns[c + second];
    }
    return sum;
  }
}
