package org.mixloc.runtime.track;

import java.util.BitSet;
import java.util.List;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.link.Counts;
import org.mixloc.track.BeliefMessage;
import org.mixloc.track.Calibration;
import org.mixloc.track.NodeFeed;
import org.mixloc.track.NodeNews;
import org.mixloc.track.TrackSetup;

/** What the coordinator and the parts of a tracking run tell each other. */
public sealed interface TrackMessage {
  /**
   * Creates a part. A step takes {@code stepMicros} of the log's time, which is the faults' clock.
   */
  record Seed(int part, TrackSetup setup, Faults faults, long stepMicros) implements TrackMessage {}

  /**
   * One step's input for a part.
   *
   * @param peers the parts that it shares links with; each of them has it as a peer too
   * @param homes the part of each node that this part has not been told of yet, in order
   */
  record Feed(
      int step,
      Calibration calibration,
      int[] peers,
      int[] homes,
      List<NodeFeed> nodes,
      Strikes strikes)
      implements TrackMessage {}

  /**
   * The faults of nodes in one step.
   *
   * @param restarted those that lose all state
   * @param absent those that are dead, or have yet to join
   * @param cut those that are cut off from the rest, for {@code cutMicros} from now
   */
  record Strikes(BitSet restarted, BitSet absent, BitSet cut, long cutMicros) {}

  /** All that one part's nodes tell another's at one tick, even if that is nothing. */
  record Post(int from, long tick, List<BeliefMessage> messages) implements TrackMessage {}

  /** This part was lost. Its successor begins at this step. */
  record Gap(int part, int until) implements TrackMessage {}

  /** The input has ended: hand in what was waiting for its lag. */
  record Finish() implements TrackMessage {}

  /** A part's nodes have ended a step, or with {@link #FINISHED} the run. */
  record Report(int part, int step, List<NodeNews> news, Counts counts) implements TrackMessage {
    public static final int FINISHED = Integer.MAX_VALUE;
  }
}
