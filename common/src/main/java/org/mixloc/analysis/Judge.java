package org.mixloc.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * The verdicts on a planned layout. The Fisher information shows the nodes that can move. Distinct
 * places that fit as well are then looked for where they arise: across the plane of the anchors, of
 * a hinge, or of a thinly measured node's neighbours.
 */
public final class Judge {

  /** A node with no more equations than the dimension plus this may have a second place by luck. */
  private static final int THIN_SURPLUS = 2;

  private static final int MOST_PLANES = 10;
  private static final int MOST_FOLLOWERS = 12;

  /** Another figure that fits as well: who moves, and what that says of them. */
  private record Rival(int[] moved, Verdicts.Grounds grounds) {
    boolean isMirror() {
      return grounds.verdict() == Verdict.MIRRORED;
    }
  }

  private static final Verdicts.Grounds MIRROR = new Verdicts.Grounds(Verdict.MIRRORED);

  private final Layout layout;
  private final boolean sideKnown;
  private final CramerRao bounds;
  private final Verdicts verdicts;
  private final int dimension;

  /** Nodes with no reading to spare: they follow a neighbour that moves, and do not hold it. */
  private final BitSet slack = new BitSet();

  /** For each node, the plane of its island's anchors; null unless they are nearly flat. */
  private final @Nullable Plane[] anchorPlanes;

  private Judge(Layout layout, CramerRao bounds, boolean sideKnown) {
    this.sideKnown = sideKnown;
    anchorPlanes = new Plane[layout.network().size()];
    this.layout = layout;
    this.bounds = bounds;
    verdicts = new Verdicts(layout.network());
    dimension = layout.dimension();
  }

  /** Judges the layout; {@code sideKnown} says that the user can tell above from below. */
  public static Verdicts judge(Layout layout, CramerRao bounds, boolean sideKnown) {
    Judge judge = new Judge(layout, bounds, sideKnown);
    List<int[]> islands = layout.network().links().islands(node -> true);
    islands.forEach(judge::findAnchorPlane);
    judge.findFree();
    judge.findSlack();
    judge.findFolds();
    islands.forEach(judge::findMirror);
    return judge.verdicts;
  }

  /** Whether some localized node has so few readings that its verdict may turn on their errors. */
  public static boolean isMarginal(Network network, Verdicts verdicts) {
    return Arrays.stream(verdicts.nodes(Status.LOCALIZED))
        .anyMatch(
            node ->
                Math.min(
                        network.links().degree(node),
                        Equations.about(network, node, verdicts::isFixed))
                    <= network.dimension() + THIN_SURPLUS + 1);
  }

  private void findAnchorPlane(int[] island) {
    int[] anchors = Arrays.stream(island).filter(layout::isAnchor).toArray();
    Spread figure = anchors.length == 0 ? null : layout.spread(anchors);
    if (figure != null && layout.rank(figure) < dimension) {
      Arrays.stream(island).forEach(node -> anchorPlanes[node] = figure.plane());
    }
  }

