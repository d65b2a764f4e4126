package org.mixloc.track.estimate;

import org.mixloc.measurement.Models;
import org.mixloc.network.Point;
import org.mixloc.track.sighting.LinkKey;

/** An unknown of a node besides its places and its velocity. */
sealed interface Variable {
  /** How many numbers it takes. */
  default int size() {
    return 1;
  }

  /** The length that all its ranges are too long by. */
  record RangeOffset() implements Variable {}

  /** The share of its length that each is too long by. */
  record RangeScale() implements Variable {}

  /** What a link's error has in common with its last ones, as a Gauss–Markov process. */
  record LinkError(LinkKey link, int size) implements Variable {}

  /** One of {@link Models#variables} of a party to its rows, by its bit. */
  record PartyScalar(String owner, int bit) implements Variable {}

  /**
   * The small turn that follows the nominal rotation of a frame.
   *
   * @param step in which the frame stood so, or {@link #LASTING}
   */
  record FrameTurn(String setup, int size, long step) implements Variable {
    static final long LASTING = Long.MIN_VALUE;

    boolean lasts() {
      return step == LASTING;
    }

    /** The axes that odometry carries along. */
    boolean isBody() {
      return lasts() && setup.isEmpty();
    }

    /** The turn that starts at this index of a state. */
    Point in(double[] state, int first) {
      return size == 1 ? new Point(0, 0, state[first]) : Point.at(state, first);
    }

    /**
     * The coordinates of a turn, or of a derivative by one, that this frame has, from the first.
     */
    Point own(Point turn) {
      return size == 1 ? new Point(turn.z(), 0) : turn;
    }
  }

  /** How fast a frame that lasts one step turns in that step. */
  record Spin(FrameTurn frame) implements Variable {
    @Override
    public int size() {
      return frame.size();
    }
  }

  /** Its place at the time of its last odometry. */
  record OdometryMark(int size) implements Variable {}
}
