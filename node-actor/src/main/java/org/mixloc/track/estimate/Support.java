package org.mixloc.track.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.network.Status;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.track.sighting.LinkKey;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.verdict.Verdict;

/**
 * How a hypothesis stands with the latest row of each link.
 *
 * @param spare the numbers that fit it, less those that its place takes
 * @param suspect those of the fitting ones whose links were at fault a moment ago
 * @param misfits the numbers that do not fit
 * @param blocked those of them that are ranges and too long
 */
record Support(int spare, int suspect, int misfits, int blocked) {
  /** That of one with which every link agrees. */
  private static final Support FULL = new Support(Integer.MAX_VALUE, 0, 0, 0);

  static Support of(Hypothesis track, List<Sighting> rows) {
    if (track.links.values().stream().noneMatch(health -> health.misfits)) {
      return FULL;
    }
    // What two nodes measure of each other is one piece of geometry, however often they do.
    Map<LinkKey, Integer> fitting = new HashMap<>();
    Map<LinkKey, Integer> misfitting = new HashMap<>();

    int suspect = 0;
    for (Sighting row : rows) {
      LinkHealth health = track.links.get(row.link());
      if (health != null) {
        LinkKey key = row.self() == 1 && row.model().isRange() ? row.link().reversed() : row.link();
        int freedom = row.factor().freedom();
        // A still node's views of a passer-by are each from another place.
        (health.misfits ? misfitting : fitting)
            .merge(key, freedom, track.node.moves ? Math::max : Integer::sum);
        suspect += !health.misfits && track.node.suspects.containsKey(row.link()) ? freedom : 0;
      }
    }
    misfitting.keySet().removeAll(fitting.keySet());
    long blocked =
        misfitting.keySet().stream()
            .map(track.links::get)
            .filter(health -> health != null && health.tooLong)
            .count();
    return new Support(
        total(fitting) - track.node.axes(), suspect, total(misfitting), (int) blocked);
  }

  /** Whether more of its links fit than its place takes, and than misfit. */
  static boolean fitsMost(Hypothesis track) {
    long misfits = track.links.values().stream().filter(health -> health.misfits).count();
    return track.links.size() - misfits > Math.max(track.node.axes(), misfits);
  }

  /** Whether another place could fit more, by the misfits and as many others as a mirror keeps. */
  boolean invitesRival() {
    return misfits > 0 && spare <= misfits;
  }

  /**
   * An estimate with no better verdict than this allows. As with a code that corrects errors, a fit
   * is unique only if it has a spare number for each misfit; its past makes up for a lone one. A
   * blocked path counts half, as its sign is known. A place that has no past needs twice as many.
   */
  TrackEstimate limit(TrackEstimate estimate, boolean unproven) {
    int tolerated = Math.max(suspect > 0 ? 0 : 1, spare - suspect);
    boolean unique =
        unproven ? 2 * misfits < spare - suspect : misfits - blocked / 2.0 <= tolerated;
    if (unique || estimate.status() == Status.UNLOCALIZED) {
      return estimate;
    }
    return estimate.as(spare < 0 ? Verdict.CONTRADICTED : Verdict.DISPUTED);
  }

  private static int total(Map<LinkKey, Integer> numbers) {
    return numbers.values().stream().mapToInt(count -> count).sum();
  }
}
