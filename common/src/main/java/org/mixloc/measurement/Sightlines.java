package org.mixloc.measurement;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/** The direction and distance from a node to each neighbour, at the current estimates. */
public final class Sightlines {
  /** Per slot: the unit vector, then the length, which is 0 where the neighbour has no estimate. */
  private final double[] lines;

  private static final double[] NONE = {};

  private final Scalars own;

  /** Per slot: the values of that neighbour's scalars. */
  private final double[] scalars;

  /** Per slot: the factor by which the sigmas of rows to it are widened; empty if none are. */
  private double[] widenings = NONE;

  private @Nullable Point place;
  private Reference reference = Reference.FULL;
  private Earth earth = Earth.FLAT;

  public Sightlines(int degree) {
    this(degree, Scalars.NONE);
  }

  /** The sightlines of a node that has these unknowns besides its position. */
  public Sightlines(int degree, Scalars own) {
    this.own = own;
    lines = new double[4 * degree];
    scalars = own.values().length == 0 ? own.values() : new double[degree * own.values().length];
  }

  /** Says where the node itself is, without which its fixes do not count, and in what system. */
  public Sightlines standingAt(Point own, Reference system, Earth ground) {
    place = own;
    reference = system;
    earth = system.placed() ? ground : Earth.FLAT;
    return this;
  }

  public @Nullable Point own() {
    return place;
  }

  public Reference reference() {
    return reference;
  }

  public Earth earth() {
    return earth;
  }

  /** Sets a neighbour's scalars, which start at {@code at}. */
  public void setScalars(int slot, double[] theirs, int at) {
    int count = own.values().length;
    System.arraycopy(theirs, at, scalars, count * slot, Math.min(count, theirs.length - at));
  }

  public void widen(int slot, double factor) {
    widenings = widenings.length == 0 ? new double[lines.length / 4 + 1] : widenings;
    widenings[slot] = factor;
  }

  /** The factor by which the sigma of a row that names these neighbours is widened. */
  public double widening(int first, int second) {
    return widenings.length == 0 ? 1 : Math.max(1, Math.max(widenings[first], widenings[second]));
  }

  /** The node's own scalars. */
  public Scalars scalars() {
    return own;
  }

  /** A neighbour's value of the scalar that has this place among the node's own. */
  double scalar(int slot, int index) {
    return scalars[own.values().length * slot + index];
  }

  /**
   * What a node of a network sees where the nodes have these places, or null, and these scalars.
   */
  public static Sightlines of(
      Network network,
      int node,
      IntFunction<@Nullable Point> places,
      IntFunction<Scalars> scalars) {
    int[] neighbours = network.links().neighbours(node);
    Sightlines sight = new Sightlines(neighbours.length, scalars.apply(node));
    Point own = places.apply(node);
    for (int slot = 0; own != null && slot < neighbours.length; slot++) {
      Point far = places.apply(neighbours[slot]);
      if (far != null) {
        sight.set(slot, far.x() - own.x(), far.y() - own.y(), far.z() - own.z());
        sight.setScalars(slot, scalars.apply(neighbours[slot]).values(), 0);
      }
    }
    return own == null ? sight : sight.standingAt(own, Reference.FULL, network.earth());
  }

  /** Sets the vector to a neighbour. Two nodes in one place have no direction, and stay unseen. */
  public void set(int slot, double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    if (length > 0 && Double.isFinite(length)) {
      double inverse = 1 / length;
      lines[4 * slot] = x * inverse;
      lines[4 * slot + 1] = y * inverse;
      lines[4 * slot + 2] = z * inverse;
      lines[4 * slot + 3] = length;
    } else if (length == 0) {
      // Two poses can share a place. With no length, a direction only says that it is known.
      lines[4 * slot] = 1;
    }
  }

  /** The mean distance to the neighbours that are seen; 0 if there are none. */
  public double meanLength() {
    double total = 0;
    int seen = 0;
    for (int at = 3; at < lines.length; at += 4) {
      total += lines[at];
      seen += lines[at] > 0 ? 1 : 0;
    }
    return total / Math.max(1, seen);
  }

  /** The distance to a neighbour; 0 if it is not seen. */
  public double length(int slot) {
    return lines[4 * slot + 3];
  }

  public Point direction(int slot) {
    return Point.at(lines, 4 * slot);
  }

  /** The direction to a neighbour, at this length. */
  public Point direction(int slot, double length) {
    int at = 4 * slot;
    return new Point(lines[at] * length, lines[at + 1] * length, lines[at + 2] * length);
  }

  /** Writes a · u + b · v, for the unit vectors to two neighbours. */
  void combine(double a, int u, double b, int v, double[] into, int at) {
    into[at] = a * lines[4 * u] + b * lines[4 * v];
    into[at + 1] = a * lines[4 * u + 1] + b * lines[4 * v + 1];
    into[at + 2] = a * lines[4 * u + 2] + b * lines[4 * v + 2];
  }

  /** The cosine of the angle between two neighbours. */
  double cosine(int first, int second) {
    int a = 4 * first;
    int b = 4 * second;
    return lines[a] * lines[b] + lines[a + 1] * lines[b + 1] + lines[a + 2] * lines[b + 2];
  }

  /** Its sine, from the cross product, which keeps its digits near 0 and π. */
  double sine(int first, int second) {
    int a = 4 * first;
    int b = 4 * second;
    double x = lines[a + 1] * lines[b + 2] - lines[a + 2] * lines[b + 1];
    double y = lines[a + 2] * lines[b] - lines[a] * lines[b + 2];
    double z = lines[a] * lines[b + 1] - lines[a + 1] * lines[b];
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** The rotation of a neighbour's body; null if it has none, or has no place. */
  public @Nullable Quaternion body(int slot) {
    return direction(slot).equals(Point.ZERO)
        ? null
        : own.body(scalars, own.values().length * (slot + 1));
  }
}
