package org.mixloc.auto;

import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;
import org.mixloc.protocol.Outbox;

/**
 * Brings a shape that grew in a frame of its own into the anchors' frame, or into a standard one.
 */
public final class Alignment {
  /** In the tally of {@link AutoStep#SUM_SHAPE}, after a spread's sums: Σ x³, Σ y³ and Σ z³. */
  public static final int CUBES = Spread.SUMS;

  /** The sum of the nodes' mean distances to their neighbours. */
  public static final int REACH = CUBES + 3;

  /**
   * In the tally of {@link AutoStep#PAIR}, after a similarity's sums: a spread's, of the targets.
   */
  public static final int TARGETS = Similarity.SUMS;

  private Alignment() {}

  static void pair(Standing standing, boolean anchorFree, Outbox out) {
    Point target = anchorFree ? standing.saved : standing.setup.anchor();
    if (standing.known && target != null) {
      double[] sums = out.reserve(TARGETS + Spread.SUMS);
      Similarity.addPair(sums, standing.at(), target);
      Spread.add(sums, TARGETS, target);
    } else if (!standing.known) {
      // The wave may go on after this round.
      out.stayAwake();
    }
  }

  static void transform(Standing standing, Similarity map) {
    Point anchor = standing.setup.anchor();
    if (anchor != null) {
      standing.place(anchor, 0);
      standing.movable = false;
    } else if (standing.known && standing.movable) {
      standing.place(map.apply(standing.at()), standing.blur * map.scale());
      standing.reach *= map.scale();
    }
  }

  static void sumShape(Standing standing, Outbox out) {
    Point at = standing.at();
    double[] sums = out.reserve(REACH + 1);
    Spread.add(sums, 0, at);
    new Point(at.x() * at.x() * at.x(), at.y() * at.y() * at.y(), at.z() * at.z() * at.z())
        .copyTo(sums, CUBES);
    sums[REACH] = standing.reach;
  }
}
