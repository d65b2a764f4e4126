package org.mixloc.track.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.network.Status;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.track.sighting.LinkKey;
import org.mixloc.track.sighting.Sighting;

/**
 * How a hypothesis stands with the latest row of each link.
 *
 * @param spare the numbers that fit it, less those that its place takes
 * @param misfits the numbers that do not
 */
record Support(int spare, int misfits) {
  static Support of(Hypothesis track, List<Sighting> rows) {
    // What two nodes measure of each other is one piece of geometry, however often they do.
    Map<LinkKey, Integer> fitting = new HashMap<>();
    Map<LinkKey, Integer> misfitting = new HashMap<>();
    for (Sighting row : rows) {
      LinkHealth health = track.links.get(row.link());
      if (health != null) {
        LinkKey key =
            row.self() == 1 && row.parties() == 2 && row.model().isRange()
                ? row.link().reversed()
                : row.link();
        // A still node's views of a passer-by are each from another place.
        (health.misfits ? misfitting : fitting)
            .merge(key, row.factor().freedom(), track.node.moves ? Math::max : Integer::sum);
      }
    }
    misfitting.keySet().removeAll(fitting.keySet());
    int spare = fitting.values().stream().mapToInt(count -> count).sum() - track.node.axes();
    int misfits = misfitting.values().stream().mapToInt(count -> count).sum();
    return new Support(spare, misfits);
  }

  /** Whether another place could fit more, by the misfits and as many others as a mirror keeps. */
  boolean invitesRival() {
    return misfits > 0 && spare <= misfits;
  }

  /**
   * An estimate with no better status than this allows. Where many links are at fault, one more may
   * be, and a few spare numbers would not show it.
   */
  TrackEstimate limit(TrackEstimate estimate) {
    if (misfits <= Math.max(1, 2 * spare) || estimate.status() == Status.UNLOCALIZED) {
      return estimate;
    }
    return estimate.as(spare < 0 ? Status.UNLOCALIZED : Status.AMBIGUOUS);
  }
}
