package org.mixloc.place;

import org.mixloc.measurement.Legs;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/**
 * How a scalar reading of any kind bears on the one node of it that has no place yet.
 *
 * @param unit what makes the residual relative, like those of the other cues
 */
record ReadingCue(Kind kind, Role role, double unit) {
  static final int WORDS = 3;

  /**
   * Which node of the reading is sought. The others follow in the order observer, first, second.
   */
  enum Role {
    OBSERVER,
    FIRST,
    SECOND,
    ONLY
  }

  double residual(Point x, Point a, Point b, double value) {
    Legs legs =
        switch (role) {
          case OBSERVER -> Legs.of(a.minus(x), b.minus(x), value);
          case FIRST -> Legs.of(x.minus(a), b.minus(a), value);
          case SECOND -> Legs.of(b.minus(a), x.minus(a), value);
          case ONLY -> Legs.of(x.minus(a), x.minus(a), value);
        };
    return ((ScalarModel) Models.of(kind)).residual(legs) / unit;
  }
}
