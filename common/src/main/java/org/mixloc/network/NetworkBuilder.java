package org.mixloc.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Builds a {@link Network} in code. Angles are in radians. A {@code sigma} is a reading's standard
 * deviation; pass {@link #UNKNOWN_SIGMA} to have it estimated. A bad value throws an {@link
 * InputException} and leaves the builder as it was.
 */
public final class NetworkBuilder {
  /** Stands for a standard deviation that is to be estimated from the residuals. */
  public static final double UNKNOWN_SIGMA = Double.NaN;

  private static final class Node {
    final String id;
    int number;
    Readings.Builder rows = new Readings.Builder();
    List<Node> linked = List.of();

    Node(String id, int number) {
      this.id = id;
      this.number = number;
    }
  }

  private final int dimension;
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<String, Point> anchors = new HashMap<>();
  private final Map<Point, String> anchorsByPlace = new HashMap<>();
  private final Map<String, Point> truth = new HashMap<>();
  private int line = 1;

  NetworkBuilder(int dimension) {
    Rules.checkDimension(dimension);
    this.dimension = dimension;
  }

  /** Gives a node's position. No two anchors may share one. */
  public NetworkBuilder anchor(String id, Point position) {
    Point place = checkedPlace(anchors, id, position);
    String other = anchorsByPlace.putIfAbsent(place, id);
    if (other != null && !other.equals(id)) {
      throw new InputException(
          "the anchors '%s' and '%s' are both at %s; correct one, or use one id for both"
              .formatted(other, id, describe(place)));
    }
    node(id);
    anchors.put(id, place);
    return this;
  }

  /** Gives a node's true position, which is used for scoring alone. */
  public NetworkBuilder truth(String id, Point position) {
    truth.put(id, checkedPlace(truth, id, position));
    return this;
  }

  /** Sets the line by which results name the next reading. Later readings count on from it. */
  public NetworkBuilder line(int number) {
    line = number;
    return this;
  }

  /** Adds the vector from one node to another, in the first one's frame. */
  public NetworkBuilder position(String from, String to, Point vector, double sigma) {
    Rules.checkPoint("the position", vector, dimension);
    return addVector(Kind.POSITION, from, to, vector, sigma);
  }

  /** Adds the direction from one node to another, in the first one's frame, of any length. */
  public NetworkBuilder bearing(String from, String to, Point direction, double sigma) {
    Rules.checkVector("the bearing", direction, dimension);
    return addVector(Kind.BEARING, from, to, direction.unit(), sigma);
  }

  /** Adds the distance that one node measured to another. */
  public NetworkBuilder distance(String from, String to, double distance, double sigma) {
    Rules.checkTarget(from, to);
    Rules.checkPositive("the distance", distance);
    checkRow(from, to, sigma);
    node(from)
        .rows
        .addValue(Kind.DISTANCE, node(to).number, Readings.NO_TARGET, distance, sigma, line++);
    return this;
  }

  /** Adds the angle at {@code from} between two neighbours; noise may carry it just past 0 or π. */
  public NetworkBuilder angle(String from, String to, String to2, double radians, double sigma) {
    Rules.checkAngle(radians, sigma);
    return addPair(Kind.ANGLE, from, to, to2, radians, sigma);
  }

  /** Adds the distance to {@code to} over the distance to {@code to2}. */
  public NetworkBuilder ratio(String from, String to, String to2, double ratio, double sigma) {
    Rules.checkPositive("the ratio", ratio);
    return addPair(Kind.RATIO, from, to, to2, ratio, sigma);
  }

  /** Adds the distance to {@code to} less the distance to {@code to2}. */
  public NetworkBuilder difference(
      String from, String to, String to2, double length, double sigma) {
    Rules.checkPoint("the difference", new Point(length, 0), dimension);
    return addPair(Kind.DIFFERENCE, from, to, to2, length, sigma);
  }

