package org.mixloc.runtime.part;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Step;
import org.mixloc.runtime.link.PartLayout;

/**
 * Paces free-running nodes. Such a node updates once no neighbour is behind it, and at the latest a
 * tick after its last update, on whatever it has. So no node waits for a lost message or a slow
 * neighbour, and none floods its links by answering every single message. The least advanced node
 * can always go on, so sound links never wait for a tick.
 *
 * <p>An {@link Step.EventDriven} node updates on every message instead, and on its own timer.
 */
final class Pacer {
  private static final long NEVER = Long.MAX_VALUE;

  /** Hands a node its news. */
  interface Updater {
    void update(int local, Inbox news, boolean timer);
  }

  private final PartLayout layout;
  private final int[] owners;
  private final BitSet absent;
  private final Updater updater;
  private final long tickMicros;
  private final long mostRounds;
  private final double[] @Nullable [] news;
  private final int[] versions;
  private final int[] noOffsets;
  private final int[] updates;

  /** How many of a node's neighbours have not shown as many updates as it has made. */
  private final int[] behind;

  private final long[] timers;
  private final BitSet running = new BitSet();
  private final BitSet busy = new BitSet();
  private final BitSet mailed = new BitSet();
  private final BitSet rung = new BitSet();
  private boolean eventDriven;

  /** The rounds of the run before the first update. */
  private long earlier;

  /** No timer is due before this. */
  private long dueMicros = NEVER;

  Pacer(PartSeed seed, BitSet absent, Updater updater) {
    layout = seed.layout();
    owners = layout.owners();
    this.absent = absent;
    this.updater = updater;
    tickMicros = seed.faults().tickMicros();
    mostRounds = seed.mostRounds();
    news = new double[layout.links()][];
    versions = new int[layout.links()];
    noOffsets = new int[IntStream.range(0, layout.size()).map(layout::degree).max().orElse(0)];
    updates = new int[layout.size()];
    behind = new int[layout.size()];
    timers = new long[layout.size()];
    Arrays.fill(timers, NEVER);
  }

  long tickMicros() {
    return tickMicros;
  }

  boolean isRunning() {
    return !running.isEmpty();
  }

  /** Whether any node is still working out an update. */
  boolean isUpdating() {
    return !busy.isEmpty();
  }

  /** Lets the nodes run whose step says so, after so many rounds. */
  void run(IntFunction<@Nullable Step<?, ?>> steps, long rounds) {
    earlier = running.isEmpty() ? rounds : earlier;
    for (int local = 0; local < layout.size(); local++) {
      if (!running.get(local) && steps.apply(local) instanceof Step.FreeRunning step) {
        eventDriven = step instanceof Step.EventDriven;
        running.set(local);
        noteMail(local);
      }
    }
  }

  /** Stops the others. */
  void stop(IntFunction<@Nullable Step<?, ?>> steps) {
    IntStream.range(0, layout.size())
        .filter(local -> !(steps.apply(local) instanceof Step.FreeRunning))
        .forEach(running::clear);
  }

  /** Gives the new programs of restarted nodes their first turn, without the old ones' timers. */
  void restart(BitSet nodes) {
    for (int local = 0; eventDriven && local < layout.size(); local++) {
      if (nodes.get(layout.nodes()[local])) {
        timers[local] = NEVER;
        rung.clear(local);
        noteMail(local);
      }
    }
  }

  /** Keeps a neighbour's state, unless a later one has come already. */
  void put(int link, int version, double[] state) {
    int local = owners[link];
    if (version > versions[link]) {
      behind[local] -= versions[link] < updates[local] && version >= updates[local] ? 1 : 0;
      versions[link] = version;
      news[link] = state;
      noteMail(local);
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

  void finished(int local, Outbox answer, long nowMicros) {
    busy.clear(local);
    long wait = eventDriven ? answer.timerMicros() : tickMicros;
    if (wait >= 0) {
      rung.clear(local);
      timers[local] = nowMicros + wait;
      dueMicros = Math.min(dueMicros, timers[local]);
    }
    wakeIfDue(local);
  }

  /** When {@link #ring} may next have work. */
  long dueMicros() {
    return dueMicros;
  }

  /** Wakes the nodes whose time has come. */
  void ring(long nowMicros) {
    if (nowMicros < dueMicros) {
      return;
    }
    dueMicros = NEVER;
    for (int local = 0; local < layout.size(); local++) {
      if (timers[local] <= nowMicros) {
        timers[local] = NEVER;
        rung.set(local);
        wakeIfDue(local);
      }
      dueMicros = Math.min(dueMicros, timers[local]);
    }
  }

  /** What the nodes would do if no more mail came. */
  Activity activity() {
    boolean active =
        isUpdating()
            || running.stream().anyMatch(local -> timers[local] < NEVER && !isSpent(local));
    return active
        ? Activity.ACTIVE
        : running.stream().anyMatch(this::isSpent) ? Activity.SPENT : Activity.SILENT;
  }

  private boolean isSpent(int local) {
    return round(local) >= mostRounds;
  }

  private void noteMail(int local) {
    mailed.set(local);
    wakeIfDue(local);
  }

  private void wakeIfDue(int local) {
    boolean due = rung.get(local) || (eventDriven ? mailed.get(local) : behind[local] == 0);
    if (!due || !running.get(local) || busy.get(local) || isSpent(local)) {
      return;
    }
    int first = layout.firstLink()[local];
    int end = layout.firstLink()[local + 1];
    Inbox mail = new Inbox(Arrays.copyOfRange(news, first, end), noOffsets, 0, end - first);
    Arrays.fill(news, first, end, null);
    updates[local]++;
    behind[local] = 0;
    for (int link = first; link < end; link++) {
      behind[local] +=
          versions[link] < updates[local] && !absent.get(layout.neighbour()[link]) ? 1 : 0;
    }
    boolean timer = rung.get(local);
    rung.clear(local);
    mailed.clear(local);
    busy.set(local);
    updater.update(local, mail, timer);
  }
}
