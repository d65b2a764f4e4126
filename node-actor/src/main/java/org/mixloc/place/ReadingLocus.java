package org.mixloc.place;

import org.mixloc.measurement.Legs;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.network.Point;

/**
 * How a scalar reading of any kind bears on the one node of it that has no place yet.
 *
 * @param kind its number among the {@link Models}
 * @param unit what makes the residual relative, like those of the other loci
 */
record ReadingLocus(int kind, Role role, double unit, double firstLift, double secondLift) {
  static final int WORDS = 5;

  /**
   * Which node of the reading is sought. The others follow in the order observer, first, second.
   */
  enum Role {
    OBSERVER,
    FIRST,
    SECOND,
    ONLY,
    /** The observer, whose first leg is the x axis. */
    ORIENTED
  }

  double residual(Point x, Point a, Point b, double value) {
    Point first =
        switch (role) {
          case OBSERVER -> a.minus(x);
          case FIRST, ONLY -> x.minus(a);
          case SECOND -> b.minus(a);
          case ORIENTED -> Point.axis(0);
        };
    Point second =
        switch (role) {
          case OBSERVER, ORIENTED -> b.minus(x);
          case FIRST -> b.minus(a);
          case SECOND, ONLY -> x.minus(a);
        };
    Legs legs =
        Legs.of(
            first.plus(new Point(0, 0, firstLift)),
            second.plus(new Point(0, 0, secondLift)),
            value);
    return ((ScalarModel) Models.of(kind)).residual(legs) / unit;
  }
}
