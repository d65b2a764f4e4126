package org.mixloc.track.estimate;

import java.util.List;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.track.sighting.Sighting;

/** Which biases bear on a range or a difference, by the user's choice, and how much. */
final class RowBiases {
  private RowBiases() {}

  /** The biases that a located row's reading may have, as far as the node can learn them. */
  static List<Variable> of(Circumstances node, Sighting row) {
    if (!node.selfReliant || node.anchor != null || !row.model().isTimed() || !row.isAnchored()) {
      return List.of();
    } else if (!row.model().isRange()) {
      return ofDifference(node, row);
    }
    Variable offset = new Variable.RangeOffset();
    return switch (node.setup.auto().bias()) {
      case NONE -> List.of();
      case OFFSET -> List.of(offset);
      case SCALE -> List.of(new Variable.RangeScale());
      case AUTO -> List.of(offset, new Variable.RangeScale());
      case RADIO ->
          List.of(offset, new Variable.PartyScalar(row.id(1 - row.self()), Scalars.RANGE_OFFSET));
    };
  }

  /**
   * A shared offset drops out of a difference. A scale that is not asked for could hide a
   * receiver's clock that steps.
   */
  private static List<Variable> ofDifference(Circumstances node, Sighting row) {
    return switch (node.setup.auto().bias()) {
      case NONE, OFFSET, AUTO -> List.of();
      case SCALE -> List.of(new Variable.RangeScale());
      case RADIO ->
          List.of(
              new Variable.PartyScalar(row.id(1), Scalars.RANGE_OFFSET),
              new Variable.PartyScalar(row.id(2), Scalars.RANGE_OFFSET));
    };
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
