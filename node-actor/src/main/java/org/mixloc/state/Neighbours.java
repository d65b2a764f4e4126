package org.mixloc.state;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Scalars;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;

/** The latest beacon of each neighbour: its unknowns, and how its rows are to be taken. */
public final class Neighbours {
  /**
   * The first coordinate is NaN if the node has no position, or none that others may rely on yet.
   */
  private static final int X = 0;

  private static final int CONDITIONAL_SIGMA = 3;

  /** One bit for each axis along which the node may move. */
  private static final int MOVABLE = 4;

  private static final int LOOSE = 5;
  private static final int WIDENING = 6;
  private static final int SCALARS = 7;

  private final double[] @Nullable [] beacons;

  Neighbours(int degree) {
    this(new double[degree][]);
  }

  private Neighbours(double[] @Nullable [] beacons) {
    this.beacons = beacons;
  }

  static double[] beacon(Estimate estimate, Assessment assessment) {
    double[] scalars = estimate.scalars().values();
    double[] beacon = new double[SCALARS + scalars.length];
    beacon[X] = Double.NaN;
    if (estimate.isKnown()) {
      estimate.at().copyTo(beacon, X);
    }
    beacon[LOOSE] = assessment.isLoose() ? 1 : 0;
    beacon[WIDENING] = assessment.widening();
    beacon[CONDITIONAL_SIGMA] = estimate.conditionalSigma();
    for (int axis = 0; axis < 3 && estimate.isMovable(); axis++) {
      beacon[MOVABLE] += estimate.held().holds(axis) ? 0 : 1 << axis;
    }
    System.arraycopy(scalars, 0, beacon, SCALARS, scalars.length);
    return beacon;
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

  public Neighbours copy() {
    return new Neighbours(beacons.clone());
  }

  public int degree() {
    return beacons.length;
  }

  /** The slot of a fix, which is the node itself, is no neighbour and so is not. */
  public boolean isKnown(int slot) {
    double[] beacon = slot < beacons.length ? beacons[slot] : null;
    return beacon != null && !Double.isNaN(beacon[X]);
  }

  /** Whether this neighbour is there and has said that it lacks a position. */
  public boolean isWaiting(int slot) {
    double[] beacon = beacons[slot];
    return beacon != null && Double.isNaN(beacon[X]);
  }

  /** Whether this neighbour is an anchor that stands at its place. */
  public boolean isPinned(int slot) {
    return isKnown(slot) && !isMovable(slot) && conditionalSigma(slot) == 0;
  }

  /** See {@link Assessment#isApart}. */
  public boolean isApart(int slot) {
    return isLoose(slot) || widening(slot) > 1;
  }

  boolean isLoose(int slot) {
    return word(slot, LOOSE) != 0;
  }

  double widening(int slot) {
    return word(slot, WIDENING);
  }

  private double word(int slot, int index) {
    double[] beacon = slot < beacons.length ? beacons[slot] : null;
    return beacon == null ? 0 : beacon[index];
  }

  public boolean isMovable(int slot) {
    return isKnown(slot) && requireNonNull(beacons[slot])[MOVABLE] != 0;
  }

  /** Whether this neighbour's coordinate on an axis is unknown. */
  public boolean movesAlong(int slot, int axis) {
    return ((int) word(slot, MOVABLE) & 1 << axis) != 0;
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

  public double conditionalSigma(int slot) {
    return requireNonNull(beacons[slot])[CONDITIONAL_SIGMA];
  }

  /** The neighbours as a node with these unknowns sees them. */
  Sightlines seenFrom(Point own, Scalars scalars, double widening) {
    Sightlines sight = new Sightlines(beacons.length, scalars);
    for (int slot = 0; slot < beacons.length; slot++) {
      double[] beacon = beacons[slot];
      if (beacon != null && !Double.isNaN(beacon[X])) {
        if (widening > 1 || beacon[WIDENING] > 1) {
          sight.widen(slot, Math.max(widening, beacon[WIDENING]));
        }
        sight.set(slot, beacon[0] - own.x(), beacon[1] - own.y(), beacon[2] - own.z());
      }
      if (beacon != null) {
        sight.setScalars(slot, beacon, SCALARS);
      }
    }
    return sight;
  }
}
