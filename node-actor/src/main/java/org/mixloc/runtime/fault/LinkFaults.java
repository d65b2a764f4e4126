package org.mixloc.runtime.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mixloc.protocol.Mixer;

/**
 * Decides the fate of each message on some links. The n-th message from one node to another meets
 * the same fate for the same seed, whichever engine or JVM carries it.
 */
public final class LinkFaults {
  /** The delay of a message that never arrives. */
  public static final long LOST = -1;

  /** The tail is cut at this many medians, which about one message in 60,000 reaches. */
  private static final double TAIL_CAP = 1_000;

  private record Cut(BitSet side, long healsMicros) {}

  private final Faults faults;
  private final long seed;
  private long[] draws;
  private final BitSet inBurst = new BitSet();
  private final List<Cut> cuts = new ArrayList<>();
  private final long[] struck = new long[Fault.values().length];

  public LinkFaults(Faults faults, long seed, int links) {
    this.faults = faults;
    this.seed = seed;
    draws = new long[faults.touchLinks() ? links : 0];
  }

  /** Makes room for a link that was not there at first. */
  public void allow(int link) {
    draws = link < draws.length ? draws : Arrays.copyOf(draws, 2 * link + 1);
  }

  /** Cuts the links between these nodes and the rest until the given time. */
  public void partition(BitSet side, long healsMicros) {
    cuts.add(new Cut(side, healsMicros));
  }

  /** Whether the next message on this link is sent twice. Each copy has a fate of its own. */
  public boolean duplicates(int link, int from, int to) {
    return faults.duplicate() > 0
        && count(Fault.DUPLICATE, draw(link, from, to) < faults.duplicate());
  }

  /** The delay in microseconds of the next message on this link, or {@link #LOST}. */
  public long delay(int link, int from, int to, long nowMicros) {
    if (count(Fault.PARTITION, isCut(from, to, nowMicros))
        || count(Fault.SWITCH, isOff(from, to, nowMicros))
        || count(Fault.BURST, bursts(link, from, to))
        || count(Fault.LOSS, faults.loss() > 0 && draw(link, from, to) < faults.loss())) {
      return LOST;
    }
    double delay = 0;
    if (count(Fault.DELAY, faults.maxDelayMicros() > 0)) {
      long range = faults.maxDelayMicros() - faults.minDelayMicros();
      delay += faults.minDelayMicros() + draw(link, from, to) * range;
    }
    if (count(Fault.TAIL, faults.tailMicros() > 0)) {
      // Pareto's distribution of shape 3/2, which has a finite mean and no finite variance.
      double root = StrictMath.cbrt(2 * (1 - draw(link, from, to)));
      double medians = 1 / (root * root);
      delay += faults.tailMicros() * Math.min(TAIL_CAP, medians);
    }
    double slowShare = faults.slow().share();
    if (count(Fault.SLOW, slowShare > 0 && Mixer.uniform(seed, from, -1) < slowShare)) {
      delay += faults.slow().amount();
    }
    return Math.round(delay);
  }

  /** How many messages each kind of fault has struck since the last call, by its ordinal. */
  public long[] takeCounts() {
    long[] counts = struck.clone();
    Arrays.fill(struck, 0);
    return counts;
  }

  private boolean isCut(int from, int to, long nowMicros) {
    for (Cut cut : cuts) {
      if (nowMicros < cut.healsMicros() && cut.side().get(from) != cut.side().get(to)) {
        return true;
      }
    }
    return false;
  }

  /** Each link draws its state afresh in every period, the same for both directions. */
  private boolean isOff(int from, int to, long nowMicros) {
    Faults.Share switching = faults.switching();
    long link = pair(Math.min(from, to), Math.max(from, to));
    return switching.share() > 0
        && Mixer.uniform(~seed, link, nowMicros / switching.amount()) < switching.share();
  }

  /** Gilbert's two-state chain, with the given share of time and mean stay in the bad state. */
  private boolean bursts(int link, int from, int to) {
    double share = faults.burst().share();
    if (share == 0 || share == 1) {
      return share == 1;
    }
    double leave = Math.min(1.0 / faults.burst().amount(), (1 - share) / share);
    double change = inBurst.get(link) ? leave : leave * share / (1 - share);
    if (draw(link, from, to) < change) {
      inBurst.flip(link);
    }
    return inBurst.get(link);
  }

  private double draw(int link, int from, int to) {
    return Mixer.uniform(seed, pair(from, to), draws[link]++);
  }

  private static long pair(int first, int second) {
    return (long) first << Integer.SIZE | second;
  }

  private boolean count(Fault fault, boolean happened) {
    struck[fault.ordinal()] += happened ? 1 : 0;
    return happened;
  }
}
