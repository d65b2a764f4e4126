package org.mixloc.analysis;

import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Planned networks of ranges, for tests to build on. */
final class Networks {
  private Networks() {}

  /** A builder that holds a network of distances. */
  static NetworkBuilder copy(Network network) {
    return copy(network, network.dimension());
  }

  static NetworkBuilder copy(Network network, int dimension) {
    NetworkBuilder builder = Network.builder(dimension);
    for (int node = 0; node < network.size(); node++) {
      builder.truth(network.id(node), network.truth(node));
      if (network.anchor(node) != null) {
        builder.anchor(network.id(node), network.anchor(node));
      }
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        builder.distance(
            network.id(node), network.id(rows.to(row)), rows.value(row), rows.sigma(row));
      }
    }
    return builder;
  }

  /** The network with one more node, which ranges to some of the others. */
  static Network plus(Network network, String id, Point place, String... neighbours) {
    NetworkBuilder builder = copy(network).truth(id, place);
    for (String other : neighbours) {
      builder.distance(id, other, place.distance(network.truth(network.indexOf(other))), 0.01);
    }
    return builder.build();
  }
}
