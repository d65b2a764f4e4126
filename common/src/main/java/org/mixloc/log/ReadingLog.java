package org.mixloc.log;

import java.util.List;
import java.util.Map;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** A source of timed readings. Times are seconds. It can be read once. */
public interface ReadingLog extends AutoCloseable {
  /** Takes what a log holds, as it is read. */
  interface Sink {
    /** Some readings of one time. More of that time may follow. */
    void accept(double time, Network readings);

    /** A line of a live stream was passed over, for this reason. */
    void skipped(String problem);
  }

  /** What is known before any reading: the dimension, the anchors that stand still, a height. */
  Network site();

  /** The anchors that move. */
  default KnownPaths anchors() {
    return KnownPaths.none();
  }

  /** The true paths, for scoring alone. */
  KnownPaths truth();

  /** Rough positions at the start, which choose between places that tie. */
  default Map<String, Point> guesses() {
    return Map.of();
  }

  /** Whether it is written while it is read. */
  default boolean isLive() {
    return false;
  }

  /** Whether its rows may give nodes body axes. */
  default boolean hasBodies() {
    return false;
  }

  /** False for a site alone. */
  default boolean hasReadings() {
    return true;
  }

  /** False where the site has three dimensions only because nothing says otherwise. */
  default boolean statesDimension() {
    return true;
  }

  /** The id that it gives to rows which do not say whose they are; empty if all do. */
  default String impliedId() {
    return "";
  }

  /** A time as the log would write it. */
  default String spell(double time) {
    return TimeSpelling.SECONDS.spell(time);
  }

  /** Hands over everything, and returns at the end with what was doubtful, one line each. */
  List<String> read(Sink sink);

  @Override
  default void close() {}
}
