package org.mixloc.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Axes;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/** What network to make. Immutable: start from {@link #of} and change what you need. */
public final class Recipe implements Cloneable {
  /** Row numbers are ints, and a node of the default network has about 51 rows. */
  private static final int MAX_NODES = 20_000_000;

  /** An angle node has a row for each pair of its neighbours. */
  private static final int MAX_DEGREE = 1_000;

  int nodes;
  int dimension = 3;
  Shape shape = Shape.JITTERED;
  double spacing = 10;

  /** Zero stands for the default. */
  int degree;

  /** The paper's five kinds. */
  List<Set<MeasurementModel>> roles =
      Stream.of(Kind.POSITION, Kind.DISTANCE, Kind.BEARING, Kind.ANGLE, Kind.RATIO)
          .map(kind -> Set.of(Models.of(kind)))
          .toList();

  double noise = 0.01;
  boolean sigmaColumn = true;
  double blocked;
  double wild;
  double mislabelled;
  double offset;
  double scale = 1;
  double radioOffset;
  int swapped;
  Placement placement = Placement.RANDOM;

  /** A negative count and a NaN share stand for the placement's default. */
  int anchorCount = -1;

  double anchorShare = Double.NaN;
  boolean randomFrames = true;
  Axes axes = Axes.OWN;
  int setups = 1;
  double masts;
  double elongation = 1;

  /** NaN stands for the noise of the other lengths, and for no height. */
  double fixSigma = Double.NaN;

  double height = Double.NaN;
  Point origin = Point.ZERO;
  long seed = 1;

  private Recipe() {}

  /** A jittered 3-D grid, 10 apart: five kinds, 18 nearest neighbours, 5% anchors, 1% noise. */
  public static Recipe of(int nodes) {
    return new Recipe().withNodes(nodes);
  }

  public Recipe withNodes(int value) {
    check("nodes", value, 2, MAX_NODES);
    return changed(copy -> copy.nodes = value);
  }

  public Recipe withDimension(int value) {
    check("dimension", value, 2, 3);
    return changed(copy -> copy.dimension = value);
  }

  public Recipe withShape(Shape value) {
    return changed(copy -> copy.shape = value);
  }

  /** The distance between neighbours of the lattice. */
  public Recipe withSpacing(double value) {
    check("spacing", value, 1e-9, 1e9);
    return changed(copy -> copy.spacing = value);
  }

  /** Links each node, both ways, to this many nearest ones: by default 18, or 10 in 2-D. */
  public Recipe withDegree(int value) {
    check("degree", value, 1, MAX_DEGREE);
    return changed(copy -> copy.degree = value);
  }

  /** Each node measures one of these kinds, drawn at random. */
  public Recipe withKinds(Kind... kinds) {
    return withRoles(Arrays.stream(kinds).map(Set::of).toList());
  }

  /** Each node draws one of these sets and measures all its kinds. Repeat a set to favour it. */
  public Recipe withRoles(List<Set<Kind>> value) {
    return withModels(
        value.stream()
            .map(kinds -> kinds.stream().map(Models::of).collect(Collectors.toSet()))
            .toList());
  }

  Recipe withModels(List<Set<MeasurementModel>> value) {
    if (value.stream().allMatch(Set::isEmpty)) {
      throw new InputException("no node would measure anything; name at least one kind");
    }
    return changed(copy -> copy.roles = value.stream().map(Set::copyOf).toList());
  }

  /** The standard deviation: a share of the spacing, in radians, and a share of each ratio. */
  public Recipe withNoise(double value) {
    check("noise", value, 0, 0.5);
    return changed(copy -> copy.noise = value);
  }

  /** Whether noisy readings state their sigma. */
  public Recipe withSigmaColumn(boolean value) {
    return changed(copy -> copy.sigmaColumn = value);
  }

  /** The share of distances that are too long by 0.2 to 1 spacing. */
  public Recipe withBlocked(double share) {
    check("blocked", share, 0, 1);
    return changed(copy -> copy.blocked = share);
  }

  /** The share of readings that have nothing to do with the truth. */
  public Recipe withWild(double share) {
    check("wild", share, 0, 1);
    return changed(copy -> copy.wild = share);
  }

