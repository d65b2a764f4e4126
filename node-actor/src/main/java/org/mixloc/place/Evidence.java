package org.mixloc.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.geometry.Held;
import org.mixloc.measurement.Components;
import org.mixloc.network.Axes;
import org.mixloc.network.Point;
import org.mixloc.state.Neighbours;
import org.mixloc.verdict.Thresholds;

/** All the loci to one node's position: its neighbours' hints, and its own rows to known nodes. */
public final class Evidence {
  /** Each known neighbour is paired with at most this many others for an angle. */
  private static final int SPANS_EACH = 3;

  private static final int MAX_HANDS = 4;

  final List<Locus> loci = new ArrayList<>();
  final int dimension;

  /** The positions of the neighbours that the loci come from. */
  final List<Point> sources = new ArrayList<>();

  /** Those of them that give a locus which is not {@link Locus#isPartial}. */
  final List<Point> fullSources = new ArrayList<>();

  /** A typical distance to them. */
  final double linkLength;

  /** The distances that are among the loci twice, because both ends measured them. */
  int repeats;

  /** The coordinates that are given, and the number of the others. */
  final Held held;

  final int freeAxes;

  /** Whether the loci go by axes that a shape from a seed shares with the anchors. */
  final boolean oriented;

  /**
   * Whether the shape keeps heights and the node has none, so that it cannot help to set the frame.
   */
  final boolean lacksHeight;

  private final WeighedView weighed;
  private final LocalView view;
  private final Neighbours around;
  private final BitSet used = new BitSet();
  private final BitSet usedFully = new BitSet();

  /** Gathers the loci; {@code typical} stands in for the reach where nothing shows it. */
  public Evidence(
      WeighedView weighed, Neighbours around, double[] @Nullable [] hints, double typical) {
    this.weighed = weighed;
    this.around = around;
    view = weighed.view;

    dimension = weighed.dimension;
    held = weighed.held;
    freeAxes = dimension - held.count();
    oriented = !weighed.reference.placed() && weighed.reference.axes() != Axes.OWN;
    lacksHeight =
        oriented && weighed.reference.heights() && !held.holds(2) && weighed.fixes.isEmpty();
    int[] known = around.knownSlots();
    for (int slot : known) {
      double[] words = hints[slot];
      for (int at = 0;
          words != null && at < words.length;
          at += loci.get(loci.size() - 1).words()) {
        add(Locus.decode(around.position(slot), words, at), slot, slot);
      }
      if (view.lengthGroup(slot) == LocalView.ABSOLUTE) {
        repeats += words != null && words[0] == Locus.Shape.SPHERE.ordinal() ? 1 : 0;
        double sigma =
            WeighedView.hypot(
                weighed.lengthNoise(slot),
                weighed.caution * around.conditionalSigma(slot) / view.length(slot),
                0);
        add(
            new Locus(
                Locus.Shape.SPHERE, around.position(slot), Point.ZERO, view.length(slot), sigma),
            slot,
            slot);
      }
    }
    List<PlainReading> readings = weighed.sights.among(around::isKnown);
    linkLength =
        Math.max(
            linkLength(known, readings, typical), Thresholds.leastLinkLength(weighed.fixSigma()));
    for (int index = 0; index < known.length; index++) {
      addRatio(known, index);
      if (view.hasAngles()) {
        addSpans(known, index);
      }
    }
    readings.forEach(this::addReading);
    addHands(Arrays.stream(known).filter(view::hasDirection).toArray());
    for (int slot : known) {
      if (used.get(slot) || loci.isEmpty()) {
        sources.add(around.position(slot));
      }
      if (usedFully.get(slot)) {
        fullSources.add(around.position(slot));
      }
    }
    if (weighed.usesFixes(known.length, around.any(around::isWaiting))) {
      addFixes();
    }
  }

  /** Whether there is nothing to search by. */
  public boolean isEmpty() {
    return loci.isEmpty() || sources.isEmpty();
  }

  /** The relative noise of the most precise locus. */
  double finestSigma() {
    return loci.stream().mapToDouble(Locus::sigma).min().orElse(0);
  }

  /** The least that a locus costs if it does not fit. */
  double leastCap() {
    return weighed.cap;
  }

  /** What a locus with this residual costs if it does not fit. A blocked path only lengthens. */
  double cap(Locus locus, double residual) {
    return weighed.cap
        + (locus.shape() == Locus.Shape.SPHERE && residual > 0 ? weighed.shortCost : 0);
  }

  /** The independent numbers in a locus. */
  int freedom(Locus locus) {
    return switch (locus.shape()) {
      case RAY -> dimension - 1;
      case HAND, TURN -> 0;
      case SPHERE, CONE, SPAN, RATIO, READING, PLANE -> 1;
    };
  }

