package org.mixloc.engine.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.engine.sim.TrackSimulator;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.runtime.track.TrackMessage;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.SideHint;
import org.mixloc.track.Calibration;
import org.mixloc.track.Course;
import org.mixloc.track.NodeFeed;
import org.mixloc.track.TimedRows;
import org.mixloc.track.TrackSetup;

/** Two parts that hear of each other, and of the coordinator, only through the wire. */
class TrackCodecTest {
  private static final int STEPS = 6;

  @Test
  void partsGiveTheSameNewsThroughTheWireAsWithoutIt() {
    List<String> direct = run(message -> message);

    assertThat(direct.get(direct.size() - 1)).contains("StepEstimate", "FittedRow");
    assertThat(run(TrackCodecTest::throughTheWire)).isEqualTo(direct);
  }

  private static TrackMessage throughTheWire(TrackMessage message) {
    byte[] bytes = MessageCodec.encode(new ClusterMessage.Tracking(0, message));
    return ((ClusterMessage.Tracking) MessageCodec.decode(bytes)).message();
  }

  /** Part 0 holds three anchors that measure the tag in part 1, which has to find itself. */
  private static List<String> run(UnaryOperator<TrackMessage> wire) {
    TrackSetup setup =
        new TrackSetup(
            2,
            Double.NaN,
            8,
            4,
            10,
            1,
            Double.NaN,
            true,
            new AutoOptions(SideHint.UNKNOWN, true, BiasChoice.AUTO, true, false),
            -7);
    List<Point> anchors = List.of(new Point(0, 0), new Point(8, 0), new Point(0, 6));
    List<String> news = new ArrayList<>();
    try (TrackSimulator parts = new TrackSimulator(wire)) {
      parts.plant(
          IntStream.range(0, 2)
              .mapToObj(
                  part ->
                      (TrackMessage.Seed)
                          wire.apply(
                              new TrackMessage.Seed(
                                  part, setup, FaultParser.parse("loss=0.1"), 100_000)))
              .toList(),
          () -> {});
      for (int step = 0; step < STEPS; step++) {
        List<NodeFeed> feeds = new ArrayList<>();
        for (int anchor = 0; anchor < anchors.size(); anchor++) {
          Readings.Builder rows = new Readings.Builder();
          rows.addValue(Kind.DISTANCE, 3, Readings.NO_TARGET, 5 + 0.01 * step, 0.05, step);
          feeds.add(
              new NodeFeed(
                  anchor,
                  List.of(new TimedRows(step - 0.2, rows.build())),
                  new Course(anchors.get(anchor), Point.ZERO, 0, true),
                  null));
        }
        for (int part = 0; part < 2; part++) {
          parts.send(
              part,
              new TrackMessage.Feed(
                  step,
                  Calibration.rough(5),
                  new int[] {1 - part},
                  step == 0 ? new int[] {0, 0, 0, 1} : new int[0],
                  part == 0 ? feeds : List.of(),
                  new TrackMessage.Strikes(new BitSet(), new BitSet(), new BitSet(), 0)));
        }
        news.add(parts.next(() -> {}).news().toString() + parts.next(() -> {}).news());
      }
    }
    return news;
  }
}
