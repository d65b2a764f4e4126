package org.mixloc.measurement;

import java.util.Set;
import org.mixloc.network.Attitude;
import org.mixloc.network.Covariance;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/**
 * The place and orientation of a neighbour's body, or as odometry of the node's own since its last
 * such row. As a vector it is the place alone, which is all that a node with no orientation yet, or
 * a method with none, can use.
 */
final class PoseModel extends LinearVectorModel {
  private final MeasurementModel place = new PositionModel();
  private final Kind kind;

  PoseModel(Kind kind) {
    this.kind = kind;
  }

  @Override
  public Kind kind() {
    return kind;
  }

  @Override
  public Set<Motion> invariances() {
    return place.invariances();
  }

  @Override
  public Set<LocusKind> loci() {
    return kind.hasTarget() ? place.loci() : LocusKind.ONLY_READING;
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    Point vector = cells.vector();
    Quaternion rotation = cells.rotation();
    double[][] covariance = cells.covariance().map(it -> joined(it, cells)).orElse(null);
    if (kind.hasTarget() && covariance != null) {
      network.pose(cells.from(), cells.to(), vector, rotation, covariance);
    } else if (kind.hasTarget()) {
      network.pose(cells.from(), cells.to(), vector, rotation, cells.sigma(), cells.sigmaAngle());
    } else if (covariance != null) {
      network.odometry(cells.from(), vector, rotation, covariance);
    } else {
      network.odometry(cells.from(), vector, rotation, cells.sigma(), cells.sigmaAngle());
    }
  }

  /** Between bodies that are turned alike. */
  @Override
  public void add(NetworkBuilder network, String from, String to, Point vector, double sigma) {
    if (kind.hasTarget()) {
      network.pose(from, to, vector, Quaternion.IDENTITY, sigma, Double.NaN);
    } else {
      network.odometry(from, vector, Quaternion.IDENTITY, sigma, Double.NaN);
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
