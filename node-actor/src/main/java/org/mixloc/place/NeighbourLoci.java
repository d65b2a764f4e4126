package org.mixloc.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.Models;
import org.mixloc.network.Point;
import org.mixloc.state.Neighbours;

/**
 * What a node that has a position can tell a neighbour that has none. Its known neighbours fix its
 * frame and the scale of its ratios, and so turn its readings into spheres, rays and cones.
 */
public final class NeighbourLoci {
  private static final int MAX_CONES = 4;

  /** A frame that is less certain than this, in radians, gives no rays. */
  private static final double MAX_FRAME_SIGMA = 0.1;

  /** A neighbour this many sigmas off the frame is left out of it. */
  private static final double STRAY_SIGMAS = 5;

  /** The true length of a group's unit, and its relative error. */
  private record Scale(double unit, double sigma) {
    static final Scale UNKNOWN = new Scale(0, 0);
  }

  private final WeighedView weighed;
  private final LocalView view;
  private final Neighbours around;
  private final Point own;
  private final double conditionalSigma;
  private final int[] known;
  private final Point[] directions;
  private final double[] lengths;
  private final double linkLength;
  private final double typical;
  private final Map<Integer, Scale> scales = new HashMap<>();
  private @Nullable Rotation frame;
  private double frameSigma = Double.POSITIVE_INFINITY;

  /** {@code typical} is a link's length, for a node that knows no neighbour yet. */
  public NeighbourLoci(
      WeighedView weighed, Neighbours around, Point own, double conditionalSigma, double typical) {
    this.typical = typical;
    this.weighed = weighed;
    this.around = around;
    this.own = own;
    this.conditionalSigma = weighed.caution * conditionalSigma;
    view = weighed.view;
    known = around.knownSlots();
    directions = new Point[around.degree()];
    lengths = new double[around.degree()];
    double total = 0;
    for (int slot : known) {
      Point line = around.position(slot).minus(own);
      lengths[slot] = line.norm();
      directions[slot] = line.unit();
      total += lengths[slot];
    }
    linkLength = total / Math.max(1, known.length);
    fitFrame();
  }

  /** The message for this neighbour; null if there is nothing to tell it. */
  public double @Nullable [] forSlot(int slot) {
    List<Locus> loci = new ArrayList<>(2 + MAX_CONES);
    double length = addSphere(slot, loci);
    double shift = length > 0 ? conditionalSigma / length : 0;
    if (frame != null && view.hasDirection(slot)) {
      double sigma = WeighedView.hypot(weighed.angleNoise(slot), frameSigma, shift);
      loci.add(new Locus(Locus.Shape.RAY, own, frame.apply(view.direction(slot)), 0, sigma));
    }
    if (view.hasAngles()
        && !(view.hasDirection(slot) && frameSigma < 3 * weighed.angleNoise(slot))) {
      addCones(slot, shift, loci);
    }
    addReadings(slot, loci);
    int size = 0;
    for (Locus locus : loci) {
      size += locus.words();
    }
    double[] words = new double[size];
    int at = 0;
    for (Locus locus : loci) {
      locus.encode(words, at);
      at += locus.words();
    }
    return loci.isEmpty() ? null : words;
  }

  /** Adds a sphere if the distance is known, and gives that distance or else a typical one. */
  private double addSphere(int slot, List<Locus> loci) {
    int group = view.lengthGroup(slot);
    Scale scale = group < 0 ? Scale.UNKNOWN : scales.computeIfAbsent(group, this::scaleOf);
    double length = group < 0 ? 0 : scale.unit() * view.length(slot);
    if (!(length > 0)) {
      return linkLength;
    }
    double sigma =
        WeighedView.hypot(weighed.lengthNoise(slot), scale.sigma(), conditionalSigma / length);
    loci.add(new Locus(Locus.Shape.SPHERE, own, Point.ZERO, length, sigma));
    return length;
  }

  /** From the known neighbours that are in the group. */
  private Scale scaleOf(int group) {
    if (group == LocalView.ABSOLUTE) {
      return new Scale(1, 0);
    }
    double[] ratios = new double[known.length];
    int count = 0;
    double information = 0;
    for (int slot : known) {
      if (view.lengthGroup(slot) == group && lengths[slot] > 0) {
        ratios[count++] = lengths[slot] / view.length(slot);
        double sigma = noise(slot, weighed.lengthNoise(slot));
        information += 1 / (sigma * sigma);
      }
    }
    Arrays.sort(ratios, 0, count);
    return count == 0
        ? Scale.UNKNOWN
        : new Scale(
            (ratios[count / 2] + ratios[(count - 1) / 2]) / 2, Math.sqrt(1.5 / information));
  }

