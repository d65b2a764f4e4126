package org.mixloc.track.filter;

import java.util.Arrays;
import org.mixloc.protocol.Reduction;

/**
 * What a node shows of a state that it is iterating on with others: a little ahead of its own best
 * fit, as in the heavy-ball method. An error that many nodes share then fades several times faster
 * than under Jacobi's iteration.
 */
public final class Momentum {
  /** The share of its last move that it makes again. Much more lets nodes out of step oscillate. */
  public static final double KEPT = 0.6;

  /** A move has gone too far if more than this share of it has to be taken back. */
  private static final double OVERSHOOT = 0.3;

  private double[] shown;
  private double[] speed;

  public Momentum(double[] state) {
    shown = state.clone();
    speed = new double[state.length];
  }

  /** Goes on to the next step, in which this state becomes that one. */
  public void carry(Transition transition, double[] before, double[] after) {
    double[] ahead = new double[before.length];
    Arrays.setAll(ahead, at -> shown[at] - before[at]);
    shown = Reduction.add(after, transition.carry(ahead));
    speed = transition.carry(speed);
  }

  /**
   * Whether its last move went well past a state, in the first so many numbers. Nodes in step, by a
   * share from 0 to 1, may ring a little.
   */
  public boolean overshoots(double[] state, int numbers, double inStep) {
    double share = OVERSHOOT + (1 - OVERSHOOT) * inStep;
    double along = 0;
    for (int at = 0; at < numbers; at++) {
      along += (state[at] - shown[at] + share * speed[at]) * speed[at];
    }
    return along < 0;
  }

  /**
   * What to show next, which the caller must not change. A restart, as O'Donoghue and Candès make
   * it after an overshoot, goes only part of the way to the state.
   *
   * @param gain how far it goes towards the state, as a share of the way
   */
  public double[] next(double[] state, boolean restart, double gain) {
    for (int at = 0; at < state.length; at++) {
      double way = state[at] - shown[at];
      speed[at] = restart ? KEPT * way : gain * way + KEPT * speed[at];
      shown[at] += speed[at];
    }
    return shown;
  }

  /** How far its next move would take the first so many numbers. */
  public double nextMove(double[] state, int numbers) {
    double squares = 0;
    for (int at = 0; at < numbers; at++) {
      double move = state[at] - shown[at] + KEPT * speed[at];
      squares += move * move;
    }
    return Math.sqrt(squares);
  }
}
