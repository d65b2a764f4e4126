package org.mixloc.track.estimate;

import java.util.List;
import org.mixloc.network.Status;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.track.sighting.Sighting;

/**
 * How a hypothesis stands with the latest row of each link.
 *
 * @param spare the numbers that fit it, less those that its place takes
 * @param misfits the numbers that do not
 */
record Support(int spare, int misfits) {
  static Support of(Hypothesis track, List<Sighting> rows) {
    int spare = -track.node.axes();
    int misfits = 0;
    for (Sighting row : rows) {
      LinkHealth health = track.links.get(row.link());
      int freedom = health == null ? 0 : row.factor().freedom();
      misfits += health != null && health.misfits ? freedom : 0;
      spare += health != null && health.misfits ? 0 : freedom;
    }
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
