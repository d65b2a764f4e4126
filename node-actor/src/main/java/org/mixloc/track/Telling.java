package org.mixloc.track;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.track.estimate.Estimator;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.sighting.FrameFree;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.track.sighting.Whereabouts;

/** Puts a node's own rows into the forms in which their targets can use them. */
final class Telling {
  private Telling() {}

  /**
   * The rows for each target that is not known to be an anchor. A vector goes in the anchors' axes
   * if its frame is known, and else as lengths and angles. A second target goes as a spot.
   */
  static Map<String, List<TimedRow>> byTarget(
      List<Sighting> own, Estimator estimator, int dimension) {
    Map<String, List<TimedRow>> told = new HashMap<>();
    List<Sighting> plain = new ArrayList<>();
    for (Sighting row : own) {
      TimedRow turned = row.angles() == 0 || row.isMotion() ? null : estimator.inWorld(row);
      if (turned != null) {
        tell(row, turned, 1, told);
      } else if (row.parties() > 1) {
        plain.add(row);
      }
    }
    for (Sighting row : FrameFree.of(plain, dimension, estimator::sigma)) {
      // An angle between two vectors is made for the first, as the second has one of its own.
      int targets = own.contains(row) ? row.parties() - 1 : 1;
      for (int party = 1; party <= targets; party++) {
        tell(row, row.row(), party, told);
      }
    }
    return told;
  }

  private static void tell(
      Sighting row, TimedRow form, int party, Map<String, List<TimedRow>> told) {
    Whereabouts target = row.find(party);
    if (target != null && target.isExact()) {
      return;
    }
    Whereabouts third = row.parties() == 3 ? row.find(3 - party) : null;
    List<Party> parties = form.parties();
    if (third != null) {
      parties = new ArrayList<>(parties);
      parties.set(3 - party, new Party(row.id(3 - party), third.frozen()));
    }
    told.computeIfAbsent(row.id(party), unused -> new ArrayList<>())
        .add(form.reading(form.reading(), parties, form.turnVariance()));
  }
}
