package org.mixloc.runtime.track;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mixloc.protocol.Mixer;
import org.mixloc.runtime.fault.LinkFaults;
import org.mixloc.runtime.link.Counts;
import org.mixloc.track.BeliefMessage;

/** Carries a part's outgoing beliefs through the fault model. Nothing is ever sent again. */
final class TrackLinks {
  private final TrackMessage.Seed seed;
  private final boolean faulty;
  private final LinkFaults faults;
  private final Map<Long, Integer> links = new HashMap<>();
  private final TreeMap<Long, List<BeliefMessage>> delayed = new TreeMap<>();
  private long sent;
  private long remote;
  private long lost;
  private long words;

  TrackLinks(TrackMessage.Seed seed) {
    this.seed = seed;
    faulty = seed.faults().touchLinks();
    faults = new LinkFaults(seed.faults(), seed.setup().seed(), 0);
  }

  void partition(BitSet side, long tick, long micros) {
    faults.partition(side, microsAt(tick) + micros);
  }

  /** Sends a message. If it is to arrive by the next tick, that is done at once. */
  void send(BeliefMessage message, boolean leavesJvm, Consumer<BeliefMessage> arrive) {
    sent++;
    remote += leavesJvm ? 1 : 0;
    words += message.words();
    if (!faulty) {
      arrive.accept(message);
      return;
    }
    int from = message.from();
    int to = message.to();
    int link = links.computeIfAbsent(Mixer.mix(0, from, to), unused -> links.size());
    faults.allow(link);
    long step = message.tick() / seed.setup().ticks();
    boolean arrives = false;
    for (int copies = faults.duplicates(link, from, to, step) ? 2 : 1; copies > 0; copies--) {
      long delay = faults.delay(link, from, to, microsAt(message.tick()), step, 0);
      if (delay != LinkFaults.LOST) {
        arrives = true;
        long ticks = (long) Math.ceil((double) delay * seed.setup().ticks() / seed.stepMicros());
        delayed.computeIfAbsent(message.tick() + ticks, unused -> new ArrayList<>()).add(message);
      }
    }
    lost += arrives ? 0 : 1;
  }

  /** Lets the messages arrive that are due by this tick. */
  void release(long tick, Consumer<BeliefMessage> arrive) {
    while (!delayed.isEmpty() && delayed.firstKey() <= tick) {
      delayed.pollFirstEntry().getValue().forEach(arrive);
    }
  }

  Counts takeCounts() {
    Counts counts = new Counts(sent, remote, lost, words * Double.BYTES, faults.takeCounts());
    sent = 0;
    remote = 0;
    lost = 0;
    words = 0;
    return counts;
  }

  private long microsAt(long tick) {
    return tick * seed.stepMicros() / seed.setup().ticks();
  }
}
