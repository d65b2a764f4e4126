package org.mixloc.factor;

import java.util.List;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.measurement.Extra;
import org.mixloc.measurement.Extras;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.network.Point;

/**
 * The weighted derivatives of a node's one-neighbour equations by the {@link Extras}. They are the
 * same for the node's own and for the neighbour's, where those by the positions are opposite.
 */
final class ExtraSlopes {
  private static final int FIRST = Extras.POSITION_WORDS;

  final List<Extra> kinds;
  final int count;
  private final double[] slopes;

  ExtraSlopes(List<Extra> kinds, int equations) {
    this.kinds = kinds;
    count = kinds.size();
    slopes = new double[count * equations];
  }

  void set(int equation, MeasurementModel model, double weight) {
    for (int extra = 0; extra < count; extra++) {
      slopes[count * equation + extra] = weight * kinds.get(extra).slope(model) / 2;
    }
  }

  /** The equation's change for the block of changes that starts at {@code at}. */
  double times(int equation, double[] changes, int at) {
    double value = 0;
    for (int extra = 0; extra < count; extra++) {
      value += slopes[count * equation + extra] * changes[at + FIRST + extra];
    }
    return value;
  }

  void addForce(int equation, double value, double[] forces, int at) {
    for (int extra = 0; extra < count; extra++) {
      forces[at + FIRST + extra] += slopes[count * equation + extra] * value;
    }
  }

  /** Adds the extras' rows to a {@link SymmetricBlock}, given the slope by that node's position. */
  void addRows(int equation, Point position, double[] blocks, int at) {
    for (int extra = 0; extra < count; extra++) {
      double slope = slopes[count * equation + extra];
      int row = at + SymmetricBlock.size(FIRST + extra);
      position.times(slope).plus(Point.at(blocks, row)).copyTo(blocks, row);
      for (int other = 0; other <= extra; other++) {
        blocks[row + FIRST + other] += slope * slopes[count * equation + other];
      }
    }
  }
}
