package org.mixloc.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.Script;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

class SearchTest {
  private static final Point TAG = new Point(3, 4);
  private static final List<Point> AROUND =
      List.of(
          new Point(0, 0),
          new Point(10, 0),
          new Point(0, 10),
          new Point(10, 9),
          new Point(-5, 4),
          new Point(4, -6),
          new Point(6, 12));

  @ParameterizedTest
  @CsvSource({"1, LOOSE", "2, TIED", "3, UNIQUE", "7, RICH"})
  void moreRangesFixANodeMoreFirmly(int ranges, Grade grade) {
    Candidate found = search(ranges, 0).find(new SplittableRandom(1));

    assertThat(found.grade()).isEqualTo(grade);
    assertThat(found.places())
        .anyMatch(place -> grade == Grade.LOOSE || place.distance(TAG) < 1e-3);
  }

  @Test
  void twoRangesLeaveTheMirrorImage() {
    assertThat(search(2, 0).challenge(TAG, new SplittableRandom(1)).places())
        .hasSize(2)
        .last()
        .matches(place -> place.distance(new Point(3, -4)) < 1e-3);
  }

  @Test
  void oneGrossErrorAmongManyRangesDoesNotMoveThePlace() {
    assertThat(search(7, 3).find(new SplittableRandom(1)).places())
        .singleElement()
        .matches(place -> place.distance(TAG) < 0.01);
  }

  @Test
  void aWrongPlaceIsNotConfirmed() {
    assertThat(search(7, 0).confirm(TAG)).isNotNull();
    assertThat(search(7, 0).confirm(new Point(3, -4))).isNull();
  }

  /**
   * The tag's search with exact ranges to so many anchors, of which the last is this much too long.
   */
  private static Search search(int ranges, double error) {
    NetworkBuilder builder = Network.builder(2);
    for (int anchor = 0; anchor < ranges; anchor++) {
      builder
          .anchor("a" + anchor, AROUND.get(anchor))
          .distance(
              "tag",
              "a" + anchor,
              TAG.distance(AROUND.get(anchor)) + (anchor == ranges - 1 ? error : 0),
              0.02);
    }
    Lockstep nodes = new Lockstep(builder.build());
    AutoStep.Plain listen = (node, mail, out) -> node.neighbours().read(mail);
    nodes.run(Script.ask(new Show()).thenAsk(listen));
    NodeState tag = nodes.state(ranges);
    WeighedView view = new WeighedView(tag, row -> true, Weighting.relative(0.01, 10), 0, 1, 10);
    return new Search(new Evidence(view, tag.neighbours(), new double[ranges][], 10));
  }
}
