package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/** All islands advance together, and each gets the answer that it would get alone. */
class IslandsTest {
  /** The slowest room sets the rounds of all, so no room may be slow by chance. */
  @Test
  void theSlowestOfFourHundredRoomsTakesLittleLongerThanTen() {
    SolveOptions below = Runs.SIM.withSide(Side.BELOW);
    Result few = Mixloc.solve(rooms(10), below);
    Result many = Mixloc.solve(rooms(400), below);
    Runs.assertAllLocalized(many);
    Runs.assertNoConfidentError(many);
    assertThat(many.rounds()).isLessThan(few.rounds() * 3 / 2);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void unlikeIslandsAreEachSolvedAsIfAlone(Method method) {
    List<String> islands =
        List.of(
            "nodes=30 noise=0 placement=huddle anchors=10",
            "nodes=24 noise=0 placement=floor anchors=4 kinds=distance",
            "nodes=20 noise=0 placement=huddle anchors=9 seed=2");
    NetworkBuilder all = Network.builder(3);
    for (int island = 0; island < islands.size(); island++) {
      Network network = Runs.network(islands.get(island));
      int number = island;
      // Interleaved ids put the islands' nodes in turn within a part.
      Rewrite.SAME
          .renaming(id -> id + "-" + number)
          .moving(new Similarity(1, Rotation.IDENTITY, new Point(0, 0, 0.25 * island)))
          .addTo(all, network, network::truth);
    }

    Result together =
        Mixloc.solve(all.build(), Runs.SIM.withMethod(method).withFaults("duplicate=0.05"));

    assertThat(together.count(Status.LOCALIZED)).isGreaterThanOrEqualTo(31);
    for (int island = 0; island < islands.size(); island++) {
      for (NodeResult alone :
          Mixloc.solve(Runs.network(islands.get(island)), Runs.SIM.withMethod(method)).nodes()) {
        NodeResult node = together.node(alone.id() + "-" + island);
        assertThat(node.status()).as(node.id()).isEqualTo(alone.status());
        assertThat(node.status() != Status.LOCALIZED || node.error().orElseThrow() < 2e-5)
            .as(node.id())
            .isTrue();
      }
    }
  }

  /** The tags are so near the anchors' plane that each has a mirror image to try. */
  private static Network rooms(int count) {
    NetworkBuilder rooms = Network.builder(3);
    Random random = new Random(1);
    for (int room = 0; room < count; room++) {
      Point tag = new Point(1 + 8 * random.nextDouble(), 1 + 8 * random.nextDouble(), 0.5);
      rooms.truth(room + ".tag", tag.plus(new Point(30 * room, 0)));
      for (int corner = 0; corner < 4; corner++) {
        int row = corner / 2;
        Point anchor = new Point(10 * (corner % 2), 10 * row, 3);
        rooms.anchor(room + ".a" + corner, anchor.plus(new Point(30 * room, 0)));
        rooms.distance(
            room + ".tag",
            room + ".a" + corner,
            anchor.distance(tag) + 0.02 * random.nextGaussian(),
            0.02);
      }
    }
    return rooms.build();
  }
}
