package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.protocol.Mixer;

/** How a network is written down changes no verdict, and no position by 0.05 sigma. */
class InvarianceTest {
  private static final List<String> FAMILIES =
      List.of(
          "nodes=40",
          "nodes=36 dimension=2 sigma=false",
          "nodes=40 kinds=distance anchors=8 blocked=0.05",
          "nodes=40 shape=cloud degree=8 placement=huddle",
          "nodes=45 shape=corridor wild=0.02",
          "nodes=30 kinds=distance placement=floor anchors=4 noise=0.002",
          "nodes=30 dimension=2 kinds=distance shape=cloud degree=6 anchors=6 noise=0.001");

  @Property(tries = 7, seed = "1", shrinking = ShrinkingMode.OFF)
  void rowsMayComeInAnyOrder(@ForAll long seed) {
    assertInvariant(seed, network -> Rewrite.SAME.shuffling(seed));
  }

  @Property(tries = 7, seed = "2", shrinking = ShrinkingMode.OFF)
  void nodesMayHaveAnyIds(@ForAll long seed) {
    assertInvariant(
        seed,
        network ->
            Rewrite.SAME.renaming(id -> Long.toHexString(Mixer.mix(seed, id.hashCode(), 0))));
  }

  @Property(tries = 7, seed = "3", shrinking = ShrinkingMode.OFF)
  void theNetworkMayBeMovedTurnedAndScaled(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    assertInvariant(
        seed,
        network -> {
          Supplier<Point> draw = () -> Mixer.inCube(random, network.dimension());
          Rotation turn = Rotation.IDENTITY.mirrored(draw.get().unit()).mirrored(draw.get().unit());
          double scale = Math.pow(10, random.nextDouble(-3, 3));
          return Rewrite.SAME.moving(new Similarity(scale, turn, draw.get().times(1e5 * scale)));
        });
  }

  private int next;

  /** Each try takes the next family, with two loose ends added so that verdicts differ. */
  private void assertInvariant(long seed, Function<Network, Rewrite> rewriting) {
    String settings = FAMILIES.get(next++ % FAMILIES.size()) + " seed=" + seed;
    Network network = withLooseEnds(Runs.network(settings));
    Rewrite rewrite = rewriting.apply(network);

    Result plain = Mixloc.solve(network, Runs.SIM);
    Result other = Mixloc.solve(rewrite.of(network), Runs.SIM);

    assertThat(plain.count(Status.UNLOCALIZED)).as(settings).isPositive();
    assertThat(plain.count(Status.AMBIGUOUS)).as(settings).isPositive();
    assertThat(plain.count(settings.contains("floor") ? Status.AMBIGUOUS : Status.LOCALIZED))
        .as(settings)
        .isGreaterThan(15);
    for (NodeResult node : plain.nodes()) {
      NodeResult twin = other.node(rewrite.rename().apply(node.id()));
      assertThat(twin.status()).as("%s in %s", node.id(), settings).isEqualTo(node.status());
      if (node.status() == Status.LOCALIZED) {
        assertThat(
                rewrite
                    .map()
                    .apply(node.position().orElseThrow())
                    .distance(twin.position().orElseThrow()))
            .as("%s in %s", node.id(), settings)
            .isLessThan(0.05 * twin.sigma().orElseThrow());
      }
    }
  }

  static Network withLooseEnds(Network network) {
    NetworkBuilder builder =
        Rewrite.SAME.addTo(Network.builder(network.dimension()), network, network::truth);
    int[] anchors =
        IntStream.range(0, network.size()).filter(node -> network.anchor(node) != null).toArray();
    Point first = network.anchor(anchors[0]);
    Point side = network.anchor(anchors[1]).minus(first);
    Point off =
        network.dimension() == 2
            ? new Point(-side.y(), side.x())
            : side.cross(network.anchor(anchors[2]).minus(first)).unit().times(side.norm());
    Point place = first.plus(side.times(0.4)).plus(off.times(0.7));
    builder
        .truth("flipping", place)
        .truth("swinging", place.plus(side.unit()))
        .distance("swinging", "flipping", 1, 0.02);
    for (int tie = 0; tie < network.dimension(); tie++) {
      builder.distance(
          "flipping", network.id(anchors[tie]), place.distance(network.anchor(anchors[tie])), 0.02);
    }
    return builder.build();
  }
}
