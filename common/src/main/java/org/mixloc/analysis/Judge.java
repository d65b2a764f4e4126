package org.mixloc.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/**
 * The verdicts on a planned layout. The Fisher information shows the nodes that can move. Distinct
 * places that fit as well are then looked for where they arise: across the plane of the anchors, of
 * a hinge, or of a thinly measured node's neighbours.
 */
public final class Judge {
  /** Anchors or neighbours thinner than this share of their width are tried as a mirror. */
  static final double NEARLY_FLAT = 0.1;

  /** Another place is distinct when it is this many bounds away. */
  private static final double DISTINCT = 5;

  /**
   * Past this share of a node's mean link, no linearised bound describes its error; solve agrees.
   */
  private static final double TOO_WEAK = 0.25;

  /** A node with no more equations than the dimension plus this may have a second place by luck. */
  private static final int THIN_SURPLUS = 2;

  private static final int MOST_PLANES = 10;
  private static final int MOST_FOLLOWERS = 12;

  /** A plane whose normal has less z than this is a wall, and has no above or below. */
  private static final double UPRIGHT = 0.1;

  private final Layout layout;
  private final CramerRao bounds;
  private final Verdicts verdicts;
  private final int dimension;

  /** Nodes with no reading to spare: they follow a neighbour that moves, and do not hold it. */
  private final BitSet slack = new BitSet();

  private Judge(Layout layout, CramerRao bounds) {
    this.layout = layout;
    this.bounds = bounds;
    verdicts = new Verdicts(layout.network());
    dimension = layout.dimension();
  }

  /** Judges the layout; {@code sideKnown} says that the user can tell above from below. */
  public static Verdicts judge(Layout layout, CramerRao bounds, boolean sideKnown) {
    Judge judge = new Judge(layout, bounds);
    judge.findFree();
    judge.findSlack();
    judge.findFolds();
    layout
        .network()
        .links()
        .islands(node -> true)
        .forEach(island -> judge.findMirror(island, sideKnown));
    return judge.verdicts;
  }

  /** Whether some localized node has so few readings that its verdict may turn on their errors. */
  public static boolean isMarginal(Network network, Verdicts verdicts) {
    return Arrays.stream(verdicts.nodes(Status.LOCALIZED))
        .anyMatch(
            node ->
                Equations.about(network, node, verdicts::isFixed)
                    <= network.dimension() + THIN_SURPLUS + 1);
  }

  /** Whether a figure's plane has an above and a below. */
  static boolean hasSides(Figure figure, int dimension) {
    return Math.abs(figure.normal().get(dimension - 1)) > UPRIGHT;
  }

  private void findFree() {
    for (int node : verdicts.nodes(Status.LOCALIZED)) {
      double reach =
          Arrays.stream(layout.neighbours(node))
              .mapToDouble(other -> layout.place(other).distance(layout.place(node)))
              .average()
              .orElse(0);
      if (Double.isInfinite(bounds.spread(node))) {
        verdicts.demote(
            node,
            Status.UNLOCALIZED,
            "the measurements leave it free to move; link it to more nodes");
      } else if (bounds.spread(node) > TOO_WEAK * reach) {
        verdicts.demote(
            node,
            Status.UNLOCALIZED,
            "the measurements barely hold it, so its error would rival its links' length; link it to nodes in other directions, or add an anchor nearby");
      }
    }
  }

  private void findSlack() {
    Queue<Integer> doubtful = new ArrayDeque<>();
    IntStream.range(0, layout.network().size()).forEach(doubtful::add);
    while (!doubtful.isEmpty()) {
      int node = doubtful.remove();
      if (!slack.get(node) && !layout.isAnchor(node) && equations(node) <= dimension) {
        slack.set(node);
        Arrays.stream(layout.neighbours(node)).forEach(doubtful::add);
      }
    }
  }

  private void findFolds() {
    List<BitSet> singles =
        Arrays.stream(verdicts.nodes(Status.LOCALIZED))
            .parallel()
            .mapToObj(this::flipAlone)
            .toList();
    singles.forEach(
        moved ->
            moved.stream()
                .forEach(
                    node ->
                        verdicts.demote(
                            node,
                            Status.AMBIGUOUS,
                            "a second place fits the measurements as well; link it to one more node, off the plane of its neighbours")));
    for (Hinges.Hinge hinge : Hinges.find(layout, node -> !slack.get(node))) {
      if (anchorsOf(hinge.pivots()).length < dimension
          || Arrays.stream(hinge.pivots()).anyMatch(pivot -> linksOutside(pivot, hinge))) {
        Figure plane = layout.figure(hinge.pivots());
        Refit folded =
            new Refit(
                layout,
                withFollowers(hinge.group()),
                node ->
                    Arrays.binarySearch(hinge.group(), node) >= 0
                        ? plane.reflect(layout.place(node))
                        : layout.place(node));
        String pivots =
            Arrays.stream(hinge.pivots())
                .mapToObj(layout.network()::id)
                .collect(Collectors.joining(", "));
        displaced(folded.settle(), hinge.group())
            .forEach(
                node ->
                    verdicts.demote(
                        node,
                        Status.AMBIGUOUS,
                        "it hangs on "
                            + pivots
                            + " alone, and fits as well folded over them; add a link past them, or an anchor"));
      }
    }
  }