  /** The share of nodes whose readings of one neighbour are really those of another. */
  public Recipe withMislabelled(double share) {
    check("mislabelled", share, 0, 1);
    return changed(copy -> copy.mislabelled = share);
  }

  /** A length that is added to every distance. */
  public Recipe withOffset(double value) {
    check("offset", value, -1e9, 1e9);
    return changed(copy -> copy.offset = value);
  }

  /** A factor on every distance. */
  public Recipe withScale(double value) {
    check("scale", value, 0.01, 100);
    return changed(copy -> copy.scale = value);
  }

  /** The standard deviation of each node's own offset. A distance takes the mean of its two. */
  public Recipe withRadioOffset(double value) {
    check("radio-offset", value, 0, 1e9);
    return changed(copy -> copy.radioOffset = value);
  }

  /** How many pairs of anchors are given each other's coordinates. */
  public Recipe withSwapped(int pairs) {
    check("swapped", pairs, 0, MAX_NODES);
    return changed(copy -> copy.swapped = pairs);
  }

  public Recipe withPlacement(Placement value) {
    return changed(copy -> copy.placement = value);
  }

  public Recipe withAnchorCount(int value) {
    check("anchors", value, 0, MAX_NODES);
    return changed(
        copy -> {
          copy.anchorCount = value;
          copy.anchorShare = Double.NaN;
        });
  }

  public Recipe withAnchorShare(double share) {
    check("the share of anchors", share, 0, 1);
    return changed(
        copy -> {
          copy.anchorCount = -1;
          copy.anchorShare = share;
        });
  }

  /** Whether each node's frame is turned at random, or has the network's axes. */
  public Recipe withRandomFrames(boolean value) {
    return changed(copy -> copy.randomFrames = value);
  }

  /** The axes of positions, bearings and azimuths. */
  public Recipe withAxes(Axes value) {
    return changed(copy -> copy.axes = value);
  }

  /** Shares each node's neighbours out among so many set-ups, each with its own frame. */
  public Recipe withSetups(int count) {
    check("setups", count, 1, MAX_DEGREE);
    return changed(copy -> copy.setups = count);
  }

  /** Raises each node's instrument, and its target, by up to this length. */
  public Recipe withMasts(double length) {
    check("masts", length, 0, 1e9);
    return changed(copy -> copy.masts = length);
  }

  /**
   * Makes the error of each position and fix so many times as large in one direction, and states
   * its covariance.
   */
  public Recipe withElongation(double factor) {
    check("elongation", factor, 1, 1e3);
    return changed(copy -> copy.elongation = factor);
  }

  /** The standard deviation of a fix on each axis, as a length. */
  public Recipe withFixSigma(double value) {
    check("fix-sigma", value, 1e-9, 1e9);
    return changed(copy -> copy.fixSigma = value);
  }

  /**
   * Lays the free nodes out at this height, which each states as an exact fix, with the anchors
   * above them.
   */
  public Recipe withHeight(double value) {
    check("height", value, -1e9, 1e9);
    return changed(copy -> copy.height = value);
  }

  /** Moves the whole network. */
  public Recipe withOrigin(Point value) {
    check("the origin's distance", value.norm(), 0, 1e15);
    return changed(copy -> copy.origin = value);
  }

  public Recipe withSeed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /**
   * Changes the setting that the {@code generate} option of this name changes.
   *
   * @throws InputException if there is no such setting, or the text is not a value of it
   */
  public Recipe with(String name, String value) {
    return RecipeText.apply(this, name, value.strip());
  }

  /** Whether some node may measure such a kind. */
  boolean has(Predicate<Kind> wanted) {
    return roles.stream().flatMap(Set::stream).map(MeasurementModel::kind).anyMatch(wanted);
  }

  int nearest() {
    return Math.min(
        nodes - 1, degree > 0 ? degree : dimension == 3 && Double.isNaN(height) ? 18 : 10);
  }

  static void check(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "%s is %s; it must be from %s to %s"
              .formatted(name, show(value), show(least), show(most)));
    }
  }

  private static String show(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  private Recipe changed(Consumer<Recipe> change) {
    try {
      Recipe copy = (Recipe) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