  /** Links two nodes whose readings of each other are held elsewhere, by a cluster's worker. */
  public NetworkBuilder link(String from, String to) {
    Rules.checkTarget(from, to);
    checkRow(from, to, UNKNOWN_SIGMA);
    Node node = node(from);
    node.linked = node.linked.isEmpty() ? new ArrayList<>() : node.linked;
    node.linked.add(node(to));
    return this;
  }

  /** The network as described so far. */
  public Network build() {
    Node[] sorted = nodes.values().toArray(Node[]::new);
    // In their order of arrival, ids are usually almost sorted already.
    for (Node node : nodes.values()) {
      sorted[node.number] = node;
    }
    Arrays.sort(sorted, (left, right) -> IdOrder.compare(left.id, right.id));
    int[] renumbered = new int[sorted.length];
    for (int number = 0; number < sorted.length; number++) {
      renumbered[sorted[number].number] = number;
      sorted[number].number = number;
    }
    String[] ids = new String[sorted.length];
    Readings[] readings = new Readings[sorted.length];
    Map<Integer, Point> anchorsByNode = new HashMap<>();
    Map<Integer, Point> truthByNode = new HashMap<>();
    for (Node node : sorted) {
      // The builder goes on with the network's own arrays, so the rows are never held twice.
      node.rows = node.rows.build().renumberedRows(old -> renumbered[old]);
      ids[node.number] = node.id;
      readings[node.number] = node.rows.build();
      anchorsByNode.computeIfAbsent(node.number, unused -> anchors.get(node.id));
      truthByNode.computeIfAbsent(node.number, unused -> truth.get(node.id));
    }
    Links links = Links.of(ids.length, node -> targets(sorted[node], readings[node]));
    for (int node = 0; node < ids.length; node++) {
      if (links.degree(node) > Rules.MAX_DEGREE) {
        throw new InputException(
            "'%s' has %s neighbours, and the limit is %s; keep its nearest ones"
                .formatted(ids[node], links.degree(node), Rules.MAX_DEGREE));
      }
    }
    return new Network(
        dimension, ids, readings, anchorsByNode, truthByNode, links, List.of(), null);
  }

  private static int[] targets(Node node, Readings rows) {
    int[] measured = Links.targets(rows);
    return node.linked.isEmpty()
        ? measured
        : IntStream.concat(
                Arrays.stream(measured), node.linked.stream().mapToInt(far -> far.number))
            .toArray();
  }

  private NetworkBuilder addVector(Kind kind, String from, String to, Point vector, double sigma) {
    Rules.checkTarget(from, to);
    checkRow(from, to, sigma);
    node(from).rows.addVector(kind, node(to).number, vector, sigma, line++);
    return this;
  }

  private NetworkBuilder addPair(
      Kind kind, String from, String to, String to2, double value, double sigma) {
    Rules.checkTargets(from, to, to2);
    Rules.checkId(to2);
    checkRow(from, to, sigma);
    node(from).rows.addValue(kind, node(to).number, node(to2).number, value, sigma, line++);
    return this;
  }

  private static void checkRow(String from, String to, double sigma) {
    Rules.checkId(from);
    Rules.checkId(to);
    Rules.checkSigma(sigma);
  }

  private Point checkedPlace(Map<String, Point> known, String id, Point position) {
    Rules.checkId(id);
    Rules.checkPoint("'" + id + "'", position, dimension);
    // Adding zero turns -0.0 into 0.0, so that equal places are equal records.
    Point place = position.plus(Point.ZERO);
    Point before = known.get(id);
    if (before != null && !before.equals(place)) {
      throw new InputException(
          "'%s' is at two places, %s and %s; keep one, or rename the other"
              .formatted(id, describe(before), describe(place)));
    }
    return place;
  }

  private String describe(Point place) {
    return "(" + place.x() + ", " + place.y() + (dimension == 3 ? ", " + place.z() : "") + ")";
  }

  private Node node(String id) {
    Node node = nodes.get(id);
    if (node == null) {
      node = new Node(id, nodes.size());
      nodes.put(id, node);
    }
    return node;
  }
}
