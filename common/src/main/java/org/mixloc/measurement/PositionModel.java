package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mixloc.network.Covariance;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The vector to a neighbour. */
final class PositionModel extends LinearVectorModel {
  private static final Set<Motion> INVARIANCES =
      EnumSet.of(Motion.SHIFT, Motion.TURN, Motion.SPIN, Motion.ROLL);
  private static final Set<LocusKind> LOCI = EnumSet.of(LocusKind.LENGTH, LocusKind.DIRECTION);

  @Override
  public Kind kind() {
    return Kind.POSITION;
  }

  @Override
  public List<String> synonyms() {
    return List.of("vector");
  }

  @Override
  public Set<Motion> invariances() {
    return INVARIANCES;
  }

  @Override
  public Set<LocusKind> loci() {
    return LOCI;
  }

  @Override
  public void read(Cells cells, NetworkBuilder network) {
    Optional<Covariance> covariance = cells.covariance();
    if (covariance.isPresent()) {
      network.position(cells.from(), cells.to(), cells.vector(), covariance.get());
    } else {
      add(network, cells.from(), cells.to(), cells.vector(), cells.sigma());
    }
  }

  @Override
  public void add(NetworkBuilder network, String from, String to, Point vector, double sigma) {
    network.position(from, to, vector, sigma);
  }
}
