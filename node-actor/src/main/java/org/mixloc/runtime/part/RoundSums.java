package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Reduction;

/**
 * Adds up the shares of one round by island, in fixed blocks of nodes. A block is added while its
 * shares are still in the cache, and an island's sum rounds alike whatever the others give.
 */
final class RoundSums {
  private static final int BLOCK = 32;

  private static final class Sum {
    final List<Reduction<?>> subtotals = new ArrayList<>();
    final List<Reduction<?>> shares = new ArrayList<>();
    int block;

    void endBlock() {
      if (!shares.isEmpty()) {
        subtotals.add(Reduction.total(shares));
        shares.clear();
      }
    }
  }

  private final Map<Integer, Sum> byIsland = new HashMap<>();

  /** Takes a share, unless there is nothing in it to add. Nodes come in their order. */
  void put(int island, int local, Reduction<?> share) {
    if (!(share instanceof Nothing)) {
      Sum sum = byIsland.computeIfAbsent(island, unused -> new Sum());
      if (sum.block != local / BLOCK) {
        sum.endBlock();
        sum.block = local / BLOCK;
      }
      sum.shares.add(share);
    }
  }

  /** The sums since the last call. */
  Map<Integer, Reduction<?>> take() {
    Map<Integer, Reduction<?>> totals = new HashMap<>();
    byIsland.values().forEach(Sum::endBlock);
    byIsland.forEach((island, sum) -> totals.put(island, Reduction.total(sum.subtotals)));
    byIsland.clear();
    return totals;
  }
}
