package org.mixloc.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds a {@link Network} in code. Angles are in radians. A {@code sigma} is a reading's standard
 * deviation; pass {@link #UNKNOWN_SIGMA} to have it estimated.
 */
public final class NetworkBuilder {
  /** Stands for a standard deviation that is to be estimated from the residuals. */
  public static final double UNKNOWN_SIGMA = Double.NaN;

  private final int dimension;
  private final Map<String, Integer> arrival = new HashMap<>();
  private final List<Readings.Builder> rows = new ArrayList<>();
  private final Map<String, Point> anchors = new HashMap<>();
  private final Map<String, Point> truth = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private int line;

  NetworkBuilder(int dimension) {
    if (dimension != 2 && dimension != 3) {
      throw new InputException("the dimension is " + dimension + "; it must be 2 or 3");
    }
    this.dimension = dimension;
  }

  /** Gives a node's position. */
  public NetworkBuilder anchor(String id, Point position) {
    index(id);
    anchors.put(id, position);
    return this;
  }

  /** Gives a node's true position, which is used for scoring alone. */
  public NetworkBuilder truth(String id, Point position) {
    truth.put(id, position);
    return this;
  }

  /** Adds the vector from one node to another, in the first one's frame. */
  public NetworkBuilder position(String from, String to, Point vector, double sigma) {
    rows.get(index(from)).addVector(Kind.POSITION, index(to), vector, sigma, ++line);
    return this;
  }

  /** Adds the direction from one node to another, in the first one's frame, of any length. */
  public NetworkBuilder bearing(String from, String to, Point direction, double sigma) {
    rows.get(index(from)).addVector(Kind.BEARING, index(to), direction.unit(), sigma, ++line);
    return this;
  }

  /** Adds the distance that one node measured to another. */
  public NetworkBuilder distance(String from, String to, double distance, double sigma) {
    rows.get(index(from))
        .addValue(Kind.DISTANCE, index(to), Readings.NO_TARGET, distance, sigma, ++line);
    return this;
  }

  /** Adds the angle at {@code from} between two neighbours. */
  public NetworkBuilder angle(String from, String to, String to2, double radians, double sigma) {
    rows.get(index(from)).addValue(Kind.ANGLE, index(to), index(to2), radians, sigma, ++line);
    return this;
  }

  /** Adds the distance to {@code to} over the distance to {@code to2}. */
  public NetworkBuilder ratio(String from, String to, String to2, double ratio, double sigma) {
    rows.get(index(from)).addValue(Kind.RATIO, index(to), index(to2), ratio, sigma, ++line);
    return this;
  }

  /** The network as described so far. */
  public Network build() {
    String[] ids = arrival.keySet().toArray(String[]::new);
    Arrays.sort(ids, IdOrder::compare);
    int[] number = new int[ids.length];
    for (int node = 0; node < ids.length; node++) {
      number[index(ids[node])] = node;
    }
    Readings[] readings = new Readings[ids.length];
    Map<Integer, Point> anchorsByNode = new HashMap<>();
    Map<Integer, Point> truthByNode = new HashMap<>();
    for (int node = 0; node < ids.length; node++) {
      String id = ids[node];
      readings[node] = rows.get(index(id)).build().renumbered(old -> number[old]);
      anchorsByNode.computeIfAbsent(node, unused -> anchors.get(id));
      truthByNode.computeIfAbsent(node, unused -> truth.get(id));
    }
    return new Network(dimension, ids, readings, anchorsByNode, truthByNode, warnings);
  }

  private int index(String id) {
    Integer known = arrival.get(id);
    if (known != null) {
      return known;
    }
    arrival.put(id, rows.size());
    rows.add(new Readings.Builder());
    return rows.size() - 1;
  }
}
