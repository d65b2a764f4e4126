package org.mixloc.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.verdict.Thresholds;

/** Gathers the nodes that are not localized by cause, and names the nodes that would cure each. */
public final class Problems {
  /** How many of the nearest known nodes are considered for a new link. */
  private static final int CANDIDATES = 12;

  private final Layout layout;
  private final Network network;
  private final Verdicts verdicts;
  private final int dimension;
  private final List<Problem> found = new ArrayList<>();
  private final BitSet explained = new BitSet();

  private Problems(Layout layout, Verdicts verdicts) {
    this.layout = layout;
    this.verdicts = verdicts;
    network = layout.network();
    dimension = network.dimension();
  }

  /** The problems, the one with most nodes first. Each node that is not localized is in one. */
  public static List<Problem> of(Layout layout, Verdicts verdicts) {
    Problems problems = new Problems(layout, verdicts);
    layout.network().links().islands(node -> true).forEach(problems::explainAnchors);
    problems.explainTheRest();
    problems.found.sort(Comparator.comparingInt(problem -> -problem.nodes().length));
    return problems.found;
  }

  private void explainAnchors(int[] island) {
    int[] anchors = Arrays.stream(island).filter(layout::isAnchor).toArray();
    int[] free = Arrays.stream(island).filter(node -> !layout.isAnchor(node)).toArray();
    int[] loose =
        Arrays.stream(free).filter(node -> verdicts.status(node) == Status.UNLOCALIZED).toArray();
    if (layout.isAnchorFree()
        || (anchors.length == 0 && Arrays.stream(island).anyMatch(layout::isTied))) {
      return;
    } else if (anchors.length == 0) {
      boolean large = island.length > dimension + 1;
      addWithAnchors(
          "island",
          loose,
          "an island: no chain of links reaches an anchor",
          large ? spreadOut(free, anchors) : new int[0],
          large ? ", or link the island to the rest" : "link it to the rest of the network");
      return;
    }
    int rank = layout.rank(layout.spread(anchors));
    String shape =
        anchors.length == 1
            ? "there is only one anchor"
            : anchors.length == 2
                ? "there are only two anchors"
                : rank == 1 ? "the anchors are collinear" : "the anchors are flat";
    Set<Motion> unnoticed = Models.invariances(network, island);
    boolean plain = Reference.isPlain(network, island);
    boolean turns = plain ? rank < dimension - 1 : rank == 0 && unnoticed.contains(Motion.SPIN);
    boolean swells = rank == 0 && unnoticed.contains(Motion.SCALE);
    if ((turns || swells) && 2 * loose.length > free.length) {
      addWithAnchors(
          "collinear-anchors",
          loose,
          shape
              + ", so the network can "
              + (turns ? "turn" : "swell")
              + " about "
              + (rank == 0 ? "it" : "their line"),
          plain || unnoticed.contains(Motion.MIRROR)
              ? spreadOut(free, anchors)
              : Arrays.stream(spreadOut(free, anchors)).limit(1).toArray(),
          "");
    }
    if (plain && dimension == 3 && rank == 2) {
      explainHeights(loose, layout.spread(anchors).plane(), free.length);
    }
    int[] mirrored = Arrays.stream(free).filter(verdicts::isMirrored).toArray();
    // One node made an anchor settles only the nodes that turn over with it.
    boolean joined =
        mirrored.length > 1
            && network.links().islands(node -> Arrays.binarySearch(mirrored, node) >= 0).size()
                == 1;
    String flat = dimension == 3 ? "plane" : "line";
    boolean sides = Thresholds.hasSides(layout.spread(anchors).plane().normal(), dimension);
    addWithAnchors(
        "mirror",
        mirrored,
        shape + ", and the mirror image in their " + flat + " fits as well",
        joined ? spreadOut(mirrored, anchors) : new int[0],
        (joined ? "" : "add an anchor away from the others' " + flat + ", linked to each")
            + (sides ? ", or pass --side above or --side below" : ""));
  }

  /** A 2-D survey with a column of equal heights: well-measured nodes that are still not held. */
  private void explainHeights(int[] loose, Plane plane, int freeCount) {
    double near = Thresholds.FLAT * layout.typicalLength();
    int[] level =
        Arrays.stream(loose)
            .filter(
                node -> !layout.isPlaced(node) || Math.abs(plane.height(layout.place(node))) < near)
            .filter(node -> Equations.about(network, node, other -> true) >= dimension)
            .toArray();
    if (2 * level.length > freeCount) {
      addWithAnchors(
          "flat-network",
          level,
          "the anchors are flat, and measurements in or near their plane do not fix a height",
          new int[0],
          "if the network is 2-D, remove z from the files; else add an anchor well off that plane");
    }
  }

  private void addWithAnchors(
      String kind, int[] nodes, String cause, int[] newAnchors, String otherCure) {
    String cure =
        newAnchors.length == 0
            ? ""
            : "make " + names(newAnchors) + (newAnchors.length == 1 ? " an anchor" : " anchors");
    if (nodes.length > 0) {
      Status status = verdicts.status(nodes[0]);
      add(new Problem(kind, status, nodes, cause, cure + otherCure, newAnchors, List.of()));
    }
  }

