package org.mixloc.place;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.WordCodec;
import org.mixloc.state.Neighbours;
import org.mixloc.verdict.Thresholds;

/**
 * Lets two neighbours that each have a few places rule some out: a place is impossible if it is at
 * the wrong distance from every place of the other. This carries a multilateration through networks
 * of ranges that are too sparse for any one node to be fixed alone.
 */
public final class Pruning {
  /** A link rules a place out where its row would be an outlier. */
  private static final double MAX_SIGMAS = Math.sqrt(Thresholds.outlier(1));

  /**
   * A node's places and their conditional sigma, and its distance to the receiver and that one's
   * sigma, or NaN.
   */
  record Offer(List<Point> places, double conditionalSigma, double length, double noise) {}

  private Pruning() {}

  /** An offer for each waiting neighbour. */
  public static double[] @Nullable [] offer(Candidate own, WeighedView weighed, Neighbours around) {
    double[] @Nullable [] messages = new double[around.degree()][];
    for (int slot = 0; slot < messages.length; slot++) {
      if (around.isWaiting(slot)) {
        double length = length(weighed, slot);
        messages[slot] =
            WordCodec.encode(
                new Offer(
                    own.places(),
                    own.conditionalSigma(),
                    length,
                    length * weighed.lengthNoise(slot)));
      }
    }
    return messages;
  }

  /** The candidate less the places that the offers rule out; as it was if they rule out all. */
  public static Candidate prune(Candidate own, WeighedView weighed, Inbox offers) {
    List<Point> places = new ArrayList<>(own.places());
    for (int slot = 0; slot < offers.degree(); slot++) {
      double[] words = offers.from(slot);
      if (words == null) {
        continue;
      }
      Offer offer = WordCodec.decode(Offer.class, words);
      boolean theirs = !Double.isNaN(offer.length());
      double length = theirs ? offer.length() : length(weighed, slot);
      double noise = theirs ? offer.noise() : length * weighed.lengthNoise(slot);
      // A conditional sigma is per axis, but all of the error may lie along the link.
      double spread = Math.sqrt(weighed.dimension);
      double tolerance =
          MAX_SIGMAS
              * WeighedView.hypot(
                  noise, spread * own.conditionalSigma(), spread * offer.conditionalSigma());
      places.removeIf(
          place ->
              !Double.isNaN(length)
                  && offer.places().stream()
                      .noneMatch(other -> Math.abs(place.distance(other) - length) < tolerance));
    }
    return places.isEmpty()
        ? own
        : new Candidate(
            places.size() == 1 ? Grade.UNIQUE : Grade.TIED,
            places,
            own.conditionalSigma(),
            own.merit(),
            own.support());
  }

  private static double length(WeighedView weighed, int slot) {
    return weighed.view.lengthGroup(slot) == LocalView.ABSOLUTE
        ? weighed.view.length(slot)
        : Double.NaN;
  }
}
