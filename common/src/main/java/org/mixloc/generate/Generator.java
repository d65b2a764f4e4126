package org.mixloc.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.Links;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/**
 * Makes the network of a recipe. Arrangement, anchors, kinds, frames, noise and gross errors each
 * have their own random stream, so two recipes that differ in one of them agree in the rest: the
 * rows that a fault spoiled are those that differ from the network made without it.
 */
public final class Generator {
  /** Above nodes at one height, anchors hang between these shares of the spacing. */
  private static final double LOWEST = 0.1;

  private static final double HIGHEST = 0.4;

  /** The least heap that a node takes, and that a row takes. */
  private static final long BYTES_PER_NODE = 700;

  private static final long BYTES_PER_ROW = 36;

  private Generator() {}

  /** The network, with its truth. Nodes are n0, n1, ...; rows have the lines they get in a file. */
  public static Network generate(Recipe recipe) {
    if (recipe.has(Kind::isMotion)) {
      throw new InputException("odometry and velocities need nodes that move; give a duration");
    }
    return generate(recipe, new Wander.State[0], 0);
  }

  /**
   * A moment of that network, with new noise, and its free nodes in these states. Frames are new
   * too, but for those of bodies and named set-ups.
   */
  static Network generate(Recipe recipe, Wander.State[] states, int moment) {
    if (recipe.dimension == 2 && recipe.origin.z() != 0) {
      throw new InputException("the origin has z = " + recipe.origin.z() + " in 2-D; give x,y");
    }
    boolean level = !Double.isNaN(recipe.height);
    if (recipe.dimension == 2 && (level || recipe.masts > 0)) {
      throw new InputException(
          "height and masts need a 3-D network; leave them out, or use dimension 3");
    }
    checkHeap(recipe);
    Dice dice = new Dice(recipe.seed);
    Arrangement layout =
        new Arrangement(level ? recipe.with("dimension", 2) : recipe, dice.split(), dice.split());
    Point[] positions = layout.positions;
    Dice heights = new Dice(~recipe.seed);
    for (int node = 0; level && node < positions.length; node++) {
      double above =
          layout.anchors.get(node) ? heights.uniform(LOWEST, HIGHEST) * recipe.spacing : 0;
      positions[node] =
          positions[node].plus(new Point(0, 0, recipe.height + above - recipe.origin.z()));
    }
    double[] masts =
        DoubleStream.generate(() -> heights.uniform(0, 1) * recipe.masts)
            .limit(2L * positions.length)
            .toArray();
    for (int node = 0; node < states.length; node++) {
      positions[node] =
          layout.anchors.get(node) ? positions[node] : positions[node].plus(states[node].shift());
    }
    NearestNodes nearest = new NearestNodes(positions, recipe.spacing);
    Links links = Links.of(recipe.nodes, node -> nearest.of(node, recipe.nearest()));

    NetworkBuilder network = Network.builder(recipe.dimension).line(2);
    String[] ids = new String[recipe.nodes];
    Point[] places = new Point[recipe.nodes];
    for (int node = 0; node < ids.length; node++) {
      ids[node] = "n" + node;
      Point moved = positions[node].plus(recipe.origin);
      // Far from zero a coordinate is rounded; exact readings must be those of the rounded place.
      positions[node] = moved.minus(recipe.origin);
      network.truth(ids[node], moved);
      places[node] = moved;
    }

    Dice roles = dice.split();
    boolean bodies = recipe.has(Kind::isOriented);
    Dice turns = dice.split().at(bodies || recipe.setups > 1 ? 0 : moment);
    Instruments instruments =
        new Instruments(recipe, network, dice.split().at(moment), dice.split().at(moment));
    int[] anchors = layout.anchors.stream().toArray();
    int[] given = swap(anchors, recipe.swapped, dice.split());
    IntStream.range(0, anchors.length)
        .forEach(anchor -> network.anchor(ids[anchors[anchor]], places[given[anchor]]));
    Dice radios = dice.split();
    double[] offsets =
        DoubleStream.generate(() -> recipe.radioOffset * radios.normal())
            .limit(ids.length)
            .toArray();
    List<Rotation[]> frames =
        Stream.generate(() -> instruments.frames(turns)).limit(ids.length).toList();
    for (int node = 0; bodies && node < states.length; node++) {
      double yaw = layout.anchors.get(node) ? 0 : states[node].yaw();
      frames.get(node)[0] = Instruments.turnedBy(frames.get(node)[0], yaw);
    }
    for (int node = 0; node < ids.length; node++) {
      int from = node;
      Set<MeasurementModel> kinds = recipe.roles.get(roles.below(recipe.roles.size()));
      List<Instruments.Target> targets =
          Arrays.stream(links.neighbours(node))
              .mapToObj(
                  to ->
                      new Instruments.Target(
                          ids[to],
                          positions[to].minus(positions[from]),
                          masts[2 * to + 1],
                          recipe.offset + (offsets[from] + offsets[to]) / 2,
                          frames.get(to)[0]))
              .toList();
      instruments.measure(ids[node], kinds, masts[2 * node], targets, frames.get(node));
      if (!layout.anchors.get(node)) {
        instruments.locate(ids[node], kinds, places[node]);
        if (states.length > 0) {
          instruments.feel(ids[node], kinds, states[node], frames.get(node)[0]);
        }
      }
    }
    return network.build();
  }

  /** The anchors, with so many pairs of them exchanged. */
  private static int[] swap(int[] anchors, int pairs, Dice dice) {
    if (2L * pairs > anchors.length) {
      throw new InputException(
          "swapped is "
              + pairs
              + ", but there are only "
              + anchors.length
              + " anchors; ask for fewer pairs");
    }
    List<Integer> left =
        new ArrayList<>(IntStream.range(0, pairs == 0 ? 0 : anchors.length).boxed().toList());
    int[] given = anchors.clone();
    for (int pair = 0; pair < pairs; pair++) {
      int first = left.remove(dice.below(left.size()));
      int second = left.remove(dice.below(left.size()));
      given[first] = anchors[second];
      given[second] = anchors[first];
    }
    return given;
  }

  private static void checkHeap(Recipe recipe) {
    double degree = recipe.nearest();
    double rowsPerNode =
        recipe.roles.stream()
                .flatMap(Set::stream)
                .mapToDouble(kind -> Instruments.rows(kind, degree))
                .sum()
            / recipe.roles.size();
    long bytes = (long) (recipe.nodes * (BYTES_PER_NODE + rowsPerNode * BYTES_PER_ROW));
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "%s nodes are too many for a heap of %s MB; ask for fewer, or give Java more with MIXLOC_JAVA_OPTS=-Xmx%sg"
              .formatted(recipe.nodes, Runtime.getRuntime().maxMemory() >> 20, (bytes >> 29) + 1));
    }
  }
}
