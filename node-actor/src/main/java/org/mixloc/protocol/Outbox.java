package org.mixloc.protocol;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/**
 * What a node puts out in one step: at most one message for each neighbour, and its share of the
 * sum. A node addresses slots, so it cannot reach anyone but its neighbours.
 */
public final class Outbox {

  private Reduction<?> sum = Nothing.NOTHING;
  private double @Nullable [] shared;
  private int stride;
  private double[] @Nullable [] addressed = NO_MESSAGES;
  private boolean awake;
  private long timerMicros = -1;
  private @Nullable Point estimate;
  private @Nullable Outcome outcome;

  private static final double[] @Nullable [] NO_MESSAGES = new double[0][];

  /** Sends one message to all neighbours. */
  public void broadcast(double... message) {
    scatter(message, 0);
  }

  /** Sends each slot its own {@code width} numbers of the array, in slot order. */
  public void scatter(double[] messages, int width) {
    shared = messages;
    stride = width;
  }

  /** Sends each slot its own array; null sends it nothing. */
  public void address(double[] @Nullable [] messages) {
    addressed = messages;
  }

  /** Asks to take part in the next round even if no mail comes. */
  public void stayAwake() {
    awake = true;
  }

  /**
   * Asks for an update after this long, in place of any earlier wish; see {@link Step.EventDriven}.
   */
  public void setTimer(long micros) {
    timerMicros = micros;
  }

  /** Negative if none was set. */
  public long timerMicros() {
    return timerMicros;
  }

  /** Sets the node's share of the step's sum. */
  public void report(Reduction<?> share) {
    sum = share;
  }

  public Reduction<?> sum() {
    return sum;
  }

  /** Tells the coordinator the current estimate, for progress and for an early stop. */
  public void estimate(@Nullable Point position) {
    estimate = position;
  }

  /** Tells the coordinator the final result. */
  public void conclude(Outcome result) {
    outcome = result;
  }

  public boolean hasMessages() {
    return shared != null || addressed.length > 0;
  }

  /** Whether every neighbour gets the same message, or none gets any. */
  public boolean isUniform() {
    return stride == 0 && addressed.length == 0;
  }

  /** The one array that holds every neighbour's message, if there is one. */
  public double @Nullable [] shared() {
    return addressed.length == 0 ? shared : null;
  }

  /** The array that holds the message for this slot, or null. */
  public double @Nullable [] payload(int slot) {
    return slot < addressed.length ? addressed[slot] : shared;
  }

  public int offset(int slot) {
    return slot * stride;
  }

  /** How many numbers of this {@link #payload} make one message. */
  public int length(double[] payload) {
    return stride > 0 ? stride : payload.length;
  }

  public boolean isAwake() {
    return awake;
  }

  public @Nullable Point estimate() {
    return estimate;
  }

  public @Nullable Outcome outcome() {
    return outcome;
  }
}
