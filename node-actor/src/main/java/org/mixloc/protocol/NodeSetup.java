package org.mixloc.protocol;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * All that a node knows before its first message.
 *
 * @param self its number
 * @param neighbours the nodes that it can talk to, in rising order; a rank here is a slot
 * @param rows its own measurements, with its fixes relative to the run's origin
 * @param anchor its position if it is an anchor, relative to the run's origin
 * @param dimension 2 or 3
 * @param seed the run's seed
 */
public record NodeSetup(
    int self,
    int[] neighbours,
    Readings rows,
    @Nullable Point anchor,
    int dimension,
    long seed,
    Premises premises) {

  public int degree() {
    return neighbours.length;
  }

  /** The slot of a neighbour. */
  public int slotOf(int node) {
    return Arrays.binarySearch(neighbours, node);
  }

  /** This node's own stream of random numbers for one purpose. */
  public SplittableRandom random(long purpose) {
    return new SplittableRandom(Mixer.mix(seed, self, purpose));
  }

  public NodeSetup withSeed(long other) {
    return new NodeSetup(self, neighbours, rows, anchor, dimension, other, premises);
  }

  /** This setup less the rows that name an absent node. Their slots stay, and stay silent. */
  public NodeSetup without(BitSet absent) {
    for (int neighbour : neighbours) {
      if (absent.get(neighbour)) {
        Readings kept = rows.renumbered(node -> absent.get(node) ? -1 : node);
        return new NodeSetup(self, neighbours, kept, anchor, dimension, seed, premises);
      }
    }
    return this;
  }

  /** What this node tells its neighbours of its rows. */
  public LocalView view() {
    return LocalView.of(self, neighbours, rows, anchor);
  }

  /** The same, for a method that takes it at its word. */
  public LocalView exactView() {
    return LocalView.exact(self, neighbours, rows, anchor);
  }
}
