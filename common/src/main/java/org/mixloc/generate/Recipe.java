package org.mixloc.generate;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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

  /** The distance between neighbours of the lattice. */
  double spacing = 10;

  /** Each node is linked, both ways, to this many nearest ones; zero stands for the default. */
  int degree;

  /**
   * Each node draws one of these sets and measures all its kinds: by default, one of the paper's
   * five.
   */
  List<Set<MeasurementModel>> roles =
      Stream.of(Kind.POSITION, Kind.DISTANCE, Kind.BEARING, Kind.ANGLE, Kind.RATIO)
          .map(kind -> Set.of(Models.of(kind)))
          .toList();

  /** The standard deviation: a share of the spacing, in radians, and a share of each ratio. */
  double noise = 0.01;

  boolean sigmaColumn = true;

  /**
   * The shares of ranges that are too long, of wild readings, and of nodes that mix up two
   * neighbours.
   */
  double blocked;

  double wild;
  double mislabelled;

  /** What is added to every distance, its factor, and the deviation of each node's own offset. */
  double offset;

  double scale = 1;
  double radioOffset;

  /** How many pairs of anchors are given each other's coordinates. */
  int swapped;

  Placement placement = Placement.RANDOM;

  /** A negative count and a NaN share stand for the placement's default. */
  int anchorCount = -1;

  double anchorShare = Double.NaN;
  boolean randomFrames = true;
  Axes axes = Axes.OWN;

  /** Each node's neighbours are shared out among so many set-ups, each with its own frame. */
  int setups = 1;

  /** Each node's instrument, and its target, is raised by up to this length. */
  double masts;

  /** The error of each position and fix is so many times as large in one direction. */
  double elongation = 1;

  /** NaN stands for the noise of the other lengths, and for no height. */
  double fixSigma = Double.NaN;

  double height = Double.NaN;
  Point origin = Point.ZERO;
  long seed = 1;

  private Recipe() {}

  /** A jittered 3-D grid, 10 apart: five kinds, 18 nearest neighbours, 5% anchors, 1% noise. */
  public static Recipe of(int nodes) {
    return new Recipe().with("nodes", nodes);
  }

  /**
   * Changes the setting that the {@code generate} option of this name changes, to the value's text.
   *
   * @throws InputException if there is no such setting, or the text is not a value of it
   */
  public Recipe with(String name, Object value) {
    try {
      Recipe copy = (Recipe) clone();
      copy.set(new RecipeText(name, value.toString().strip()));
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Whether some node may measure such a kind. */
  boolean has(Predicate<Kind> wanted) {
    return roles.stream().flatMap(Set::stream).map(MeasurementModel::kind).anyMatch(wanted);
  }

  int nearest() {
    return Math.min(
        nodes - 1, degree > 0 ? degree : dimension == 3 && Double.isNaN(height) ? 18 : 10);
  }

  private void set(RecipeText given) {
    switch (given.name()) {
      case "nodes" -> nodes = given.count(2, MAX_NODES);
      case "dimension" -> dimension = given.count(2, 3);
      case "shape" -> shape = given.choice(Shape.values());
      case "spacing" -> spacing = given.number(1e-9, 1e9);
      case "degree" -> degree = given.count(1, MAX_DEGREE);
      case "kinds" -> roles = given.roles();
      case "noise" -> noise = given.share(0.5);
      case "sigma" -> sigmaColumn = given.choice(new Boolean[] {true, false});
      case "blocked" -> blocked = given.share(1);
      case "wild" -> wild = given.share(1);
      case "mislabelled" -> mislabelled = given.share(1);
      case "offset" -> offset = given.number(-1e9, 1e9);
      case "scale" -> scale = given.number(0.01, 100);
      case "radio-offset" -> radioOffset = given.number(0, 1e9);
      case "swapped" -> swapped = given.count(0, MAX_NODES);
      case "placement" -> placement = given.choice(Placement.values());
      case "anchors" -> {
        boolean counted = given.text().matches("-?\\d+");
        anchorCount = counted ? given.count(0, MAX_NODES) : -1;
        anchorShare = counted ? Double.NaN : given.share("the share of anchors", 1);
      }
      case "frames" ->
          randomFrames = given.choice(new String[] {"random", "aligned"}).equals("random");
      case "axes" -> axes = given.choice(Axes.values());
      case "setups" -> setups = given.count(1, MAX_DEGREE);
      case "masts" -> masts = given.number(0, 1e9);
      case "elongation" -> elongation = given.number(1, 1e3);
      case "fix-sigma" -> fixSigma = given.number(1e-9, 1e9);
      case "height" -> height = given.number(-1e9, 1e9);
      case "origin" -> origin = given.point();
      case "seed" -> seed = given.parsed(Long::valueOf, "a whole number");
      default ->
          throw new InputException(
              "there is no setting '"
                  + given.name()
                  + "'; use nodes, dimension, shape, spacing, degree, kinds, noise, sigma, blocked, wild, mislabelled, offset, scale, radio-offset, swapped, placement, anchors, frames, axes, setups, masts, elongation, fix-sigma, height, origin or seed");
    }
  }
}
