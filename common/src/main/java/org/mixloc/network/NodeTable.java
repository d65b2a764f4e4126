package org.mixloc.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The nodes that a builder has met, numbered as they came, with their rows and links. */
final class NodeTable {
  private static final class Node {
    final String id;
    int number;
    final Readings.Builder rows = new Readings.Builder();
    final List<Node> linked = new ArrayList<>();
    boolean fixedElsewhere;

    Node(String id, int number) {
      this.id = id;
      this.number = number;
    }
  }

  private final Map<String, Node> nodes = new LinkedHashMap<>();

  /** Each of these four adds the nodes that are new. */
  int number(String id) {
    return node(id).number;
  }

  Readings.Builder rows(String id) {
    return node(id).rows;
  }

  void link(String from, String to) {
    node(from).linked.add(node(to));
  }

  void fixElsewhere(String id) {
    node(id).fixedElsewhere = true;
  }

  void clear() {
    nodes.clear();
  }

  /** Numbers the nodes in the order of their ids, and makes their network. */
  Network build(int dimension, GivenPlaces places, Earth earth) {
    Node[] sorted = nodes.values().toArray(Node[]::new);
    Arrays.sort(sorted, (left, right) -> IdOrder.compare(left.id, right.id));
    int[] renumbered = new int[sorted.length];
    for (int number = 0; number < sorted.length; number++) {
      renumbered[sorted[number].number] = number;
      sorted[number].number = number;
    }
    Background known = new Background();
    known.fixedElsewhere = new HashSet<>();
    String[] ids = new String[sorted.length];
    Readings[] readings = new Readings[sorted.length];
    for (Node node : sorted) {
      // The builder goes on with the network's own arrays, so the rows are never held twice.
      node.rows.renumber(renumbered);
      ids[node.number] = node.id;
      readings[node.number] = node.rows.build();
      if (node.fixedElsewhere) {
        known.fixedElsewhere.add(node.number);
      }
    }
    Links links = Links.of(ids.length, node -> targets(sorted[node], readings[node]));
    IntStream.range(0, ids.length)
        .forEach(node -> Rules.checkDegree(ids[node], links.degree(node)));
    known.anchors = byNumber(places.anchors);
    known.truth = byNumber(places.truth);
    known.guesses = byNumber(places.guesses);
    known.datum = byNumber(places.datum);
    known.earth = earth;
    return new Network(dimension, ids, readings, links, known);
  }

  private Map<Integer, Point> byNumber(Map<String, Point> byId) {
    return byId.entrySet().stream()
        .filter(place -> nodes.containsKey(place.getKey()))
        .collect(Collectors.toMap(place -> number(place.getKey()), Map.Entry::getValue));
  }

  private static int[] targets(Node node, Readings rows) {
    IntStream linked = node.linked.stream().mapToInt(far -> far.number);
    return IntStream.concat(Arrays.stream(Links.targets(rows)), linked).toArray();
  }

  private Node node(String id) {
    return nodes.computeIfAbsent(id, unused -> new Node(id, nodes.size()));
  }
}
