package org.mixloc.report;

import org.mixloc.measurement.MeasurementModel;
import org.mixloc.network.Network;

/**
 * The unit in which a page shows a kind's residuals.
 *
 * @param label empty if the kind has none, or none was stated
 * @param factor how many of it make the network's own unit
 */
record ShownUnit(String label, double factor) {
  /** Angles below this many degrees are shown in seconds. */
  private static final double SMALL = 0.1;

  /** The unit that suits residuals of this size. */
  static ShownUnit of(MeasurementModel kind, Network network, double size) {
    return switch (kind.quantity()) {
      case LENGTH -> new ShownUnit(Words.lengthUnit(network), 1);
      case ANGLE ->
          Math.toDegrees(Math.abs(size)) < SMALL
              ? new ShownUnit("arcsec", Math.toDegrees(3600))
              : new ShownUnit("deg", Math.toDegrees(1));
      case RATIO, OTHER -> new ShownUnit("", 1);
    };
  }

  String spell(double value) {
    return (Words.number(factor * value) + " " + label).strip();
  }
}
