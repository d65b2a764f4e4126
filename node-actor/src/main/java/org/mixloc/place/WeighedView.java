package org.mixloc.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixloc.constraint.LocalView;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Held;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Readings;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;

/**
 * All that a node's rows say of places: its view with the noise of each length and direction in it,
 * its other rows, and its fixes.
 */
public final class WeighedView {
  /**
   * A fix says little of where a node is within its own error, unless that is at most this many
   * times the node's.
   */
  private static final double TIGHT_FIX = 3;

  /** One coordinate of a fix. */
  record Coordinate(int axis, double value, double sigma) {}

  final LocalView view;
  final Sights sights = new Sights();
  final List<Coordinate> fixes = new ArrayList<>(0);
  final Held held;
  final Reference reference;
  final int dimension;
  final double cap;

  /** What a range that is too short costs besides. */
  final double shortCost;

  /** The least relative noise of a plain reading or a fix. */
  final double slack;

  /** What the conditional sigma of a known node is multiplied by in a locus. */
  final double caution;

  private final double[] lengthNoise;
  private final double[] angleNoise;
  private final boolean tethered;
  private final boolean tight;

  /**
   * From the rows that {@code kept} accepts; {@code slack} is a least relative noise, and {@code
   * caution} a factor on conditional sigmas.
   */
  public WeighedView(
      NodeState node,
      IntPredicate kept,
      Weighting weighting,
      double slack,
      double caution,
      double typicalLength) {
    this.caution = caution;
    NodeSetup setup = node.setup();
    Factors table = node.factors();
    Readings rows = node.withoutBias(weighting.bias());
    dimension = setup.dimension();
    reference = node.estimate().reference();
    held = node.estimate().held();
    this.slack = Math.max(slack, tilt(node, typicalLength));
    cap = weighting.tails().leastCap();
    shortCost = weighting.tails().shortCost();
    IntPredicate counts = row -> kept.test(row) && reference.counts(rows, row, dimension);
    IntPredicate plain = row -> isPlain(rows, row);
    int framed = LocalView.mainFrame(rows, counts.and(plain));
    IntPredicate viewed =
        rows.isPlain()
            ? plain
            : plain.and(
                row -> !rows.kind(row).isVector() || LocalView.sharesFrame(rows, row, framed));
    view = LocalView.of(setup.self(), setup.neighbours(), rows, null, counts.and(viewed));
    IntToDoubleFunction sigmas =
        row ->
            table.sigma(row, weighting) * node.widening(row)
                + (node.estimate().decided() > 0 ? 0 : table.model(row).priorError(typicalLength));
    lengthNoise = new double[setup.degree()];
    angleNoise = new double[setup.degree()];
    Arrays.fill(lengthNoise, slack);
    Arrays.fill(angleNoise, slack);
    for (int row = 0; row < rows.size(); row++) {
      double sigma = sigmas.applyAsDouble(row);
      double lift = rows.setup(row).lift();
      if (viewed.test(row)) {
        weigh(table, rows, row, sigma, Math.abs(lift) / typicalLength);
      } else if (counts.test(row) && table.isFix(row)) {
        addFix(node, row, sigma);
      } else if (counts.test(row) && table.model(row) instanceof ScalarModel model) {
        Components.Component read = Components.of(model, rows.value(row), sigma);
        sights.add(
            new PlainReading(
                read.kind(),
                table.firstSlot(row),
                table.secondSlot(row),
                read.value(),
                read.sigma(),
                lift,
                lift));
      }
    }
    sights.addVectors(table, counts.and(viewed.negate()), sigmas);
    tethered =
        IntStream.range(0, dimension)
            .allMatch(
                axis -> held.holds(axis) || fixes.stream().anyMatch(fix -> fix.axis() == axis));
    tight =
        caution == 1 || fixSigma() * Math.sqrt(dimension) < TIGHT_FIX * node.assessment().sigma();
  }

  /** Whether it was made for the system that this estimate is in. */
  public boolean isFor(Estimate estimate) {
    return reference.equals(estimate.reference());
  }

  /** Whether the node's own fixes place it, with no neighbour. */
  public boolean standsAlone() {
    return tethered && tight;
  }

  /**
   * Whether its fixes are loci, given so many known neighbours. Alone, a rough one would vouch for
   * any place within it.
   */
  boolean usesFixes(int known, boolean othersWait) {
    return !tethered || tight || known >= dimension || !othersWait;
  }

  /** The largest error among the coordinates that together place the node; else 0. */
  double fixSigma() {
    return !tethered
        ? 0
        : IntStream.range(0, dimension)
            .mapToDouble(
                axis ->
                    fixes.stream()
                        .filter(fix -> fix.axis() == axis)
                        .mapToDouble(Coordinate::sigma)
                        .min()
                        .orElse(0))
            .max()
            .orElse(0);
  }

  /** The standard deviation of this slot's length, as a share of it. */
  double lengthNoise(int slot) {
    return lengthNoise[slot];
  }

  double angleNoise(int slot) {
    return angleNoise[slot];
  }

  static double hypot(double first, double second, double third) {
    return Math.sqrt(first * first + second * second + third * third);
  }

  /**
   * Whether a view can hold a row. With no vertical to go by, an instrument's height is only noise.
   */
  private boolean isPlain(Readings rows, int row) {
    return !Models.gives(rows, row, LocusKind.READING)
        && (rows.isPlain()
            || (rows.setup(row).axes() == Axes.OWN
                && (rows.setup(row).lift() == 0
                    || (dimension == 3 && reference.axes() == Axes.OWN))));
  }

  private void weigh(Factors table, Readings rows, int row, double sigma, double lift) {
    Set<LocusKind> loci = table.model(row).loci();
    double size = loci.contains(LocusKind.ANGLE) ? 1 : table.model(row).magnitude(rows, row);
    double relative =
        (size > 0
                ? sigma
                    / (table.quantity(row) == Quantity.OTHER
                        ? table.model(row).unit(size, 1)
                        : size)
                : 0)
            + lift;
    if (loci.contains(LocusKind.LENGTH) || loci.contains(LocusKind.RATIO)) {
      raise(lengthNoise, table, row, relative);
    }
    if (loci.contains(LocusKind.DIRECTION) || loci.contains(LocusKind.ANGLE)) {
      raise(angleNoise, table, row, relative);
    }
  }

  private void addFix(NodeState node, int row, double sigma) {
    Readings rows = node.setup().rows();
    Covariance given = rows.covariance(row);
    for (int axis = 0; axis < dimension && sigma > 0; axis++) {
      double value = rows.vector(row).get(axis);
      if (rows.isHeight(row) && reference.placed() && node.estimate().hasPosition()) {
        value = node.setup().premises().earth().zAt(node.at(), value);
      }
      if (!Double.isNaN(value) && !held.holds(axis)) {
        fixes.add(
            new Coordinate(
                axis,
                value,
                given == null
                    ? sigma
                    : sigma * Math.sqrt(given.get(axis, axis)) / rows.sigma(row)));
      }
    }
  }

  /** Loci take every vertical for z, which on a curved earth is off by this angle. */
  private static double tilt(NodeState node, double typicalLength) {
    double distance = (node.estimate().hasPosition() ? node.at().norm() : 0) + typicalLength;
    return distance / node.setup().premises().earth().northRadius();
  }

  private static void raise(double[] noise, Factors table, int row, double relative) {
    noise[table.firstSlot(row)] = Math.max(noise[table.firstSlot(row)], relative);
    noise[table.secondSlot(row)] = Math.max(noise[table.secondSlot(row)], relative);
  }
}
