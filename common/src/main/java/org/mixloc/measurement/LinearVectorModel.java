package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.Set;
import org.mixloc.network.Attitude;
import org.mixloc.network.Covariance;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/**
 * A whole vector, whose error adds to it: a position, a fix, a velocity, a pose or odometry. A fix
 * is the vector from the origin. Of a pose or odometry this is the place alone, which is all that a
 * node with no orientation yet, or a method with none, can use.
 */
final class LinearVectorModel extends ModelTraits implements VectorModel {
  LinearVectorModel(Kind kind) {
    super(
        kind,
        Quantity.LENGTH,
        kind.isFix() ? Set.of() : EnumSet.of(Motion.SHIFT, Motion.TURN, Motion.SPIN, Motion.ROLL),
        kind.hasTarget()
            ? EnumSet.of(LocusKind.LENGTH, LocusKind.DIRECTION)
            : LocusKind.ONLY_READING);
  }

  @Override
  public int freedom(int dimension) {
    return dimension;
  }

  @Override
  public double size(double distance) {
    return distance;
  }

  @Override
  public Point slope(Point direction, double distance, int axis, double weight) {
    return new Point(axis == 0 ? weight : 0, axis == 1 ? weight : 0, axis == 2 ? weight : 0);
  }

  @Override
  public Point disturb(Point exact, Point error) {
    return exact.plus(error);
  }

  /** For a fix this is an error, to be added to the true place. */
  @Override
  public Point wild(Draws draws, int dimension, double spacing) {
    return draws.normal(dimension).unit().times(draws.wildLength(spacing));
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    String from = cells.from();
    String to = kind().hasTarget() ? cells.to() : from;
    Point vector = kind().isFix() ? cells.coordinates() : cells.vector();
    Quaternion rotation = kind().isOriented() ? cells.rotation() : Quaternion.IDENTITY;
    Covariance covariance = cells.covariance().orElse(null);
    if (covariance == null) {
      switch (kind()) {
        case POSE -> network.pose(from, to, vector, rotation, cells.sigma(), cells.sigmaAngle());
        case ODOMETRY ->
            network.odometry(from, vector, rotation, cells.sigma(), cells.sigmaAngle());
        default -> add(network, from, to, vector, cells.sigma());
      }
      return;
    }
    switch (kind()) {
      case POSE -> network.pose(from, to, vector, rotation, joined(covariance, cells));
      case ODOMETRY -> network.odometry(from, vector, rotation, joined(covariance, cells));
      case FIX -> network.fix(from, vector, covariance);
      case VELOCITY -> network.velocity(from, vector, covariance);
      default -> network.position(from, to, vector, covariance);
    }
  }

  private static double[][] joined(Covariance ofPlace, Cells cells) {
    double sigma = cells.sigmaAngle();
    if (Double.isNaN(sigma)) {
      throw new InputException("this row has a covariance but no 'sigma_angle'; add it");
    }
    int dimension = cells.dimension();
    int size = dimension + Attitude.angles(dimension);
    double[][] whole = new double[size][size];
    for (int row = 0; row < size; row++) {
      whole[row][row] = sigma * sigma;
      for (int column = 0; row < dimension && column < dimension; column++) {
        whole[row][column] = ofPlace.get(row, column);
      }
    }
    return whole;
  }
}
