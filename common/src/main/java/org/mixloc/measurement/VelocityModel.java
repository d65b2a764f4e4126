package org.mixloc.measurement;

import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** A node's own velocity, in lengths a second. Only a track has one to compare it with. */
final class VelocityModel extends LinearVectorModel {
  @Override
  public Kind kind() {
    return Kind.VELOCITY;
  }

  @Override
  public Set<Motion> invariances() {
    return new PositionModel().invariances();
  }

  @Override
  public Set<LocusKind> loci() {
    return LocusKind.ONLY_READING;
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    cells
        .covariance()
        .ifPresentOrElse(
            covariance -> network.velocity(cells.from(), cells.vector(), covariance),
            () -> network.velocity(cells.from(), cells.vector(), cells.sigma()));
  }

  @Override
  public void add(NetworkBuilder network, String from, String to, Point vector, double sigma) {
    network.velocity(from, vector, sigma);
  }
}
