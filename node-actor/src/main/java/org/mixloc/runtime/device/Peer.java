package org.mixloc.runtime.device;

import org.jspecify.annotations.Nullable;

/** What a device knows of the one at another address. Times are those of its own steady timer. */
final class Peer {
  static final double NEVER = Double.NEGATIVE_INFINITY;

  /** One that has been silent for this long counts as gone, until it is heard again. */
  private static final double SILENT_SECONDS = 3;

  /** It is then not written to for this long, in which the transport drops a stalled connection. */
  private static final double PAUSE_SECONDS = 4;

  /** Clocks may differ by this much. At a walking pace it is about the noise of a radio's range. */
  static final double CLOCK_SECONDS = 0.1;

  /** An answer that takes longer than this says too little of a clock. */
  private static final double LONGEST_TRIP = 1;

  final String address;
  Packet.@Nullable Card card;

  /** Whether the user named it. */
  boolean seed;

  /** Whether its terms agree with this device's. */
  boolean agrees;

  double met = NEVER;
  double heard = NEVER;
  double mentioned = NEVER;
  double greeted = NEVER;

  /** When this device last had a use for it, or it for this one. */
  double needed = NEVER;

  /** When its clock last agreed, or had no need to. */
  double inTime = NEVER;

  /** Its time less this device's timer; NaN while that is unknown. */
  double offset = Double.NaN;

  boolean sensed;
  private double trip;

  Peer(String address) {
    this.address = address;
  }

  boolean isLive(double now) {
    return card != null && now - heard < SILENT_SECONDS;
  }

  /** One that was only not asked, as it was not needed, has not fallen silent. */
  boolean isLeftAlone(double now) {
    return greeted > heard && !isLive(now) && now - heard < SILENT_SECONDS + PAUSE_SECONDS;
  }

  boolean observes() {
    return card != null && card.terms().observes();
  }

  long started() {
    return card == null ? Long.MAX_VALUE : card.started();
  }

  /** Measures its clock as NTP does: it was read about halfway through the round trip. */
  void time(Packet.Answer answer, double now) {
    if (now - answer.sent() < LONGEST_TRIP) {
      trip = now - answer.sent();
      offset = answer.clock() - (now - trip / 2);
      sensed = answer.sensed();
    }
  }

  /** Whether its clock is known, and may be near enough to one of this offset. */
  boolean keepsTime(double own) {
    return Math.abs(offset - own) - trip / 2 <= CLOCK_SECONDS;
  }

  /** As a message names it. */
  String name() {
    return card == null || card.ids().isEmpty()
        ? "the process at " + address
        : "the process of '%s' at %s".formatted(card.ids().get(0), address);
  }
}
