package org.mixloc.runtime.part;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;
import org.mixloc.runtime.link.PartLayout;

/**
 * Paces free-running nodes. A node updates once it has news from all its neighbours, and at the
 * latest after a tick, on whatever it has. So no node waits for a lost message or a slow neighbour,
 * and none floods its links by answering every single message.
 */
final class Pacer {
  private final PartLayout layout;
  private final int[] owners;

  private final double[] @Nullable [] news;
  private final int[] versions;
  private final int[] noOffsets;
  private final int[] expected;
  private final int[] fresh;
  private final int[] updates;
  private final boolean[] busy;
  private final boolean[] updatedSinceTick;
  private final BiConsumer<Integer, Inbox> update;
  private final BitSet running = new BitSet();
  private int updating;

  /** The rounds of the run before the first update. */
  private long earlier;

  Pacer(PartLayout layout, int[] owners, BitSet absent, BiConsumer<Integer, Inbox> update) {
    this.layout = layout;
    this.owners = owners;
    this.update = update;

    news = new double[layout.links()][];
    versions = new int[layout.links()];
    noOffsets = new int[IntStream.range(0, layout.size()).map(layout::degree).max().orElse(0)];
    expected = new int[layout.size()];
    fresh = new int[layout.size()];
    updates = new int[layout.size()];
    busy = new boolean[layout.size()];
    updatedSinceTick = new boolean[layout.size()];
    for (int link = 0; link < owners.length; link++) {
      expected[owners[link]] += absent.get(layout.neighbour()[link]) ? 0 : 1;
    }
  }

  boolean isRunning() {
    return !running.isEmpty();
  }

  /** Whether any node is still working out an update. */
  boolean isUpdating() {
    return updating > 0;
  }

  /** Lets these nodes run, after so many rounds. */
  void run(IntPredicate free, long rounds) {
    int before = running.cardinality();
    earlier = before == 0 ? rounds : earlier;
    IntStream.range(0, layout.size()).filter(free).forEach(running::set);
    if (running.cardinality() > before) {
      tick();
    }
  }

  void stopAllBut(IntPredicate free) {
    IntStream.range(0, layout.size()).filter(free.negate()).forEach(running::clear);
  }

  /** Keeps a neighbour's state, unless a later one has come already. */
  void put(int link, int version, double[] state) {
    if (version > versions[link]) {
      versions[link] = version;
      fresh[owners[link]] += news[link] == null ? 1 : 0;
      news[link] = state;
      wakeIfInformed(owners[link]);
    }
  }

  /** The version of the state that this node is sending. */
  int version(int local) {
    return updates[local];
  }

  /** The round of the run that this node's latest update counts as. */
  long round(int local) {
    return earlier + updates[local];
  }

  void finished(int local) {
    busy[local] = false;
    updating--;
    wakeIfInformed(local);
  }

  void tick() {
    for (int local = 0; local < layout.size(); local++) {
      if (!updatedSinceTick[local]) {
        wake(local);
      }
      updatedSinceTick[local] = false;
    }
  }

  private void wakeIfInformed(int local) {
    if (expected[local] > 0 && fresh[local] == expected[local]) {
      updatedSinceTick[local] = true;
      wake(local);
    }
  }

  private void wake(int local) {
    if (running.get(local) && !busy[local]) {
      int first = layout.firstLink()[local];
      int end = layout.firstLink()[local + 1];
      Inbox mail = new Inbox(Arrays.copyOfRange(news, first, end), noOffsets, 0, end - first);
      Arrays.fill(news, first, end, null);
      fresh[local] = 0;
      busy[local] = true;
      updating++;
      updates[local]++;
      update.accept(local, mail);
    }
  }
}
