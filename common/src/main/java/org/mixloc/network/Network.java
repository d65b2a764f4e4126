package org.mixloc.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Nodes, anchors and measurements, with the true positions where they are known. Immutable. Nodes
 * are numbered from 0 in the natural order of their ids, whatever order they were given in.
 */
public final class Network {
  private final int dimension;
  private final String[] ids;
  private final Readings[] readings;
  private final Links links;
  private final Background known;

  Network(int dimension, String[] ids, Readings[] readings, Links links, Background known) {
    this.dimension = dimension;
    this.ids = ids;
    this.readings = readings;
    this.links = links;
    this.known = known;
  }

  /** Starts a network in 2 or 3 dimensions. */
  public static NetworkBuilder builder(int dimension) {
    return new NetworkBuilder(dimension);
  }

  /** The natural order of ids, in which nodes are numbered. */
  public static Comparator<String> idOrder() {
    return IdOrder::compare;
  }

  /** 2 or 3. */
  public int dimension() {
    return dimension;
  }

  /** The number of nodes, anchors included. */
  public int size() {
    return ids.length;
  }

  public String id(int node) {
    return ids[node];
  }

  /** The number of the node with this id, or a negative number. */
  public int indexOf(String id) {
    return Arrays.binarySearch(ids, id, IdOrder::compare);
  }

  /** The rows that this node measured. */
  public Readings readings(int node) {
    return readings[node];
  }

  /** The given position of an anchor; null for a free node. */
  public @Nullable Point anchor(int node) {
    return known.anchors.get(node);
  }

  public int anchorCount() {
    return known.anchors.size();
  }

  /** Whether anything ties the network to its axes: an anchor, a fix or a datum. */
  public boolean isTied() {
    return IntStream.range(0, size()).anyMatch(this::isTied);
  }

  /** Whether this node is an anchor, has a fix or is part of a datum. */
  public boolean isTied(int node) {
    Readings rows = readings[node];
    return known.anchors.containsKey(node)
        || known.datum.containsKey(node)
        || known.fixedElsewhere.contains(node)
        || IntStream.range(0, rows.size()).anyMatch(row -> rows.kind(row) == Kind.FIX);
  }

  /** A rough position; null where there is none. */
  public @Nullable Point guess(int node) {
    return known.guesses.get(node);
  }

  /** See {@link NetworkBuilder#datum}; null for a node that is no part of the datum. */
  public @Nullable Point datum(int node) {
    return known.datum.get(node);
  }

  /** The height of every free node, if it is known. */
  public OptionalDouble height() {
    return known.height;
  }

  public Earth earth() {
    return known.earth;
  }

  /** The same network, with every free node at this height. */
  public Network withHeight(double height) {
    Rules.checkSolid("a height", dimension);
    Rules.checkNumber("the height", height);
    return with(copy -> copy.height = OptionalDouble.of(height));
  }

  /**
   * The same network with these rough positions too, by id. They are a start, and a choice between
   * places that tie. Ids that it lacks are passed over.
   */
  public Network withGuesses(Map<String, Point> places) {
    Map<Integer, Point> guesses = new HashMap<>(known.guesses);
    places.forEach(
        (id, place) -> {
          Rules.checkPoint("the guess for '" + id + "'", place, dimension);
          if (indexOf(id) >= 0) {
            guesses.put(indexOf(id), place);
          }
        });
    return with(copy -> copy.guesses = guesses);
  }

  /**
   * The same network as a mere shape: with no anchors, no datum, and no fixes but heights. An
   * anchor's place counts as its truth, and a height stays as a fix of z.
   */
  public Network withoutTies() {
    Readings[] kept = new Readings[size()];
    for (int node = 0; node < size(); node++) {
      Readings rows = readings[node];
      Readings.Builder shape = new Readings.Builder();
      IntStream.range(0, rows.size())
          .filter(row -> rows.kind(row).hasTarget() || rows.isHeight(row))
          .forEach(row -> shape.addCopy(rows, row, rows.value(row)));
      if (height().isPresent() && anchor(node) == null) {
        Point height = new Point(Double.NaN, Double.NaN, known.height.getAsDouble());
        shape.addVector(Kind.FIX, Readings.NO_TARGET, height, 0, 0);
      }
      kept[node] = shape.build();
    }
    Background left = new Background();
    left.truth = new HashMap<>(known.truth);
    if (hasTruth()) {
      left.truth.putAll(known.anchors);
    }
    left.guesses = known.guesses;
    left.warnings = known.warnings;
    left.provenance = known.provenance;
    return new Network(dimension, ids, kept, links, left);
  }

  private Network with(Consumer<Background> change) {
    return new Network(dimension, ids, readings, links, known.changed(change));
  }

  /** The true position, for scoring alone; null where it is unknown. */
  public @Nullable Point truth(int node) {
    return known.truth.get(node);
  }

  public boolean hasTruth() {
    return !known.truth.isEmpty();
  }

  public Links links() {
    return links;
  }

  /** What was doubtful or skipped in the input, one line each. */
  public List<String> warnings() {
    return known.warnings;
  }

  /** The same network with these warnings in place of its own. */
  public Network withWarnings(List<String> lines) {
    return with(copy -> copy.warnings = List.copyOf(lines));
  }

  /** How it was read; empty for a network that was built in code or generated. */
  public Optional<Provenance> provenance() {
    return known.provenance;
  }

  /** The same network, as read in this way. */
  public Network withProvenance(Provenance value) {
    return with(copy -> copy.provenance = Optional.of(value));
  }

  /** The same network, less these nodes' rows and links and all rows that name them. */
  public Network isolating(Set<Integer> nodes) {
    if (nodes.isEmpty()) {
      return this;
    }
    Readings[] kept = new Readings[size()];
    Arrays.setAll(
        kept,
        node ->
            nodes.contains(node)
                ? Readings.NONE
                : readings[node].renumbered(other -> nodes.contains(other) ? -1 : other));
    Links left =
        Links.of(
            size(),
            node ->
                Arrays.stream(links.neighbours(node))
                    .filter(other -> !nodes.contains(node) && !nodes.contains(other))
                    .toArray());
    return new Network(dimension, ids, kept, left, known);
  }
}