  /** Whether anything but its group hangs on a pivot; if not, anchors as pivots are the mirror. */
  private boolean linksOutside(int pivot, Hinges.Hinge hinge) {
    return Arrays.stream(layout.neighbours(pivot))
        .anyMatch(
            other ->
                !slack.get(other)
                    && Arrays.binarySearch(hinge.group(), other) < 0
                    && Arrays.binarySearch(hinge.pivots(), other) < 0);
  }

  /**
   * The nodes that end elsewhere if this one starts from its image in a plane of its neighbours.
   */
  private BitSet flipAlone(int node) {
    BitSet moved = new BitSet();
    int[] holding =
        Arrays.stream(layout.neighbours(node))
            .filter(other -> slack.get(node) || !slack.get(other))
            .toArray();
    List<Point> starts = new ArrayList<>();
    if (holding.length > 0 && layout.figure(holding).rank(NEARLY_FLAT) < dimension) {
      starts.add(layout.figure(holding).reflect(layout.place(node)));
    }
    if (holding.length > 1 && equations(node) <= dimension + THIN_SURPLUS) {
      SplittableRandom random = new SplittableRandom(node);
      Stream.generate(
              () ->
                  random
                      .ints(0, holding.length)
                      .distinct()
                      .limit(Math.min(dimension, holding.length))
                      .sorted()
                      .boxed()
                      .toList())
          .limit(2 * MOST_PLANES)
          .distinct()
          .limit(MOST_PLANES)
          .forEach(
              chosen ->
                  starts.add(
                      layout
                          .figure(chosen.stream().mapToInt(index -> holding[index]).toArray())
                          .reflect(layout.place(node))));
    }
    for (int index = 0; index < starts.size() && !moved.get(node); index++) {
      Point start = starts.get(index);
      int[] movable = withFollowers(new int[] {node});
      displaced(
              new Refit(layout, movable, other -> other == node ? start : layout.place(other))
                  .settle(),
              movable)
          .forEach(moved::set);
    }
    return moved;
  }

  private void findMirror(int[] island, boolean sideKnown) {
    int[] anchors = anchorsOf(island);
    int[] free = Arrays.stream(island).filter(node -> !layout.isAnchor(node)).toArray();
    if (anchors.length == 0
        || Arrays.stream(free).noneMatch(node -> verdicts.status(node) == Status.LOCALIZED)) {
      return;
    }
    Figure plane = layout.figure(anchors);
    if (plane.rank(NEARLY_FLAT) == dimension || (sideKnown && hasSides(plane, dimension))) {
      return;
    }
    // With the anchors reflected too, only right-handed frames can object; no settling helps them.
    IntFunction<Point> image = node -> plane.reflect(layout.place(node));
    if (new Refit(layout, island, image).fitsAsWell()) {
      displaced(new Refit(layout, free, image).settle(), free).forEach(verdicts::mirror);
    }
  }

  private IntStream displaced(Refit rival, int[] nodes) {
    return rival.fitsAsWell()
        ? Arrays.stream(nodes)
            .filter(node -> rival.displacement(node) > DISTINCT * bounds.spread(node))
        : IntStream.empty();
  }

  /** These nodes, and the nearest slack or thinly measured ones that would move with them. */
  private int[] withFollowers(int[] nodes) {
    Set<Integer> movable = new TreeSet<>();
    Arrays.stream(nodes).forEach(movable::add);
    Queue<Integer> queue = new ArrayDeque<>(movable);
    while (!queue.isEmpty()) {
      for (int other : layout.neighbours(queue.remove())) {
        if (movable.size() < nodes.length + MOST_FOLLOWERS
            && !layout.isAnchor(other)
            && !movable.contains(other)
            && (slack.get(other) || equations(other) <= dimension + 1)) {
          movable.add(other);
          queue.add(other);
        }
      }
    }
    return movable.stream().mapToInt(node -> node).toArray();
  }

  private int equations(int node) {
    return Equations.about(layout.network(), node, other -> !slack.get(other));
  }

  private int[] anchorsOf(int[] nodes) {
    return Arrays.stream(nodes).filter(layout::isAnchor).toArray();
  }
}