  private double linkLength(int[] known, List<PlainReading> readings, double typical) {
    double total = 0;
    int count = 0;
    for (Locus locus : loci) {
      if (locus.spans()) {
        total += locus.value();
        count++;
      }
    }
    for (PlainReading row : readings) {
      if (Components.spans(row.kind())) {
        total += row.value();
        count++;
      }
    }
    for (int index = 1; index < known.length && count == index - 1; index++) {
      total += around.position(known[index]).distance(around.position(known[index - 1]));
      count++;
    }
    return total > 0 ? total / count : typical;
  }

  private void addRatio(int[] known, int index) {
    int slot = known[index];
    int group = view.lengthGroup(slot);
    for (int next = index + 1; group > LocalView.ABSOLUTE && next < known.length; next++) {
      int other = known[next];
      if (view.lengthGroup(other) == group) {
        double sigma =
            WeighedView.hypot(
                noise(slot, weighed.lengthNoise(slot)),
                noise(other, weighed.lengthNoise(other)),
                0);
        double ratio = view.length(slot) / view.length(other);
        add(
            new Locus(
                Locus.Shape.RATIO, around.position(slot), around.position(other), ratio, sigma),
            slot,
            other);
        return;
      }
    }
  }

  private void addSpans(int[] known, int index) {
    int slot = known[index];
    int spans = 0;
    for (int next = index + 1; next < known.length && spans < SPANS_EACH; next++) {
      int other = known[next];
      double cosine = view.cosine(slot, other);
      if (!Double.isNaN(cosine)) {
        double sigma = WeighedView.hypot(angleNoise(slot), angleNoise(other), 0);
        add(
            new Locus(
                Locus.Shape.SPAN, around.position(slot), around.position(other), cosine, sigma),
            slot,
            other);
        spans++;
      }
    }
  }

  private void addReading(PlainReading row) {
    boolean oriented = row.first() == PlainReading.X_AXIS;
    int first = oriented ? row.second() : row.first();
    double conditionalSigma =
        WeighedView.hypot(
            weighed.caution * around.conditionalSigma(first),
            weighed.caution * around.conditionalSigma(row.second()),
            0);
    ReadingLocus.Role role = oriented ? ReadingLocus.Role.ORIENTED : ReadingLocus.Role.OBSERVER;
    add(
        row.locusFor(
            role,
            around.position(first),
            around.position(row.second()),
            linkLength,
            weighed.slack,
            conditionalSigma / linkLength),
        first,
        row.second());
  }

  private void addFixes() {
    double[] near = new double[3];
    (sources.isEmpty() ? Point.ZERO : sources.get(0)).copyTo(near, 0);
    weighed.fixes.forEach(fix -> near[fix.axis()] = fix.value());
    Point place = held.snap(Point.at(near, 0));
    for (WeighedView.Coordinate fix : weighed.fixes) {
      loci.add(
          new Locus(
              Locus.Shape.PLANE,
              place,
              Point.axis(fix.axis()).times(1 / linkLength),
              fix.value() / linkLength,
              Math.max(weighed.slack, fix.sigma() / linkLength)));
    }
    if (sources.isEmpty()) {
      sources.add(place);
    }
  }

  private void addHands(int[] seen) {
    int groups = seen.length - dimension + 1;
    for (int hand = 0, hands = Math.min(groups, MAX_HANDS); hand < hands; hand++) {
      int first = hand * groups / hands;
      int a = seen[first];
      int b = seen[first + 1];
      int c = seen[first + dimension - 1];
      Point normal = view.direction(a).cross(view.direction(b));
      double sigma = WeighedView.hypot(angleNoise(a), angleNoise(b), angleNoise(c));
      loci.add(
          new Locus(
              dimension == 2 ? Locus.Shape.TURN : Locus.Shape.HAND,
              around.position(a),
              around.position(b),
              around.position(c),
              dimension == 2 ? normal.z() : normal.dot(view.direction(c)),
              sigma));
    }
  }

  private double angleNoise(int slot) {
    return noise(slot, weighed.angleNoise(slot));
  }

  private double noise(int slot, double own) {
    double length = view.lengthGroup(slot) == LocalView.ABSOLUTE ? view.length(slot) : linkLength;
    return WeighedView.hypot(own, weighed.caution * around.conditionalSigma(slot) / length, 0);
  }

  private void add(Locus locus, int first, int second) {
    loci.add(locus);
    used.set(first);
    used.set(second);
    if (!locus.isPartial(dimension)) {
      usedFully.set(first);
      usedFully.set(second);
    }
  }
}
