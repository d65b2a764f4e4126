package org.mixloc.place;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;

/** What a node last heard of its neighbours' positions. */
public final class Surround {
  /** The message of a node that has no position, or none that others may rely on yet. */
  private static final double[] UNKNOWN = {};

  private static final int BLUR = 3;
  private static final int MOVABLE = 4;

  private final double[] @Nullable [] beacons;

  public Surround(int degree) {
    this(new double[degree][]);
  }

  private Surround(double[] @Nullable [] beacons) {
    this.beacons = beacons;
  }

  /** A node's message: where it is, its error per axis, and whether a refinement may move it. */
  public static double[] beacon(@Nullable Point position, double blur, boolean movable) {
    return position == null
        ? UNKNOWN
        : new double[] {position.x(), position.y(), position.z(), blur, movable ? 1 : 0};
  }

  /** Takes the beacons in this mail, and says whether there were any. */
  public boolean read(Inbox mail) {
    boolean news = false;
    for (int slot = 0; slot < beacons.length; slot++) {
      double[] beacon = mail.from(slot);
      if (beacon != null) {
        beacons[slot] = beacon;
        news = true;
      }
    }
    return news;
  }

  public Surround copy() {
    return new Surround(beacons.clone());
  }

  public int degree() {
    return beacons.length;
  }

  public boolean isKnown(int slot) {
    double[] beacon = beacons[slot];
    return beacon != null && beacon.length > 0;
  }

  /** Whether this neighbour is there and has said that it lacks a position. */
  public boolean isWaiting(int slot) {
    double[] beacon = beacons[slot];
    return beacon != null && beacon.length == 0;
  }

  public boolean isMovable(int slot) {
    return isKnown(slot) && requireNonNull(beacons[slot])[MOVABLE] != 0;
  }

  public boolean any(IntPredicate slots) {
    for (int slot = 0; slot < beacons.length; slot++) {
      if (slots.test(slot)) {
        return true;
      }
    }
    return false;
  }

  public int[] knownSlots() {
    int[] slots = new int[beacons.length];
    int count = 0;
    for (int slot = 0; slot < beacons.length; slot++) {
      if (isKnown(slot)) {
        slots[count++] = slot;
      }
    }
    return Arrays.copyOf(slots, count);
  }

  public Point position(int slot) {
    return Point.at(requireNonNull(beacons[slot]), 0);
  }

  public double blur(int slot) {
    return requireNonNull(beacons[slot])[BLUR];
  }

  public Sightlines seenFrom(Point own) {
    Sightlines sight = new Sightlines(beacons.length);
    for (int slot = 0; slot < beacons.length; slot++) {
      double[] beacon = beacons[slot];
      if (beacon != null && beacon.length > 0) {
        sight.set(slot, beacon[0] - own.x(), beacon[1] - own.y(), beacon[2] - own.z());
      }
    }
    return sight;
  }
}