  private void findFree() {
    for (int node : verdicts.nodes(Status.LOCALIZED)) {
      double reach =
          Arrays.stream(layout.neighbours(node))
              .mapToDouble(other -> layout.place(other).distance(layout.place(node)))
              .average()
              .orElse(0);
      if (Double.isInfinite(bounds.spread(node))) {
        verdicts.demote(node, Verdict.FREE);
      } else if (bounds.spread(node)
          > Thresholds.TOO_WEAK * Math.max(reach, layout.leastLinkLength(node))) {
        verdicts.demote(node, Verdict.TOO_WEAK);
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
    List<List<Rival>> flips =
        Arrays.stream(verdicts.nodes(Status.LOCALIZED))
            .parallel()
            .mapToObj(this::flipAlone)
            .toList();
    List<Rival> rivals =
        flips.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
    for (Hinges.Hinge hinge : Hinges.find(layout, node -> !slack.get(node))) {
      Plane plane = layout.spread(hinge.pivots()).plane();

      rival(
              withFollowers(hinge.group()),
              node ->
                  Arrays.binarySearch(hinge.group(), node) >= 0
                      ? plane.reflect(layout.place(node))
                      : layout.place(node),
              new Verdicts.Grounds(
                  Verdict.GROUP_FLIPS, Arrays.stream(hinge.pivots()).boxed().toList()))
          .ifPresent(rivals::add);
    }
    // A side would cure a mirror image and nothing else, so other grounds go first.
    rivals.stream().sorted(Comparator.comparing(Rival::isMirror)).forEach(this::demote);
  }

  private void demote(Rival rival) {
    Arrays.stream(rival.moved()).forEach(node -> verdicts.demote(node, rival.grounds()));
  }

  /** What follows if a node starts from its image in a plane of its neighbours. */
  private List<Rival> flipAlone(int node) {
    int[] holding =
        Arrays.stream(layout.neighbours(node))
            .filter(other -> slack.get(node) || !slack.get(other))
            .toArray();
    List<int[]> planes = new ArrayList<>();
    if (holding.length > 0 && layout.rank(layout.spread(holding)) < dimension) {
      planes.add(holding);
    }
    if (holding.length > dimension && equations(node) <= dimension + THIN_SURPLUS) {
      SplittableRandom random = new SplittableRandom(node);
      Stream.generate(
              () ->
                  random
                      .ints(0, holding.length)
                      .distinct()
                      .limit(dimension)
                      .sorted()
                      .boxed()
                      .toList())
          .limit(2 * MOST_PLANES)
          .distinct()
          .limit(MOST_PLANES)
          .forEach(
              chosen -> planes.add(chosen.stream().mapToInt(index -> holding[index]).toArray()));
    }
    List<Rival> found = new ArrayList<>();
    for (int index = 0;
        index < planes.size() && found.stream().allMatch(Rival::isMirror);
        index++) {
      Point start = layout.spread(planes.get(index)).plane().reflect(layout.place(node));
      rival(
              withFollowers(new int[] {node}),
              other -> other == node ? start : layout.place(other),
              new Verdicts.Grounds(Verdict.TWO_PLACES))
          .ifPresent(found::add);
    }
    return found;
  }

  private void findMirror(int[] island) {
    Plane plane = anchorPlanes[island[0]];
    if (plane == null
        || Arrays.stream(island).noneMatch(node -> verdicts.status(node) == Status.LOCALIZED)) {
      return;
    }
    // With the anchors reflected too, only right-handed frames can object; no settling helps them.
    IntFunction<Point> image = node -> plane.reflect(layout.place(node));
    if (!settles(plane) && new Refit(layout, island, image).fitsAsWell()) {
      rival(Arrays.stream(island).filter(node -> !layout.isAnchor(node)).toArray(), image, MIRROR)
          .ifPresent(this::demote);
    }
  }

  /** Where these nodes settle from this start, if that fits as well and is on the allowed side. */
  private Optional<Rival> rival(int[] movable, IntFunction<Point> start, Verdicts.Grounds grounds) {
    Refit refit = new Refit(layout, movable, start).settle();
    int[] moved =
        Arrays.stream(movable)
            .filter(
                node ->
                    refit.place(node).distance(layout.place(node))
                        > Thresholds.leastMove(bounds.spread(node), layout.typicalLength()))
            .toArray();
    if (!refit.fitsAsWell() || moved.length == 0) {
      return Optional.empty();
    }
    Plane plane = anchorPlanes[moved[0]];
    if (plane == null) {
      return Optional.of(new Rival(moved, grounds));
    }
    double before =
        Arrays.stream(moved).mapToDouble(node -> plane.height(layout.place(node))).sum();
    double after = Arrays.stream(moved).mapToDouble(node -> plane.height(refit.place(node))).sum();
    boolean mirror =
        Arrays.stream(moved)
            .allMatch(
                node ->
                    refit.place(node).distance(plane.reflect(layout.place(node)))
                        < Thresholds.FLAT * refit.place(node).distance(layout.place(node)));
    return settles(plane) && before * after < 0
        ? Optional.empty()
        : Optional.of(new Rival(moved, mirror ? MIRROR : grounds));
  }

  private boolean settles(Plane plane) {
    return sideKnown && Thresholds.hasSides(plane.normal(), dimension);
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
}
