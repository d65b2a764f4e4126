package org.mixloc.runtime.fault;

import java.util.Arrays;
import java.util.List;

/**
 * Every fault of a run. Shares run from 0 to 1, and times are microseconds on the engine's clock.
 *
 * @param text the short form that this was parsed from, which is how it travels
 * @param loss the chance that a message is lost
 * @param burst a further share that is lost in runs; its amount is their mean length in messages
 * @param minDelayMicros the least delay
 * @param maxDelayMicros the greatest delay, with all between equally likely
 * @param tailMicros the median of a further, heavy-tailed delay
 * @param duplicate the chance that a message comes twice
 * @param slow the share of nodes whose messages leave late; its amount is by how long
 * @param switching the share of time for which a link is off; its amount is how long a state lasts
 * @param churn the share of nodes that restart in each period; its amount is the period
 * @param events the faults that strike at a round
 */
public record Faults(
    String text,
    double loss,
    Share burst,
    long minDelayMicros,
    long maxDelayMicros,
    long tailMicros,
    double duplicate,
    Share slow,
    Share switching,
    Share churn,
    List<Event> events) {

  public static final Faults NONE = FaultParser.parse("");

  /** No link resends sooner than this. */
  public static final long MIN_RETRY_MICROS = 5_000;

  /** Tries without any answer after which a link counts as dead: enough for a loss of 0.9. */
  private static final long PATIENCE_RETRIES = 2_000;

  /** A share of nodes, messages or time, with the amount that goes with it. */
  public record Share(double share, long amount) {}

  /**
   * A fault that strikes once.
   *
   * @param fault which
   * @param size the share of nodes, or the number of JVMs
   * @param round when
   * @param micros how long a partition lasts
   */
  public record Event(Fault fault, double size, long round, long micros) {}

  /** Whether any message can be lost, late or doubled, so that links must acknowledge. */
  public boolean touchLinks() {
    return Arrays.stream(Fault.values()).anyMatch(fault -> fault.onLinks() && includes(fault));
  }

  /** Whether any node can lose its state and come back. */
  public boolean restartNodes() {
    return includes(Fault.RESTART) || includes(Fault.CHURN);
  }

  public boolean includes(Fault fault) {
    return switch (fault) {
      case LOSS -> loss > 0;
      case BURST -> burst.share() > 0;
      case DELAY -> maxDelayMicros > 0;
      case TAIL -> tailMicros > 0;
      case DUPLICATE -> duplicate > 0;
      case SLOW -> slow.share() > 0;
      case SWITCH -> switching.share() > 0;
      case CHURN -> churn.share() > 0;
      case PARTITION, RESTART, DIE, JOIN, KILL_JVM ->
          events.stream().anyMatch(event -> event.fault() == fault);
    };
  }

  /**
   * A typical one-way delay: free-running nodes wait this long, and so does a link that has yet to
   * measure its round trip.
   */
  public long tickMicros() {
    return Math.max(MIN_RETRY_MICROS, (minDelayMicros + maxDelayMicros) / 2 + tailMicros);
  }

  /** How long a link that tries every tick may stay silent before the run counts as stalled. */
  public long patienceMicros() {
    long partitions = events.stream().mapToLong(Event::micros).sum();
    long outages =
        2 * slow.amount() + 200 * switching.amount() + 20 * burst.amount() * tickMicros();
    return PATIENCE_RETRIES * tickMicros() + partitions + outages;
  }
}
