package org.mixloc.generate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.mixloc.files.NetworkWriter;
import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.Models;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The paper's two examples, with what it does not print filled in. The first four are anchors. */
public final class PaperNetworks {
  private static final int ANCHORS = 4;

  private PaperNetworks() {}

  /** Writes them under the given folder. */
  public static void main(String[] arguments) {
    NetworkWriter.write(seven(), Path.of(arguments[0], "paper-7"));
    NetworkWriter.write(twentySeven(), Path.of(arguments[0], "paper-27"));
    NetworkWriter.write(twentySeven(0.01), Path.of(arguments[0], "paper-27-noisy"));
  }

  /** The printed positions. Nodes are linked when they share one of the printed constraints. */
  public static Network seven() {
    List<String> ids = List.of("a1", "a2", "a3", "a4", "f1", "f2", "f3");
    List<Point> places =
        List.of(
            new Point(0, 0, 20),
            new Point(0, 0, 0),
            new Point(10, -10, 0),
            new Point(0, 20, 0),
            new Point(10, 20, 0),
            new Point(10, 40, 0),
            new Point(2.5, 30, 30));
    List<Kind> kinds =
        List.of(
            Kind.DISTANCE,
            Kind.BEARING,
            Kind.POSITION,
            Kind.RATIO,
            Kind.ANGLE,
            Kind.DISTANCE,
            Kind.POSITION);
    List<Set<Integer>> groups = List.of(Set.of(1, 2, 3, 4), Set.of(2, 4, 5), Set.of(0, 3, 4, 5, 6));
    return measure(
        ids,
        places,
        kinds,
        0,
        (i, j) -> groups.stream().anyMatch(group -> group.contains(i) && group.contains(j)));
  }

  /** The lattice through the six printed positions; each node sees the block of 27 around it. */
  public static Network twentySeven() {
    return twentySeven(0);
  }

  /** The same with Gaussian noise on every reading, as this share of it. */
  public static Network twentySeven(double noise) {
    List<Point> places =
        new ArrayList<>(
            List.of(
                new Point(-200, -200, 0),
                new Point(200, -200, 0),
                new Point(200, 200, 0),
                new Point(200, 200, 200),
                new Point(0, -200, 0),
                new Point(0, -200, 100),
                new Point(0, 0, 100)));
    List<Kind> kinds =
        new ArrayList<>(
            List.of(
                Kind.POSITION,
                Kind.RATIO,
                Kind.BEARING,
                Kind.DISTANCE,
                Kind.POSITION,
                Kind.ANGLE,
                Kind.DISTANCE));
    for (int cell = 0; cell < 27; cell++) {
      Point place = new Point(200 * (cell % 3 - 1), 200 * (cell / 3 % 3 - 1), 100 * (cell / 9));
      if (!places.contains(place)) {
        places.add(place);
        kinds.add(Kind.values()[places.size() % 5]);
      }
    }
    List<String> ids = IntStream.rangeClosed(1, 27).mapToObj(number -> "p" + number).toList();
    return measure(
        ids,
        places,
        kinds,
        noise,
        (i, j) -> {
          Point step = places.get(i).minus(places.get(j));
          return Math.abs(step.x()) <= 200
              && Math.abs(step.y()) <= 200
              && Math.abs(step.z()) <= 100;
        });
  }

  private static Network measure(
      List<String> ids,
      List<Point> places,
      List<Kind> kinds,
      double noise,
      BiPredicate<Integer, Integer> linked) {
    NetworkBuilder network = Network.builder(3);
    Dice dice = new Dice(1);
    Instruments instruments =
        new Instruments(
            Recipe.of(ids.size()).with("noise", noise), network, dice.split(), dice.split());
    for (int node = 0; node < ids.size(); node++) {
      int self = node;
      network.truth(ids.get(node), places.get(node));
      if (node < ANCHORS) {
        network.anchor(ids.get(node), places.get(node));
      }
      List<Integer> others =
          IntStream.range(0, ids.size())
              .filter(
                  other ->
                      other != self
                          && (Math.max(self, other) < ANCHORS || linked.test(self, other)))
              .boxed()
              .toList();
      instruments.measure(
          ids.get(node),
          Set.of(Models.of(kinds.get(node))),
          0,
          others.stream()
              .map(
                  other ->
                      new Instruments.Target(
                          ids.get(other),
                          places.get(other).minus(places.get(self)),
                          0,
                          0,
                          Rotation.IDENTITY))
              .toList(),
          instruments.frames(dice));
    }
    return network.build();
  }
}
