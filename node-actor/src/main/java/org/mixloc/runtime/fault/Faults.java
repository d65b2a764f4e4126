package org.mixloc.runtime.fault;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.mixloc.network.InputException;

/**
 * Every fault of a run. Shares run from 0 to 1, and times are microseconds on the engine's clock.
 *
 * @param text the short form that this was parsed from
 * @param terms in the order of their first rounds
 */
public record Faults(String text, List<Term> terms) {
  public static final Faults NONE = FaultParser.parse("");

  /** No link resends sooner than this. */
  public static final long MIN_RETRY_MICROS = 5_000;

  /** Tries without any answer after which a link counts as dead: enough for a loss of 0.9. */
  private static final long PATIENCE_RETRIES = 2_000;

  /** A receipt may wait behind all that its sender has to say in a round, which is less. */
  private static final long BACKLOG_BITS = 32_000_000;

  /**
   * One term of the short form.
   *
   * @param size a share of nodes, messages or time; or the JVMs to kill, the least delay, or the
   *     bits a second
   * @param amount the time that goes with it, or a burst's mean length in messages
   * @param names the id of the node that it names in place of a share, or the two of a link
   * @param nodes their numbers, once {@link Faults#among} has looked them up
   * @param round when it strikes, or the first of its window
   * @param lastRound the last of its window; {@link Long#MAX_VALUE} if it has no end
   */
  public record Term(
      Fault fault,
      double size,
      long amount,
      String names,
      List<Integer> nodes,
      long round,
      long lastRound) {
    /**
     * Whether it acts on a message of this round. A round waits for its messages, so each resending
     * counts as a round towards the window's end, or a link that is down would never come up.
     */
    boolean actsIn(long now, int resent) {
      return round <= now && now + resent <= lastRound;
    }

    /** The node that it names or else its share, rounded up and so many times over, of so many. */
    public BitSet strike(Random random, int among, long times) {
      BitSet hit = new BitSet();
      nodes.forEach(hit::set);
      int count = (int) Math.min(among, Math.ceil(size * among - 1e-9) * (double) times);
      for (int last = among - count; last < among; last++) {
        // Floyd's way to draw a subset.
        int drawn = random.nextInt(last + 1);
        hit.set(hit.get(drawn) ? last : drawn);
      }
      return hit;
    }

    private Term among(ToIntFunction<String> numbers) {
      List<List<String>> readings = new ArrayList<>();
      if (fault != Fault.CUT) {
        readings.add(names.isEmpty() ? List.of() : List.of(names));
      }
      // An id may hold a slash itself.
      for (int at = 0; fault == Fault.CUT && at < names.length(); at++) {
        if (names.charAt(at) == '/') {
          readings.add(List.of(names.substring(0, at).strip(), names.substring(at + 1).strip()));
        }
      }
      return readings.stream()
          .map(ids -> ids.stream().map(numbers::applyAsInt).toList())
          .filter(found -> !found.contains(-1))
          .map(found -> new Term(fault, size, amount, names, found, round, lastRound))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "the fault '%s' names '%s', and the network has no such %s; check the ids"
                          .formatted(fault.label(), names, fault == Fault.CUT ? "nodes" : "node")));
    }
  }

  /**
   * The same, with the nodes that it names looked up.
   *
   * @param numbers each id's node, or −1
   */
  public Faults among(ToIntFunction<String> numbers) {
    return new Faults(text, terms.stream().map(term -> term.among(numbers)).toList());
  }

  /** The terms of one kind. */
  public List<Term> of(Fault fault) {
    return terms.stream().filter(term -> term.fault() == fault).toList();
  }

  /** The faults that strike once, at a round. */
  public List<Term> events() {
    return terms.stream().filter(term -> term.fault().isEvent()).toList();
  }

  public boolean includes(Fault fault) {
    return !of(fault).isEmpty();
  }

  /** Whether any message can be lost, late or doubled, so that links must acknowledge. */
  public boolean touchLinks() {
    return terms.stream().anyMatch(term -> term.fault().onLinks());
  }

  /** Whether messages may have to wait for their node's {@link Radio}. */
  public boolean limitRadios() {
    return includes(Fault.BANDWIDTH) || includes(Fault.DUTY);
  }

  /** Whether any node can lose its state and come back. */
  public boolean restartNodes() {
    return includes(Fault.RESTART) || includes(Fault.CHURN);
  }

  /** How late an order or a report of this round is. */
  public long uplinkMicros(long round) {
    return of(Fault.UPLINK).stream()
        .filter(term -> term.actsIn(round, 0))
        .mapToLong(Term::amount)
        .sum();
  }

  /**
   * A typical one-way delay: free-running nodes wait this long, and so does a link that has yet to
   * measure its round trip.
   */
  public long tickMicros() {
    long least = of(Fault.DELAY).stream().mapToLong(term -> (long) term.size()).sum();
    return Math.max(MIN_RETRY_MICROS, (least + total(Fault.DELAY)) / 2 + total(Fault.TAIL));
  }

  /** How long a link that tries every tick may stay silent before the run counts as stalled. */
  public long patienceMicros() {
    long outages =
        total(Fault.PARTITION)
            + 2 * (total(Fault.SLOW) + total(Fault.DUTY))
            + 200 * total(Fault.SWITCH)
            + 20 * total(Fault.BURST) * tickMicros();
    double bitsAMicro = least(Fault.BANDWIDTH) * Math.min(1, least(Fault.DUTY)) / 1e6;
    return PATIENCE_RETRIES * tickMicros() + outages + (long) (BACKLOG_BITS / bitsAMicro);
  }

  private long total(Fault fault) {
    return of(fault).stream().mapToLong(Term::amount).sum();
  }

  private double least(Fault fault) {
    return of(fault).stream().mapToDouble(Term::size).min().orElse(Double.POSITIVE_INFINITY);
  }
}
