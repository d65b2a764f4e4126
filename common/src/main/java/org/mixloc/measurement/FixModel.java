package org.mixloc.measurement;

import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** A node's own coordinates, or some of them: the vector to it from the origin, in world axes. */
final class FixModel extends LinearVectorModel {
  @Override
  public Kind kind() {
    return Kind.FIX;
  }

  @Override
  public Set<Motion> invariances() {
    return Set.of();
  }

  @Override
  public Set<LocusKind> loci() {
    return LocusKind.ONLY_READING;
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    Point place = cells.coordinates();
    cells
        .covariance()
        .ifPresentOrElse(
            covariance -> network.fix(cells.from(), place, covariance),
            () -> network.fix(cells.from(), place, cells.sigma()));
  }

  @Override
  public void add(NetworkBuilder network, String from, String to, Point vector, double sigma) {
    network.fix(from, vector, sigma);
  }
}
