package org.mixloc.generate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixloc.geometry.Elementary;
import org.mixloc.network.InputException;
import org.mixloc.network.Point;

/** The true positions of a recipe's nodes, and which of them are anchors. */
final class Arrangement {
  /** In spacings. Below a half, so that no two nodes meet. */
  private static final double JITTER = 0.35;

  /** How far the other nodes are lifted above anchors on the floor, in spacings. */
  private static final double FLOOR_CLEARANCE = 0.8;

  private static final int CORRIDOR_WIDTH = 3;
  private static final int ROOM_NODES = 27;

  /** From one room to the next, in spacings: farther than any two nodes of a room. */
  private static final int ROOM_PITCH = 20;

  private static final double DEFAULT_ANCHOR_SHARE = 0.05;

  /** Corners as bits x, y, z, in an order whose first four (three in 2-D) are not flat. */
  private static final int[][] CORNERS = {{0, 1, 2, 3}, {0, 3, 5, 6, 7, 4, 2, 1}};

  final Point[] positions;
  final BitSet anchors = new BitSet();

  private final Recipe recipe;
  private final int dimension;

  Arrangement(Recipe recipe, Dice places, Dice choices) {
    this(recipe, recipe.nodes);
    int rooms = recipe.shape == Shape.ROOMS ? Math.max(1, recipe.nodes / ROOM_NODES) : 1;
    int across = (int) Math.ceil(Math.sqrt(rooms));
    int asked = askedAnchors();
    for (int room = 0, first = 0; room < rooms; room++) {
      Arrangement part = new Arrangement(recipe, (recipe.nodes + rooms - 1 - room) / rooms);
      part.arrange(
          asked < 0 ? part.usualAnchors() : (asked + rooms - 1 - room) / rooms, places, choices);
      int row = room / across;
      Point corner = new Point(room % across, row).times(ROOM_PITCH * recipe.spacing);
      for (int node = 0; node < part.positions.length; node++, first++) {
        positions[first] = part.positions[node].plus(corner);
        anchors.set(first, part.anchors.get(node));
      }
    }
  }

  private Arrangement(Recipe recipe, int nodes) {
    this.recipe = recipe;
    dimension = recipe.dimension;
    positions = new Point[nodes];
  }

  private void arrange(int count, Dice places, Dice choices) {
    place(places);
    switch (recipe.placement) {
      case RANDOM -> chooseAtRandom(count, choices);
      case CORNERS -> chooseCorners(count);
      case HUDDLE -> chooseHuddle(count);
      case FLOOR -> chooseFloor(count);
    }
  }

  private void place(Dice dice) {
    double root = StrictMath.pow(positions.length, 1.0 / dimension);
    int side =
        recipe.shape == Shape.CORRIDOR || recipe.shape == Shape.RING
            ? CORRIDOR_WIDTH
            : (int) Math.max(2, Math.round(root));
    int layers = dimension == 3 ? side : 1;
    double jitter = recipe.shape == Shape.GRID ? 0 : JITTER;
    for (int node = 0; node < positions.length; node++) {
      int[] cell = {node / layers / side, node / layers % side, node % layers};
      double[] place = new double[3];
      for (int axis = 0; axis < dimension; axis++) {
        place[axis] =
            recipe.shape == Shape.CLOUD
                ? dice.uniform(0, root)
                : cell[axis] + dice.uniform(-jitter, jitter);
      }
      if (recipe.shape == Shape.RING) {
        double length = Math.ceil(positions.length / (double) (layers * side));
        double angle = 2 * Math.PI * place[0] / length;
        // The inner wall of a short ring keeps clear of the centre.
        double radius = Math.max(length / (2 * Math.PI) - 1, 1) + place[1];
        place[0] = radius * Elementary.cos(angle);
        place[1] = radius * Elementary.sin(angle);
      }
      positions[node] = Point.at(place, 0).times(recipe.spacing);
    }
  }

  /** −1 if the recipe does not say. */
  private int askedAnchors() {
    if (recipe.anchorCount > recipe.nodes) {
      throw new InputException(
          "anchors is "
              + recipe.anchorCount
              + "; it must be at most the "
              + recipe.nodes
              + " nodes");
    }
    if (recipe.anchorCount >= 0) {
      return recipe.anchorCount;
    }
    return Double.isNaN(recipe.anchorShare)
        ? -1
        : (int) Math.round(recipe.anchorShare * recipe.nodes);
  }

  private int usualAnchors() {
    int nodes = positions.length;
    int usual =
        switch (recipe.placement) {
          case RANDOM -> Math.max(corners().length, (int) Math.round(DEFAULT_ANCHOR_SHARE * nodes));
          case CORNERS -> corners().length;
          case HUDDLE -> 2 * dimension;
          case FLOOR -> dimension + 2;
        };
    return Math.min(usual, Math.min(nodes - 1, Math.max(dimension + 1, nodes / 2)));
  }