  /**
   * Adds a few of each kind of the readings that name this neighbour, and otherwise only known
   * ones.
   */
  private void addReadings(int slot, List<Locus> loci) {
    List<PlainReading> readings = weighed.sights.naming(slot, around::isKnown);
    double length =
        readings.stream()
            .filter(row -> Components.spans(row.kind()))
            .mapToDouble(PlainReading::value)
            .findFirst()
            .orElse(linkLength > 0 ? linkLength : typical);
    int[] counts = new int[Weighting.GROUPS];
    for (PlainReading row : readings) {
      if (counts[Models.number(row.kind())]++ >= MAX_CONES) {
        continue;
      }
      int other = row.first() == slot ? row.second() : row.first();
      if (other == slot) {
        loci.add(
            row.locusFor(
                ReadingLocus.Role.ONLY,
                own,
                own,
                length,
                weighed.slack,
                conditionalSigma / length));
      } else if (other == PlainReading.X_AXIS) {
        loci.add(
            row.locusFor(
                ReadingLocus.Role.SECOND,
                own,
                own.plus(new Point(length, 0)),
                length,
                weighed.slack,
                conditionalSigma / length));
      } else if (lengths[other] > 0) {
        double shift =
            WeighedView.hypot(
                conditionalSigma, weighed.caution * around.conditionalSigma(other), 0);
        loci.add(
            row.locusFor(
                row.first() == slot ? ReadingLocus.Role.FIRST : ReadingLocus.Role.SECOND,
                own,
                around.position(other),
                length,
                weighed.slack,
                shift / (row.isAngle() ? Math.min(length, lengths[other]) : length)));
      }
    }
  }

  private void addCones(int slot, double shift, List<Locus> loci) {
    int[] usable = new int[known.length];
    int count = 0;
    for (int other : known) {
      if (other != slot && lengths[other] > 0 && !Double.isNaN(view.cosine(slot, other))) {
        usable[count++] = other;
      }
    }
    for (int cone = 0, cones = Math.min(count, MAX_CONES); cone < cones; cone++) {
      int other = usable[cone * count / cones];
      double sigma =
          WeighedView.hypot(
              weighed.angleNoise(slot), noise(other, weighed.angleNoise(other)), shift);
      loci.add(
          new Locus(Locus.Shape.CONE, own, directions[other], view.cosine(slot, other), sigma));
    }
  }

  /** Fits the frame to the known neighbours, dropping the worst while it strays. */
  private void fitFrame() {
    List<Integer> used = new ArrayList<>();
    for (int slot : known) {
      if (view.hasDirection(slot) && lengths[slot] > 0) {
        used.add(slot);
      }
    }
    int least = Math.max(weighed.dimension - 1, (2 * used.size() + 2) / 3);
    for (; used.size() >= least; ) {
      double[] sums = new double[9];
      double[] information = new double[Symmetric3.SIZE];
      double total = 0;
      for (int slot : used) {
        double sigma = noise(slot, weighed.angleNoise(slot));
        Point to = directions[slot];
        Rotation.addPair(sums, 0, 1 / (sigma * sigma), view.direction(slot), to);
        Symmetric3.addOuter(information, 0, 1 / (sigma * sigma), to.x(), to.y(), to.z());
        total += 1 / (sigma * sigma);
      }
      Rotation fitted = Rotation.bestFor(sums, weighed.dimension);
      Integer worst =
          Collections.max(used, Comparator.comparingDouble(slot -> stray(fitted, slot)));
      if (stray(fitted, worst) < STRAY_SIGMAS) {
        // Σ w (I − u uᵀ) is least about the axis along which the neighbours line up most.
        double weakest =
            weighed.dimension == 2 ? total : total - Symmetric3.eigen(information, 3).value(0);
        frameSigma = weakest > 1e-9 * total ? 1 / Math.sqrt(weakest) : Double.POSITIVE_INFINITY;
        frame = frameSigma < MAX_FRAME_SIGMA ? fitted : null;
        return;
      }
      used.remove(worst);
    }
  }

  private double stray(Rotation fitted, int slot) {
    return fitted.apply(view.direction(slot)).distance(directions[slot])
        / noise(slot, weighed.angleNoise(slot));
  }

  /** A reading's relative noise, with the errors of the positions at both ends. */
  private double noise(int slot, double own) {
    return WeighedView.hypot(
        own,
        conditionalSigma / lengths[slot],
        weighed.caution * around.conditionalSigma(slot) / lengths[slot]);
  }
}
