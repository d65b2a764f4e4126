package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Sum;

/**
 * Adds up the shares of one round by island, in fixed blocks of nodes. A block can be added while
 * its shares are still in the cache, and the order in which they came cannot change a single bit.
 */
final class RoundSums {
  private static final int BLOCK = 32;

  private final int[] islands;
  private final @Nullable Sum<?>[] shares;
  private final List<Sum<?>> run = new ArrayList<>();
  private final Map<Integer, List<Sum<?>>> subtotals = new HashMap<>();
  private int added;

  /** For nodes that are in these islands, which may change between rounds. */
  RoundSums(int[] islands) {
    this.islands = islands;
    shares = new Sum<?>[islands.length];
  }

  void put(int local, Sum<?> share) {
    shares[local] = share;
  }

  /** Adds the blocks that end before this node, whose shares must all have come. */
  void addUpBefore(int local) {
    while (added + BLOCK <= local) {
      addBlock();
    }
  }

  Map<Integer, Sum<?>> totals() {
    while (added < shares.length) {
      addBlock();
    }
    Map<Integer, Sum<?>> totals = new HashMap<>();
    subtotals.forEach((island, all) -> totals.put(island, Sum.total(all)));
    return totals;
  }

  void clear() {
    Arrays.fill(shares, null);
    subtotals.clear();
    added = 0;
  }

  private void addBlock() {
    int island = -1;
    for (int end = Math.min(shares.length, added + BLOCK); added < end; added++) {
      Sum<?> share = shares[added];
      if (share != null) {
        if (islands[added] != island) {
          endRun(island);
          island = islands[added];
        }
        run.add(share);
      }
    }
    endRun(island);
  }

  private void endRun(int island) {
    if (!run.isEmpty()) {
      subtotals.computeIfAbsent(island, unused -> new ArrayList<>()).add(Sum.total(run));
      run.clear();
    }
  }
}
