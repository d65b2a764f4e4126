package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Reduction;

/**
 * Adds up the shares of one round by island, in fixed blocks of nodes. A block can be added while
 * its shares are still in the cache, and the order in which they came cannot change a single bit.
 */
final class RoundSums {
  private static final int BLOCK = 32;

  private final int[] islands;
  private final @Nullable Reduction<?>[] shares;
  private final BitSet filledBlocks = new BitSet();

  private final Map<Integer, List<Reduction<?>>> subtotals = new HashMap<>();
  private int added;

  /** For nodes that are in these islands, which may change between rounds. */
  RoundSums(int[] islands) {
    this.islands = islands;
    shares = new Reduction<?>[islands.length];
  }

  /** Takes a share, unless there is nothing in it to add. */
  void put(int local, Reduction<?> share) {
    if (!(share instanceof Nothing)) {
      shares[local] = share;
      filledBlocks.set(local / BLOCK);
    }
  }

  /** Adds the blocks that end before this node, whose shares must all have come. */
  void addUpBefore(int local) {
    while (added + BLOCK <= local) {
      addBlock();
    }
  }

  Map<Integer, Reduction<?>> totals() {
    while (added < shares.length) {
      addBlock();
    }
    Map<Integer, Reduction<?>> totals = new HashMap<>();
    subtotals.forEach((island, all) -> totals.put(island, Reduction.total(all)));
    return totals;
  }

  void clear() {
    for (int block = filledBlocks.nextSetBit(0);
        block >= 0;
        block = filledBlocks.nextSetBit(block + 1)) {
      Arrays.fill(shares, block * BLOCK, Math.min(shares.length, (block + 1) * BLOCK), null);
    }
    filledBlocks.clear();
    subtotals.clear();
    added = 0;
  }

  private void addBlock() {
    int end = Math.min(shares.length, added + BLOCK);
    // An island's terms are grouped alike whatever the others give, so it rounds alike too.
    Map<Integer, List<Reduction<?>>> runs = new HashMap<>(2);
    for (int local = filledBlocks.get(added / BLOCK) ? added : end; local < end; local++) {
      Reduction<?> share = shares[local];
      if (share != null) {
        runs.computeIfAbsent(islands[local], unused -> new ArrayList<>(BLOCK)).add(share);
      }
    }
    runs.forEach(
        (island, run) ->
            subtotals
                .computeIfAbsent(island, unused -> new ArrayList<>())
                .add(Reduction.total(run)));
    added = end;
  }
}
