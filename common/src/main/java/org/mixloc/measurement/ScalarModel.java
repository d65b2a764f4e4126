package org.mixloc.measurement;

import java.util.List;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** A kind whose reading is one number, which the vectors to one or two neighbours decide. */
public non-sealed interface ScalarModel extends MeasurementModel {
  /** The derivatives of one equation by the vectors to the first and the second neighbour. */
  record Gradient(Point first, Point second) {}

  /** Which neighbours a generated node names in its rows. */
  enum Pairing {
    /** Each one alone. */
    EACH,
    /** Each one, with the first as the second target. */
    AGAINST_FIRST,
    /** Every two. */
    ALL_PAIRS
  }

  /** The exact reading. A kind with one target is given that vector twice. */
  double predict(Point first, Point second);

  /** The same where its {@link #scalars} depart so far from their means. */
  default double predict(Point first, Point second, double[] departures) {
    return predict(first, second);
  }

  default double predict(Legs legs) {
    return predict(legs.first(), legs.second(), legs.scalars(scalars().size()));
  }

  /**
   * What would have been read with every scalar at its mean. The legs may be unknown, and so zero.
   */
  default double atMeans(Legs legs) {
    return legs.measured();
  }

  /** Fitted minus measured, in the reading's unit to first order. */
  double residual(Legs legs);

  /** Sets the derivatives of this {@link #residual}, times a weight. */
  void differentiate(Legs legs, double residual, double weight, Slopes into);

  /**
   * Where the reading has a kink and so no derivative, gradients that share its Fisher information;
   * else none.
   */
  default List<Gradient> atKink(Legs legs, int dimension) {
    return List.of();
  }

  default Pairing pairing() {
    return targets() == 1 ? Pairing.EACH : Pairing.AGAINST_FIRST;
  }

  /** What an instrument shows for an exact reading and this error. */
  default double disturb(double exact, double error) {
    return exact + error;
  }

  /** A reading that has nothing to do with the truth, among nodes that are this far apart. */
  default double wild(Draws draws, double spacing) {
    return draws.uniform(-1, 1) * Draws.WILD_REACH * spacing;
  }

  /** Adds a reading to a network; a kind with one target ignores {@code to2}. */
  default void add(
      NetworkBuilder network, String from, String to, String to2, double value, double sigma) {
    switch (kind()) {
      case DISTANCE -> network.distance(from, to, value, sigma);
      case HORIZONTAL -> network.horizontal(from, to, value, sigma);
      case RISE -> network.rise(from, to, value, sigma);
      case ELEVATION -> network.elevation(from, to, value, sigma);
      case ANGLE -> network.angle(from, to, to2, value, sigma);
      case TURN -> network.turn(from, to, to2, value, sigma);
      case RATIO -> network.ratio(from, to, to2, value, sigma);
      case DIFFERENCE -> network.difference(from, to, to2, value, sigma);
      default -> {
        if (targets() == 1) {
          network.reading(label(), from, to, value, sigma);
        } else {
          network.reading(label(), from, to, to2, value, sigma);
        }
      }
    }
  }

  /** The number in a row of a file; NaN if the row is to be left out. */
  default double reading(Cells cells) {
    return cells.number("value");
  }

  @Override
  default void read(Cells cells, NetworkBuilder network) {
    double value = reading(cells);
    if (!Double.isNaN(value)) {
      add(
          network,
          cells.from(),
          cells.to(),
          targets() == 2 ? cells.to2() : "",
          value,
          cells.sigma());
    }
  }

  @Override
  default int freedom(int dimension) {
    return 1;
  }

  @Override
  default double magnitude(Readings rows, int row) {
    return magnitude(rows.value(row));
  }

  /** For a kind that gives a {@link LocusKind#LENGTH}, the distance at which it reads this. */
  default double magnitude(double reading) {
    return reading;
  }
}
