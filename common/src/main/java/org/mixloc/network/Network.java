package org.mixloc.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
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
  private final Map<Integer, Point> anchors;
  private final Map<Integer, Point> truth;
  private final List<String> warnings;
  private final Links links;
  private final Background background;
  private final @Nullable Provenance provenance;

  Network(
      int dimension,
      String[] ids,
      Readings[] readings,
      Map<Integer, Point> anchors,
      Map<Integer, Point> truth,
      Links links,
      Background background,
      List<String> warnings,
      @Nullable Provenance provenance) {
    this.provenance = provenance;
    this.dimension = dimension;
    this.ids = ids;
    this.readings = readings;
    this.anchors = anchors;
    this.truth = truth;
    this.warnings = List.copyOf(warnings);
    this.links = links;
    this.background = background;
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
    return anchors.get(node);
  }

  public int anchorCount() {
    return anchors.size();
  }

  /** Whether anything ties the network to its axes: an anchor, a fix or a datum. */
  public boolean isTied() {
    return IntStream.range(0, size()).anyMatch(this::isTied);
  }

  /** Whether this node is an anchor, has a fix or is part of a datum. */
  public boolean isTied(int node) {
    Readings rows = readings[node];
    return anchors.containsKey(node)
        || background.datum().containsKey(node)
        || background.fixedElsewhere().contains(node)
        || IntStream.range(0, rows.size()).anyMatch(row -> rows.kind(row) == Kind.FIX);
  }

  /** A rough position; null where there is none. */
  public @Nullable Point guess(int node) {
    return background.guesses().get(node);
  }

  /** See {@link NetworkBuilder#datum}; null for a node that is no part of the datum. */
  public @Nullable Point datum(int node) {
    return background.datum().get(node);
  }

  /** The height of every free node, if it is known. */
  public OptionalDouble height() {
    return Double.isNaN(background.height())
        ? OptionalDouble.empty()
        : OptionalDouble.of(background.height());
  }

  public Earth earth() {
    return background.earth();
  }

  /** The same network, with every free node at this height. */
  public Network withHeight(double height) {
    Rules.checkSolid("a height", dimension);
    Rules.checkNumber("the height", height);
    return with(
        new Background(
            background.guesses(),
            background.datum(),
            height,
            earth(),
            background.fixedElsewhere()));
  }

  /**
   * The same network with these rough positions too, by id. They are a start, and a choice between
   * places that tie. Ids that it lacks are passed over.
   */
  public Network withGuesses(Map<String, Point> places) {
    Map<Integer, Point> guesses = new HashMap<>(background.guesses());
    places.forEach(
        (id, place) -> {
          Rules.checkPoint("the guess for '" + id + "'", place, dimension);
          if (indexOf(id) >= 0) {
            guesses.put(indexOf(id), place);
          }
        });
    return with(
        new Background(
            guesses,
            background.datum(),
            background.height(),
            earth(),
            background.fixedElsewhere()));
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
        shape.addVector(
            Kind.FIX,
            Readings.NO_TARGET,
            new Point(Double.NaN, Double.NaN, background.height()),
            0,
            0);
      }
      kept[node] = shape.build();
    }
    Map<Integer, Point> places = new HashMap<>(truth);
    if (hasTruth()) {
      places.putAll(anchors);
    }
    Background none =
        new Background(background.guesses(), Map.of(), Double.NaN, Earth.FLAT, Set.of());
    return new Network(dimension, ids, kept, Map.of(), places, links, none, warnings, provenance);
  }

  private Network with(Background known) {
    return new Network(
        dimension, ids, readings, anchors, truth, links, known, warnings, provenance);
  }

  /** The true position, for scoring alone; null where it is unknown. */
  public @Nullable Point truth(int node) {
    return truth.get(node);
  }

  public boolean hasTruth() {
    return !truth.isEmpty();
  }

  public Links links() {
    return links;
  }

  /** What was doubtful or skipped in the input, one line each. */
  public List<String> warnings() {
    return warnings;
  }

  /** The same network with these warnings in place of its own. */
  public Network withWarnings(List<String> lines) {
    return new Network(
        dimension, ids, readings, anchors, truth, links, background, lines, provenance);
  }

  /** How it was read; empty for a network that was built in code or generated. */
  public Optional<Provenance> provenance() {
    return Optional.ofNullable(provenance);
  }

  /** The same network, as read in this way. */
  public Network withProvenance(Provenance value) {
    return new Network(
        dimension, ids, readings, anchors, truth, links, background, warnings, value);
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
    return new Network(
        dimension, ids, kept, anchors, truth, left, background, warnings, provenance);
  }
}
