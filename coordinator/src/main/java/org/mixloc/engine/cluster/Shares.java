package org.mixloc.engine.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;

/**
 * The files of measurements that workers hold, as the coordinator knows them: by their ids and
 * links. Nothing changes them once the roll is closed.
 */
public final class Shares {
  private final List<ClusterMessage.Roster> rosters = new ArrayList<>();
  private boolean closed;

  Shares() {}

  /** Adds the workers' links to a network, and says whether there were any. */
  public boolean addTo(NetworkBuilder network, int dimension) {
    for (ClusterMessage.Roster roster : rosters) {
      if (roster.dimension() != 0 && roster.dimension() != dimension) {
        throw new InputException(
            "a worker's %s is %s-D but the network is %s-D; give z in all files or in none, or state --dimension"
                .formatted(roster.file(), roster.dimension(), dimension));
      }
      for (int own = 0; own < roster.ids().size(); own++) {
        for (int target : roster.targets().get(own)) {
          if (target == own) {
            network.fixElsewhere(roster.ids().get(own));
          } else {
            network.link(roster.ids().get(own), roster.ids().get(target));
          }
        }
      }
    }
    return !rosters.isEmpty();
  }

  /** The share of the worker with this roster. A worker that comes back gets its earlier one. */
  int admit(ClusterMessage.Roster roster) {
    if (roster.ids().isEmpty()) {
      return Member.NO_SHARE;
    }
    for (int share = 0; share < rosters.size(); share++) {
      ClusterMessage.Roster known = rosters.get(share);
      if (known.ids().equals(roster.ids())
          && Arrays.deepEquals(known.targets().toArray(), roster.targets().toArray())) {
        return share;
      }
    }
    if (closed) {
      return Member.UNKNOWN_SHARE;
    }
    rosters.add(roster);
    return rosters.size() - 1;
  }

  void close() {
    closed = true;
  }

  int size() {
    return rosters.size();
  }

  String file(int share) {
    return rosters.get(share).file();
  }

  /** The number in the network of each id of this share's roster. */
  int[] numbering(int share, Network network) {
    int[] nodes = rosters.get(share).ids().stream().mapToInt(network::indexOf).toArray();
    if (Arrays.stream(nodes).anyMatch(node -> node < 0)) {
      throw notFromRead(share);
    }
    return nodes;
  }

  /** For each node, the share that holds its rows, or {@link Member#NO_SHARE}. */
  int[] holders(Network network) {
    int[] holders = new int[network.size()];
    Arrays.fill(holders, Member.NO_SHARE);
    for (int share = 0; share < rosters.size(); share++) {
      int[] nodes = numbering(share, network);
      for (int own = 0; own < nodes.length; own++) {
        int[] targets = rosters.get(share).targets().get(own);
        int node = nodes[own];
        int[] neighbours = network.links().neighbours(node);
        if (Arrays.stream(targets)
            .anyMatch(
                target ->
                    nodes[target] != node && Arrays.binarySearch(neighbours, nodes[target]) < 0)) {
          throw notFromRead(share);
        } else if (targets.length > 0
            && (holders[node] >= 0 || network.readings(node).size() > 0)) {
          throw new InputException(
              "'%s' has rows both in a worker's %s and in %s; keep all rows of one 'from' in one file"
                  .formatted(
                      network.id(node),
                      file(share),
                      holders[node] < 0
                          ? "the coordinator's measurements"
                          : "another's " + file(holders[node])));
        } else if (targets.length > 0) {
          holders[node] = share;
        }
      }
    }
    return holders;
  }

  private InputException notFromRead(int share) {
    return new InputException(
        "the network lacks the links of a worker's " + file(share) + "; take it from Cluster.read");
  }
}
