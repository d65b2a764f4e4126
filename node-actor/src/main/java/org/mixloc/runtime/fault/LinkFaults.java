package org.mixloc.runtime.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Mixer;

/**
 * Decides the fate of each message on some links. The n-th message from one node to another meets
 * the same fate for the same seed, whichever engine or JVM carries it.
 */
public final class LinkFaults {
  /** The delay of a message that never arrives. */
  public static final long LOST = -1;

  /** Where neighbours come and go, the links of a sender share so many streams of draws. */
  public static final int STREAMS = 64;

  /** The tail is cut at this many medians, which about one message in 60,000 reaches. */
  private static final double TAIL_CAP = 1_000;

  private record Cut(BitSet side, long healsMicros) {}

  /** In the order in which they act on a message. */
  private static final List<Fault> FATES =
      List.of(
          Fault.CUT, Fault.SWITCH, Fault.BURST, Fault.LOSS, Fault.DELAY, Fault.TAIL, Fault.SLOW);

  private final List<Faults.Term> fates;
  private final List<Faults.Term> duplicates;
  private final List<Faults.Term> broadcasts;
  private final List<Faults.Term> bandwidths;
  private final List<Faults.Term> duties;
  private final List<Faults.Term> clocks;
  private final long seed;
  private long[] draws = {};
  private final BitSet inBurst = new BitSet();
  private final List<Cut> cuts = new ArrayList<>();
  private final long[] struck = new long[Fault.values().length];

  public LinkFaults(Faults faults, long seed) {
    fates = FATES.stream().flatMap(fault -> faults.of(fault).stream()).toList();
    duplicates = faults.of(Fault.DUPLICATE);
    broadcasts = faults.of(Fault.BROADCAST);
    bandwidths = faults.of(Fault.BANDWIDTH);
    duties = faults.of(Fault.DUTY);
    clocks = faults.of(Fault.CLOCK);
    this.seed = seed;
  }

  /** The microseconds by which a device's clock is ahead: all of a term's if that names it. */
  public double clockAhead(int node) {
    double ahead = 0;
    for (Faults.Term term : clocks) {
      boolean named = term.nodes().contains(node);
      if (count(Fault.CLOCK, named || Mixer.uniform(seed, node, -2) < term.size())) {
        ahead += (double) term.amount() * (named ? 1 : 2 * Mixer.uniform(seed, node, -3) - 1);
      }
    }
    return ahead;
  }

  /** Cuts the links between these nodes and the rest until the given time. */
  public void partition(BitSet side, long healsMicros) {
    cuts.add(new Cut(side, healsMicros));
  }

  /** Whether the next message on this link is sent twice. Each copy has a fate of its own. */
  public boolean duplicates(int link, int from, int to, long round) {
    boolean twice = false;
    for (Faults.Term term : duplicates) {
      twice |= term.actsIn(round, 0) && draw(link, from, to) < term.size();
    }
    return count(Fault.DUPLICATE, twice);
  }

  /** Whether what a node next sends its neighbours is one transmission. */
  public boolean broadcasts(long round) {
    return count(Fault.BROADCAST, least(broadcasts, round) != null);
  }

  /**
   * The delay in microseconds of the next message on this link, or {@link #LOST}.
   *
   * @param resent how often it was sent before
   */
  public long delay(int link, int from, int to, long nowMicros, long round, int resent) {
    if (isCut(from, to, nowMicros)) {
      return LOST;
    }
    double delay = 0;
    for (Faults.Term term : fates) {
      if (term.actsIn(round, resent)
          && count(term.fault(), strikes(term, link, from, to, nowMicros))) {
        switch (term.fault()) {
          case DELAY ->
              delay += term.size() + draw(link, from, to) * ((double) term.amount() - term.size());
          case TAIL -> {
            // Pareto's distribution of shape 3/2, which has a finite mean and no finite variance.
            double root = StrictMath.cbrt(2 * (1 - draw(link, from, to)));
            delay += (double) term.amount() * Math.min(TAIL_CAP, 1 / (root * root));
          }
          case SLOW -> delay += (double) term.amount();
          default -> {
            return LOST;
          }
        }
      }
    }
    return Math.round(delay);
  }

  /**
   * When a radio that is free from this time on has sent so many bytes. All radios are on in the
   * first share of each period, since two that never are at once could not talk.
   */
  double endOfSending(double startMicros, long bytes, long round) {
    Faults.Term rate = least(bandwidths, round);
    count(Fault.BANDWIDTH, rate != null);
    double airtime = rate == null ? 0 : Byte.SIZE * 1e6 * (double) bytes / rate.size();
    Faults.Term duty = least(duties, round);
    if (duty == null) {
      return startMicros + airtime;
    }
    double period = (double) duty.amount();
    double on = duty.size() * period;
    double phase = startMicros % period;
    if (!count(Fault.DUTY, phase + airtime > on)) {
      return startMicros + airtime;
    }
    double rest = airtime - Math.max(0, on - phase);
    double wholePeriods = Math.max(0, Math.ceil(rest / on) - 1);
    return startMicros - phase + (1 + wholePeriods) * period + rest - wholePeriods * on;
  }

  /** How many messages each kind of fault has struck since the last call, by its ordinal. */
  public long[] takeCounts() {
    long[] counts = struck.clone();
    Arrays.fill(struck, 0);
    return counts;
  }

  /** Of the terms that act in this round, the one of least size. */
  private static Faults.@Nullable Term least(List<Faults.Term> terms, long round) {
    Faults.Term least = null;
    for (Faults.Term term : terms) {
      least = term.actsIn(round, 0) && (least == null || term.size() < least.size()) ? term : least;
    }
    return least;
  }

  private boolean strikes(Faults.Term term, int link, int from, int to, long nowMicros) {
    return switch (term.fault()) {
      case CUT -> term.nodes().contains(from) && term.nodes().contains(to);
      case SWITCH -> isOff(term, from, to, nowMicros);
      case BURST -> bursts(term, link, from, to);
      case LOSS -> draw(link, from, to) < term.size();
      case SLOW -> term.nodes().contains(from) || Mixer.uniform(seed, from, -1) < term.size();
      default -> true;
    };
  }

  /** Whether a partition stops a message that is sent now. */
  public boolean isCut(int from, int to, long nowMicros) {
    for (Cut cut : cuts) {
      if (nowMicros < cut.healsMicros() && cut.side().get(from) != cut.side().get(to)) {
        return count(Fault.PARTITION, true);
      }
    }
    return false;
  }

  /** Each link draws its state afresh in every period, the same for both directions. */
  private boolean isOff(Faults.Term switching, int from, int to, long nowMicros) {
    long link = pair(Math.min(from, to), Math.max(from, to));
    return Mixer.uniform(~seed, link, nowMicros / switching.amount()) < switching.size();
  }

  /** Gilbert's two-state chain, with the given share of time and mean stay in the bad state. */
  private boolean bursts(Faults.Term burst, int link, int from, int to) {
    double share = burst.size();
    if (share == 1) {
      return true;
    }
    double leave = Math.min(1.0 / burst.amount(), (1 - share) / share);
    double change = inBurst.get(link) ? leave : leave * share / (1 - share);
    if (draw(link, from, to) < change) {
      inBurst.flip(link);
    }
    return inBurst.get(link);
  }

  private double draw(int link, int from, int to) {
    if (link >= draws.length) {
      draws = Arrays.copyOf(draws, 2 * link + 1);
    }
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
