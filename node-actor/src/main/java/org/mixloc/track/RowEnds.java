package org.mixloc.track;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;

/** The ends of one step's rows: each a node at a time, where its latest belief puts it. */
final class RowEnds {
  static final int NONE = -1;

  /** An end whose variance has shrunk by this factor calls for new weights. */
  private static final double SURER = 4;

  private final TrackSetup setup;
  private final int step;
  private final int axes;
  private final int lanes;
  private final int stride;

  int count;
  Contact[] contacts = new Contact[16];
  double[] offsets = new double[16];

  /** At the last linearisation: the position, or null if there was none, and its covariance. */
  @Nullable Point[] points = {};

  private double[] covariances = Contact.NOTHING;

  /** Finding an end again is only worth it among the rows of one time. */
  private int firstOfTime;

  private final BitSet repeats = new BitSet(0);

  RowEnds(TrackSetup setup, int step) {
    this.setup = setup;
    this.step = step;
    axes = setup.axes();
    lanes = setup.lanes();
    stride = Belief.stride(setup);
  }

  /** The number of an end, which is added if it is new. */
  int of(Contact contact, double offset) {
    firstOfTime = count > 0 && offsets[count - 1] == offset ? firstOfTime : count;
    for (int end = firstOfTime; end < count; end++) {
      if (contacts[end] == contact) {
        return end;
      }
    }
    if (count == contacts.length) {
      contacts = Arrays.copyOf(contacts, 2 * count);
      offsets = Arrays.copyOf(offsets, 2 * count);
    }
    for (int end = firstOfTime - 1; end >= 0 && !repeats.get(count); end--) {
      repeats.set(count, contacts[end] == contact);
    }
    contacts[count] = contact;
    offsets[count] = offset;
    return count++;
  }

  /** Whether an earlier end is the same node, at another time. */
  boolean isRepeat(int end) {
    return repeats.get(end);
  }

  boolean haveLostPlace() {
    for (int end = 0; end < points.length; end++) {
      if (points[end] != null && !contacts[end].belief.isPlaced()) {
        return true;
      }
    }
    return false;
  }

  /** Takes the points to linearise at. */
  void freeze(SharedBias bias) {
    if (points.length != count) {
      points = new Point[count];
      covariances = new double[count * Symmetric3.SIZE];
    }
    for (int end = 0; end < count; end++) {
      Belief belief = contacts[end].belief;
      points[end] = null;
      if (belief.isPlaced()) {
        int own = belief.nearest(step);
        int from = belief.indexOf(own, stride);
        int to = end * Symmetric3.SIZE;
        points[end] = belief.position(from, step - own + offsets[end], setup, bias);
        System.arraycopy(belief.states(), from, covariances, to, Symmetric3.SIZE);
        // Among prompt neighbours a shared error cancels. Among late ones it would ring and grow.
        for (int entry = to; contacts[end].late && entry < to + Symmetric3.SIZE; entry++) {
          covariances[entry] *= belief.excess();
        }
        // An error of extrapolation stays for as many steps, and misleads all who share the belief.
        int beyond = Math.abs(step - own);
        double growth = belief.growthAfter(beyond) * beyond * beyond;
        covariances[to] += growth;
        covariances[to + 3] += growth;
        covariances[to + 5] += axes == 3 ? growth : 0;
      }
    }
  }

  /** Whether an end has gained or lost its place, or is far surer of it, since the last freeze. */
  boolean haveChanged() {
    for (int end = 0; end < count; end++) {
      Belief belief = contacts[end].belief;
      if (belief.isPlaced() == (points[end] == null)) {
        return true;
      } else if (belief.step() >= step && points[end] != null && !contacts[end].late) {
        int from = belief.indexOf(belief.nearest(step), stride);
        int to = end * Symmetric3.SIZE;
        if (covariances[to] + covariances[to + 3]
            > SURER * (belief.states()[from] + belief.states()[from + 3])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Writes, lane by lane, the product of a vector with an end's position by its latest belief. */
  void project(int end, double[] vectors, int at, double[] into, int to) {
    Belief belief = contacts[end].belief;
    int own = belief.nearest(step);
    double after = step - own + offsets[end];
    double[] states = belief.states();
    int from = belief.indexOf(own, stride) + Belief.LANES;
    double x = vectors[at];
    double y = vectors[at + 1];
    double z = vectors[at + 2];
    // In the plane z is 0, so what stands in the place of a third coordinate does no harm.
    for (int lane = 0; lane < lanes; lane++, from += 2 * axes) {
      double product = x * states[from] + y * states[from + 1] + z * states[from + 2];
      if (after != 0) {
        double rise = axes == 3 ? z * states[from + 5] : 0;
        product += after * (x * states[from + axes] + y * states[from + axes + 1] + rise);
      }
      into[to + lane] = product;
    }
  }

  /** The variance of an end's position along the vector that starts here. */
  double variance(int end, double[] vectors, int at) {
    int c = end * Symmetric3.SIZE;
    double x = vectors[at];
    double y = vectors[at + 1];
    double z = vectors[at + 2];
    return x * (covariances[c] * x + 2 * covariances[c + 1] * y + 2 * covariances[c + 2] * z)
        + y * (covariances[c + 3] * y + 2 * covariances[c + 4] * z)
        + z * covariances[c + 5] * z;
  }
}