  private void explainTheRest() {
    Map<Verdicts.Grounds, BitSet> byGrounds = new LinkedHashMap<>();
    for (int node = 0; node < network.size(); node++) {
      if (verdicts.isFixed(node) || explained.get(node)) {
        continue;
      }
      int equations = Equations.about(network, node, other -> true);
      if (equations < dimension
          || (equations == dimension && verdicts.status(node) == Status.AMBIGUOUS)) {
        String cause =
            "too few measurements: %s independent, where %s are needed%s"
                .formatted(
                    equations,
                    dimension + 1,
                    equations == dimension ? ", so a second place fits as well" : "");
        addWithLinks(
            "too-few-measurements",
            new int[] {node},
            cause,
            "link it to more nodes",
            dimension + 1 - equations);
      } else {
        byGrounds.computeIfAbsent(verdicts.grounds(node), unused -> new BitSet()).set(node);
      }
    }
    byGrounds.forEach(
        (grounds, nodes) -> {
          String pivots =
              grounds.pivots().stream().map(network::id).collect(Collectors.joining(", "));
          for (int[] group : network.links().islands(nodes::get)) {
            Status status = verdicts.status(group[0]);
            addWithLinks(
                status == Status.AMBIGUOUS
                    ? "second-place"
                    : status == Status.UNLOCALIZED ? "not-held" : "unconverged",
                group,
                pivots.isEmpty()
                    ? grounds.verdict().cause()
                    : "it hangs on " + pivots + " alone, and fits as well folded over them",
                pivots.isEmpty() ? grounds.verdict().cure() : "add a link past them, or an anchor",
                status == Status.UNCONVERGED ? 0 : status == Status.AMBIGUOUS ? 1 : 2);
          }
        });
  }

  private void addWithLinks(String kind, int[] nodes, String cause, String plainCure, int wanted) {
    int node =
        Arrays.stream(nodes)
            .boxed()
            .min(Comparator.comparingInt(network.links()::degree))
            .orElseThrow();
    int[] partners = partners(node, wanted);
    String links = "measure the distance from " + network.id(node) + " to " + names(partners);
    String cure =
        partners.length == 0
            ? plainCure
            : nodes.length == 1 && kind.equals("too-few-measurements") && partners.length == wanted
                ? links
                : plainCure + "; for a start, " + links;
    List<int[]> pairs = Arrays.stream(partners).mapToObj(other -> new int[] {node, other}).toList();
    add(new Problem(kind, verdicts.status(node), nodes, cause, cure, new int[0], pairs));
  }

  private void add(Problem problem) {
    found.add(problem);
    Arrays.stream(problem.nodes()).forEach(explained::set);
  }

  /** Known nodes nearby that a node is not linked to, each far from the plane of the others. */
  private int[] partners(int node, int wanted) {
    Set<Integer> seen = new HashSet<>(Set.of(node));
    List<Integer> near = new ArrayList<>();
    int[] neighbours = network.links().neighbours(node);
    Queue<Integer> queue = new ArrayDeque<>(List.of(node));
    while (!queue.isEmpty()
        && near.size() < CANDIDATES * CANDIDATES
        && seen.size() < CANDIDATES * CANDIDATES * CANDIDATES) {
      for (int other : network.links().neighbours(queue.remove())) {
        if (seen.add(other)) {
          queue.add(other);
          if (verdicts.isFixed(other)
              && layout.isPlaced(other)
              && Arrays.binarySearch(neighbours, other) < 0) {
            near.add(other);
          }
        }
      }
    }
    int[] placed = layout.neighbours(node);
    if (layout.isPlaced(node) || placed.length > 0) {
      Point around = layout.isPlaced(node) ? layout.place(node) : layout.spread(placed).centroid();
      near.sort(Comparator.comparingDouble(other -> layout.place(other).distance(around)));
    }
    return farthest(
        near.stream().limit(CANDIDATES).mapToInt(other -> other).toArray(), placed, wanted);
  }

  /** As few of these nodes as make the anchors solid. */
  private int[] spreadOut(int[] nodes, int[] anchors) {
    int wanted =
        dimension
            - (anchors.length == 0
                ? -1
                : Math.min(dimension - 1, layout.rank(layout.spread(anchors))));
    if (Arrays.stream(nodes).allMatch(layout::isPlaced)) {
      int[] held =
          Arrays.stream(nodes)
              .filter(node -> network.links().degree(node) >= Math.min(dimension, nodes.length - 1))
              .toArray();
      return farthest(held.length > 0 ? held : nodes, anchors, wanted);
    }
    // With no positions to go by, take well-linked nodes from far apart in the list.
    int[] linked =
        Arrays.stream(nodes).filter(node -> network.links().degree(node) > dimension).toArray();
    int[] pool = linked.length >= wanted ? linked : nodes;
    return IntStream.range(0, wanted)
        .map(index -> pool[index * (pool.length - 1) / Math.max(1, wanted - 1)])
        .distinct()
        .toArray();
  }

  /**
   * Chooses candidates one by one, each the farthest from the span of the base and those before.
   */
  private int[] farthest(int[] candidates, int[] base, int wanted) {
    List<Integer> chosen = new ArrayList<>();
    while (chosen.size() < Math.min(wanted, candidates.length)) {
      int[] span =
          IntStream.concat(Arrays.stream(base), chosen.stream().mapToInt(node -> node)).toArray();
      Spread figure = layout.spread(span.length == 0 ? candidates : span);
      int axes = span.length == 0 ? 0 : Math.min(dimension - 1, layout.rank(figure));
      chosen.add(
          Arrays.stream(candidates)
              .boxed()
              .filter(node -> !chosen.contains(node))
              .max(Comparator.comparingDouble(node -> figure.distance(layout.place(node), axes)))
              .orElseThrow());
    }
    return chosen.stream().mapToInt(node -> node).sorted().toArray();
  }

  private String names(int[] nodes) {
    List<String> ids = Arrays.stream(nodes).mapToObj(network::id).toList();
    return ids.size() < 2
        ? String.join("", ids)
        : String.join(", ", ids.subList(0, ids.size() - 1)) + " and " + ids.get(ids.size() - 1);
  }
}
