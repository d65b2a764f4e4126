package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.stage.BiasChoice;
import org.mixloc.track.sighting.Sighting;

/** Which biases bear on a range or a difference, by the user's choice, and how much. */
final class RowBiases {
  private RowBiases() {}

  /** The biases that a located row's reading may have, as far as the node can learn them. */
  static List<Variable> of(Circumstances node, Sighting row) {
    if (!node.selfReliant || node.anchor != null || !row.model().isTimed() || !row.isAnchored()) {
      return List.of();
    }
    BiasChoice choice = node.setup.auto().bias();
    boolean range = row.model().isRange();
    List<Variable> biases = new ArrayList<>();
    // A shared offset drops out of a difference. A scale that is not asked for could hide a
    // receiver's clock that steps.
    if (range && choice.model().offset()) {
      biases.add(BiasAverage.OFFSET);
    }
    if (range ? choice.model().scale() : choice == BiasChoice.SCALE) {
      biases.add(BiasAverage.SCALE);
    }
    for (int party = 0; choice == BiasChoice.RADIO && party < row.parties(); party++) {
      if (party != (range ? row.self() : 0)) {
        biases.add(new Variable.PartyScalar(row.id(party), Scalars.RANGE_OFFSET));
      }
    }
    return biases;
  }

  /**
   * By how much a unit of one of those lengthens a row's reading, with its parties at these places.
   */
  static double slopeOf(Variable bias, Sighting row, Point[] places) {
    if (bias instanceof Variable.RangeScale) {
      return row.span(places);
    }
    return bias instanceof Variable.PartyScalar radio && radio.owner().equals(row.id(2)) ? -1 : 1;
  }
}
