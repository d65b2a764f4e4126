package org.mixloc.track;

import java.util.Arrays;

/** What a node knows of one neighbour, or of itself as one end of its rows. */
final class Contact {
  static final double[] NOTHING = {};

  final int node;
  Belief belief = Belief.UNHEARD;

  /** Of its latest message. They are read at every tick, and the message is out of the cache. */
  long tick = -1;

  int born = -1;
  boolean late;
  boolean free;
  boolean entangled;
  boolean seeking;
  double[] hintsHeard = NOTHING;
  double misfitHeard = Double.NaN;

  /** The last steps in which own rows named it, and in which its messages asked for an answer. */
  int named = Integer.MIN_VALUE;

  int asked = Integer.MIN_VALUE;

  /**
   * By a step's place in the window: the pulls of its rows on this node, of own rows on this node
   * and relative to it, and of own rows on it. The first and the last are messages, and never
   * change.
   */
  double[][] heard;

  final double[][] own;
  double[][] told;
  int toldWords;

  double[] hints = NOTHING;
  double misfit = Double.NaN;

  /** The recent mean of the residuals of own ranges to it, in sigmas. */
  double usualResidual;

  Contact(int node, int window) {
    this.node = node;
    own = new double[window][];
    Arrays.fill(own, NOTHING);
    heard = own.clone();
    told = heard;
  }

  void tell(int place, double[] pulls) {
    toldWords += pulls.length - told[place].length;
    told = told.clone();
    told[place] = pulls;
  }

  /** Whether either end has measured the other after this step. */
  boolean isLinkedAfter(int step) {
    return named > step || asked > step;
  }
}
