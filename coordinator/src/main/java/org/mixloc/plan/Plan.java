package org.mixloc.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Premises;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.link.PartLayout;
import org.mixloc.runtime.part.PartSeed;

/** Which part holds each node, and what each part is seeded with. Truth is no part of it. */
public final class Plan {
  private static final int MAX_SAMPLE = 2_000;

  private final Network network;
  private final RunSettings settings;
  private final Faults faults;
  private final Point origin;
  private final List<PartLayout> layouts = new ArrayList<>();
  private final int[] partOf;
  private final @Nullable Point[] anchors;

  /** A plan for one JVM. */
  public Plan(Network network, RunSettings settings) {
    this(
        network,
        settings,
        Partitioner.cut(network.links(), IntStream.range(0, network.size()).toArray(), 1));
  }

  /** A plan with these parts, each a list of nodes. */
  public Plan(Network network, RunSettings settings, List<int[]> parts) {
    this.network = network;
    this.settings = settings;
    faults = settings.faults().among(network::indexOf);
    // A curved earth is described about the network's own origin.
    origin =
        settings.anchorFree() || !network.earth().isFlat() ? Point.ZERO : centreOfTies(network);
    anchors = new Point[network.size()];
    if (!settings.anchorFree()) {
      Arrays.setAll(anchors, node -> relative(Fixes.anchorOf(network, node)));
    }
    partOf = new int[network.size()];
    int[] firstLinkOf = new int[network.size()];
    for (int part = 0; part < parts.size(); part++) {
      int links = 0;
      for (int node : parts.get(part)) {
        partOf[node] = part;
        firstLinkOf[node] = links;
        links += network.links().degree(node);
      }
    }
    int[][] neighbours = new int[network.size()][];
    Arrays.setAll(neighbours, network.links()::neighbours);
    for (int[] nodes : parts) {
      layouts.add(layOut(nodes, neighbours, firstLinkOf));
    }
  }

  public Network network() {
    return network;
  }

  public RunSettings settings() {
    return settings;
  }

  public Faults faults() {
    return faults;
  }

  /** Nodes work relative to this point, so that coordinates near 10^7 cost them no digits. */
  public Point origin() {
    return origin;
  }

  /** Where a node is anchored, relative to the origin; null for a node that this run must find. */
  public @Nullable Point anchor(int node) {
    return anchors[node];
  }

  private @Nullable Point relative(@Nullable Point place) {
    return place == null ? null : place.minus(origin);
  }

  private Premises premises(int node) {
    boolean free = settings.anchorFree();
    double height =
        network.anchor(node) == null
            ? network.height().orElse(Double.NaN) - origin.z()
            : Double.NaN;
    Premises premises =
        new Premises(
            relative(network.guess(node)),
            free ? null : relative(network.datum(node)),
            height,
            free ? Earth.FLAT : network.earth(),
            free);
    return premises.equals(Premises.NONE) ? Premises.NONE : premises;
  }

  public int parts() {
    return layouts.size();
  }

  public int partOf(int node) {
    return partOf[node];
  }

  public PartLayout layout(int part) {
    return layouts.get(part);
  }

  /** Progress samples the nodes whose number is a multiple of this. */
  public int sampleStride() {
    // An odd stride does not fall into step with the rows of a grid of even width.
    return (network.size() / MAX_SAMPLE) | 1;
  }

  public PartSeed seed(int part) {
    int[] nodes = layout(part).nodes();
    Readings[] rows = new Readings[nodes.length];
    @Nullable Point[] pinned = new Point[nodes.length];
    for (int local = 0; local < nodes.length; local++) {
      rows[local] = network.readings(nodes[local]);
      pinned[local] = anchor(nodes[local]);
    }
    return new PartSeed(
        layout(part),
        rows,
        pinned,
        Arrays.stream(nodes).mapToObj(this::premises).toArray(Premises[]::new),
        origin,
        network.dimension(),
        settings.seed(),
        faults(),
        sampleStride(),
        settings.study().mostRounds(),
        settings.study().traceEvery());
  }

  private PartLayout layOut(int[] nodes, int[][] neighbours, int[] firstLinkOf) {
    int[] firstLink = new int[nodes.length + 1];
    for (int local = 0; local < nodes.length; local++) {
      firstLink[local + 1] = firstLink[local] + neighbours[nodes[local]].length;
    }
    int[] neighbour = new int[firstLink[nodes.length]];
    int[] farPart = new int[neighbour.length];
    int[] farLink = new int[neighbour.length];
    int link = 0;
    for (int node : nodes) {
      for (int far : neighbours[node]) {
        neighbour[link] = far;
        farPart[link] = partOf[far];
        farLink[link++] = firstLinkOf[far] + Arrays.binarySearch(neighbours[far], node);
      }
    }
    return new PartLayout(layouts.size(), nodes, firstLink, neighbour, farPart, farLink);
  }

  /** That of the anchors or, with none, of each coordinate that fixes and a datum give. */
  private static Point centreOfTies(Network network) {
    if (network.anchorCount() == 0) {
      double[] centre = new double[3];
      Arrays.setAll(
          centre,
          axis ->
              IntStream.range(0, network.size())
                  .mapToObj(
                      node ->
                          Objects.requireNonNullElseGet(
                              network.datum(node), () -> Fixes.of(network, node).place()))
                  .mapToDouble(place -> place.get(axis))
                  .filter(Double::isFinite)
                  .average()
                  .orElse(0));
      return Point.at(centre, 0);
    }
    Point sum = Point.ZERO;
    for (int node = 0; node < network.size(); node++) {
      sum = sum.plus(Objects.requireNonNullElse(network.anchor(node), Point.ZERO));
    }
    return sum.times(1.0 / Math.max(1, network.anchorCount()));
  }
}
