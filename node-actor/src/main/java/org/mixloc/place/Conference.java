package org.mixloc.place;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;

/**
 * Lets two neighbours that each have a few places rule some out: a place is impossible if it is at
 * the wrong distance from every place of the other. This carries a wave through networks of ranges
 * that are too sparse for any one node to be fixed alone.
 */
public final class Conference {
  private static final int HEADER = 3;
  private static final double MAX_SIGMAS = 5;

  private Conference() {}

  /**
   * For each waiting neighbour: the distance to it or NaN, that one's sigma, the blur, the places.
   */
  public static double[] @Nullable [] offer(Candidate own, Senses senses, Surround around) {
    double[] @Nullable [] messages = new double[around.degree()][];
    for (int slot = 0; slot < messages.length; slot++) {
      if (around.isWaiting(slot)) {
        double[] words = new double[HEADER + 3 * own.places().size()];
        words[0] = length(senses, slot);
        words[1] = words[0] * senses.lengthNoise(slot);
        words[2] = own.blur();
        for (int place = 0; place < own.places().size(); place++) {
          own.places().get(place).copyTo(words, HEADER + 3 * place);
        }
        messages[slot] = words;
      }
    }
    return messages;
  }

  /** The candidate less the places that the offers rule out; as it was if they rule out all. */
  public static Candidate prune(Candidate own, Senses senses, Inbox offers) {
    List<Point> places = new ArrayList<>(own.places());
    for (int slot = 0; slot < offers.degree(); slot++) {
      double[] words = offers.from(slot);
      if (words == null) {
        continue;
      }
      boolean theirs = !Double.isNaN(words[0]);
      double length = theirs ? words[0] : length(senses, slot);
      double noise = theirs ? words[1] : length * senses.lengthNoise(slot);
      // A blur is per axis, but all of the error may lie along the link.
      double spread = Math.sqrt(senses.dimension);
      double tolerance = MAX_SIGMAS * Senses.hypot(noise, spread * own.blur(), spread * words[2]);
      places.removeIf(place -> !Double.isNaN(length) && !fitsAny(place, words, length, tolerance));
    }
    return places.isEmpty()
        ? own
        : new Candidate(
            places.size() == 1 ? Grade.UNIQUE : Grade.TIED,
            places,
            own.blur(),
            own.merit(),
            own.support());
  }

  private static boolean fitsAny(Point place, double[] words, double length, double tolerance) {
    for (int at = HEADER; at < words.length; at += 3) {
      if (Math.abs(place.distance(Point.at(words, at)) - length) < tolerance) {
        return true;
      }
    }
    return false;
  }

  private static double length(Senses senses, int slot) {
    return senses.view.lengthGroup(slot) == LocalView.ABSOLUTE
        ? senses.view.length(slot)
        : Double.NaN;
  }
}
