package org.mixloc.runtime.part;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.network.Point;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Reduction;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.track.message.Bulletin;

/**
 * A part's answer to an order.
 *
 * @param part who answers
 * @param number the order's number
 * @param sums those of its nodes that took a step, by island, added in a fixed order
 * @param placed how many of its nodes have an estimate
 * @param counts its messages since its last report
 * @param estimates node, x, y and z of each node that was asked for and has an estimate
 * @param outcomes the final results that its nodes gave in this round
 * @param unanswered if the round stalled, the number of messages that got no receipt; else 0
 * @param saved what its nodes saved, if that was the order
 * @param behind whether a restarted node could not catch up
 * @param activity that of its free-running nodes
 * @param trace the round, the microseconds from now, the node, x, y and z of each traced estimate
 * @param bulletins what the nodes of a tracking run have to say of the step
 */
public record PartReport(
    int part,
    int number,
    Map<Integer, Reduction<?>> sums,
    int placed,
    Counts counts,
    double[] estimates,
    List<Outcome> outcomes,
    int unanswered,
    List<SavedNode> saved,
    boolean behind,
    Activity activity,
    double[] trace,
    List<Bulletin> bulletins) {
  /** The numbers that one entry of {@link #trace} takes. */
  public static final int TRACE_WORDS = 6;

  /** The numbers that one entry of {@link #estimates} takes. */
  static final int ESTIMATE_WORDS = 4;

  /** That of a part of a tracking run. */
  public static PartReport ofStep(int part, int number, Counts counts, List<Bulletin> bulletins) {
    double[] none = {};
    return new PartReport(
        part,
        number,
        Map.of(),
        0,
        counts,
        none,
        List.of(),
        0,
        List.of(),
        false,
        Activity.SPENT,
        none,
        bulletins);
  }

  /** The entries of several parts' {@link #estimates}, by node. */
  public static Map<Integer, Point> estimatesOf(List<PartReport> reports) {
    Map<Integer, Point> estimates = new HashMap<>();
    for (PartReport report : reports) {
      double[] list = report.estimates;
      for (int at = 0; at < list.length; at += ESTIMATE_WORDS) {
        estimates.put((int) list[at], Point.at(list, at + 1));
      }
    }
    return estimates;
  }
}