  private int[] corners() {
    return CORNERS[dimension - 2];
  }

  private void chooseAtRandom(int count, Dice dice) {
    if (count <= corners().length) {
      chooseCorners(count);
      return;
    }
    // Floyd's sampling: one draw an anchor.
    for (int last = positions.length - count; last < positions.length; last++) {
      int node = dice.below(last + 1);
      anchors.set(anchors.get(node) ? last : node);
    }
  }

  private void chooseCorners(int count) {
    Point least = extreme(-1);
    Point most = extreme(1);
    for (int index = 0; index < Math.min(count, corners().length); index++) {
      int bits = corners()[index];
      Point corner =
          new Point(
              ((bits & 1) == 0 ? least : most).x(),
              ((bits & 2) == 0 ? least : most).y(),
              ((bits & 4) == 0 ? least : most).z());
      anchors.set(byRising(node -> positions[node].distance(corner), node -> !anchors.get(node)));
    }
    spread(count, node -> true);
  }

  /**
   * From the middle node on, each next is the one nearest to all before it, so that they are
   * linked, as a sequential wave needs. The first few must also stand off the line or plane of the
   * others.
   */
  private void chooseHuddle(int count) {
    Point middle = extreme(-1).plus(extreme(1)).times(0.5);
    int next = byRising(node -> positions[node].distance(middle), node -> true);
    Point first = positions[next];
    Point[] off = Arrays.stream(positions).map(place -> place.minus(first)).toArray(Point[]::new);
    double[] farthest = new double[positions.length];
    Arrays.fill(farthest, recipe.spacing);
    for (int chosen = 1; chosen <= count; chosen++) {
      anchors.set(next);
      Point last = positions[next];
      Point spanned = off[next].unit();
      Arrays.setAll(off, node -> off[node].minus(spanned.times(spanned.dot(off[node]))));
      Arrays.setAll(farthest, node -> Math.max(farthest[node], positions[node].distance(last)));
      IntToDoubleFunction unfitness =
          chosen <= dimension
              ? node -> StrictMath.pow(farthest[node], 3) / off[node].norm()
              : node -> farthest[node];
      next = chosen < count ? byRising(unfitness, node -> !anchors.get(node)) : next;
    }
  }

  private void chooseFloor(int count) {
    int up = dimension - 1;
    double floor = extreme(-1).get(up);
    int onFloor =
        (int)
            Arrays.stream(positions)
                .filter(it -> it.get(up) <= floor + 2 * JITTER * recipe.spacing)
                .count();
    // A lattice's higher nodes would come down on the places of its lowest ones.
    if (recipe.shape == Shape.GRID && count > onFloor) {
      throw new InputException(
          "anchors is "
              + count
              + ", but this grid has "
              + onFloor
              + " nodes on its floor; ask for fewer anchors or more nodes");
    }
    spread(count, lowest(Math.max(count, onFloor), node -> positions[node].get(up))::get);
    Point axis = new Point(0, up == 1 ? 1 : 0, up == 2 ? 1 : 0);
    double lift = (FLOOR_CLEARANCE - JITTER) * recipe.spacing - floor;
    for (int node = 0; node < positions.length; node++) {
      Point place = positions[node];
      positions[node] = place.plus(axis.times(anchors.get(node) ? -place.get(up) : lift));
    }
  }

  /** Adds, until there are enough, the allowed node that is farthest from every anchor so far. */
  private void spread(int count, IntPredicate allowed) {
    double[] gap = new double[positions.length];
    Arrays.fill(gap, Double.MAX_VALUE);
    BitSet measured = new BitSet();
    while (anchors.cardinality() < count) {
      anchors.stream()
          .filter(anchor -> !measured.get(anchor))
          .forEach(
              anchor ->
                  Arrays.setAll(
                      gap,
                      node -> Math.min(gap[node], positions[node].distance(positions[anchor]))));
      measured.or(anchors);
      anchors.set(byRising(node -> -gap[node], node -> allowed.test(node) && !anchors.get(node)));
    }
  }

  private int byRising(IntToDoubleFunction key, IntPredicate allowed) {
    return IntStream.range(0, positions.length)
        .filter(allowed)
        .reduce((best, node) -> key.applyAsDouble(node) < key.applyAsDouble(best) ? node : best)
        .orElseThrow();
  }

  private BitSet lowest(int count, IntToDoubleFunction key) {
    BitSet chosen = new BitSet();
    IntStream.range(0, positions.length)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .limit(count)
        .forEach(chosen::set);
    return chosen;
  }

  /** The least (-1) or the greatest (1) coordinate on each axis. */
  private Point extreme(int sign) {
    double[] bound = new double[3];
    Arrays.setAll(
        bound,
        axis ->
            sign
                * Arrays.stream(positions)
                    .mapToDouble(it -> sign * it.get(axis))
                    .max()
                    .orElseThrow());
    return Point.at(bound, 0);
  }
}
