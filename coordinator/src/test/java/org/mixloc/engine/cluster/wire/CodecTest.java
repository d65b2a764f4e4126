package org.mixloc.engine.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.NotSerializableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Synthetic;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Covariance;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.plan.Plan;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.plan.Study;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.NumberForm;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.link.Mailbag;
import org.mixloc.runtime.link.Purpose;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.runtime.part.Activity;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Steps;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.multilateration.Priority;
import org.mixloc.state.Show;
import org.mixloc.state.Transform;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Calibration;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.StartMessage;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.track.message.Wave;
import org.mixloc.verdict.Verdict;
import org.mixloc.wire.WireForm;

class CodecTest {
  static final List<Signal> SIGNALS =
      List.of(
          new Signal.Hello("1.0", "path", Long.MIN_VALUE, 12),
          new Signal.Refusal("no"),
          new Signal.Welcome(2, "path"),
          new Signal.Locate(200),
          new Signal.Piece(1, 1L << 35, true, new byte[] {1, -1}),
          new Signal.Probe(1, 2, 3),
          new Signal.Receipt(1, 2, 3, 4));

  private final SignalSerializer serializer = new SignalSerializer();

  static RunSettings settings(long seed) {
    return new RunSettings(
        Protocol.AUTO,
        true,
        1,
        FaultParser.parse("loss=0.1,die=0.1@7"),
        seed,
        null,
        AutoOptions.DEFAULTS,
        false,
        null,
        Study.NONE);
  }

  /** One of each kind, and one of each order. */
  static List<ClusterMessage> messages() {
    Network network = Synthetic.generate(60, Map.of());
    Plan plan = new Plan(network, settings(-5));
    BitSet some = BitSet.valueOf(new long[] {5, 0, -1});
    Map<Integer, Reduction<?>> sums =
        Map.of(0, new Priority(17, true, false, 2.5), 3, new Count(4), 5, new Count(1));
    Step<?, ?>[] steps = {
      new Show(),
      null,
      new Transform(new Similarity(1e-300, Rotation.IDENTITY, Point.ZERO)),
      new Show()
    };
    long[] struck = new long[Fault.values().length];
    Arrays.setAll(struck, fault -> 1L << 3 * fault);
    List<Outcome> outcomes =
        List.of(
            new Outcome(3, Verdict.FREE, null),
            new Outcome(
                4,
                Verdict.LOCALIZED,
                new Point(1, -2, 3e7),
                0.03,
                new Covariance(4, 1, 2, 5, -1, 6),
                true,
                List.of(
                    new Outcome.FittedRow(Models.of(Kind.DISTANCE), 9, -1, 812, -4.5, -45, true),
                    new Outcome.FittedRow(Models.of(Kind.FIX), -1, -1, 813, 2, 1, false)),
                new Scalars(Scalars.RANGE_OFFSET, new double[] {0.25}),
                List.of(new Outcome.Turned("s1", Quaternion.ofYaw(1), 0.01, List.of(9), 1))));
    List<SavedNode> saved =
        List.of(
            new SavedNode(3, new Point(1, 2, 3), new double[] {4, Double.NaN}),
            SavedNode.guess(8, null));
    return List.of(
        new ClusterMessage.Roster(
            "süd.csv", 2, List.of("点", "b"), List.of(new int[] {1}, new int[0]), "digest"),
        new ClusterMessage.Numbering(new int[] {0, Integer.MAX_VALUE, Integer.MIN_VALUE}),
        new ClusterMessage.Located(3),
        new ClusterMessage.Plant(plan.seed(0), true),
        new ClusterMessage.Planted(300),
        new ClusterMessage.Directory(new int[] {0, 2, 1}, List.of("a", ""), 44, true),
        new ClusterMessage.Obey(
            new Order.Begin(-1, new Epoch(2, some, new int[] {3, 8}, new int[] {2, 1}))),
        new ClusterMessage.Obey(new Order.Round(9, 4, 3, new Steps(steps), true)),
        new ClusterMessage.Obey(new Order.Halt(10)),
        new ClusterMessage.Obey(new Order.Load(13, List.of(List.of(), saved))),
        new ClusterMessage.Obey(new Order.Save(14, some, true)),
        new ClusterMessage.Obey(new Order.Log(15, some)),
        new ClusterMessage.Obey(new Order.Crash(11, some, true)),
        new ClusterMessage.Obey(new Order.Cut(12, some, 1L << 40)),
        new ClusterMessage.Reported(
            new PartReport(
                1,
                9,
                sums,
                5,
                new Counts(1L << 40, 2, 3, 4, struck),
                new double[] {1, 2, 3, 4},
                outcomes,
                6,
                saved,
                true,
                Activity.SPENT,
                new double[] {5, -1, 2, 0, 0, 0},
                List.of(
                    new Bulletin(
                        "tag",
                        List.of(TrackEstimate.unlocalized(7)),
                        List.of(),
                        List.of("why"),
                        Calibration.found(0.5, 0),
                        2)))),
        new ClusterMessage.Route(2, new Batch(4, 0)),
        new ClusterMessage.Route(
            1,
            new Mailbag(
                2,
                9,
                List.of(
                    new Mailbag.Posted(
                        3, 4, new Letter("a", "b", new StartMessage.Invite(new Wave(5, "a"))))),
                true,
                false)),
        new ClusterMessage.Drops(8),
        new ClusterMessage.Failed(true, "trace"),
        new ClusterMessage.Farewell("why"));
  }

  @Test
  void everyMessageComesBackAsItWas() {
    List<ClusterMessage> messages = messages();

    assertThat(messages.stream().map(Object::getClass).distinct())
        .hasSameSizeAs(ClusterMessage.class.getPermittedSubclasses());
    for (ClusterMessage message : messages) {
      assertThat(ClusterMessage.FORM.decode(ClusterMessage.FORM.encode(message)))
          .usingRecursiveComparison()
          .withEqualsForType((left, right) -> Double.compare(left, right) == 0, Double.class)
          .isEqualTo(message);
    }
  }

  @Property(tries = 200, seed = "1")
  void aBatchKeepsItsMessages(@ForAll long seed) {
    Random random = new Random(seed);
    Batch batch = new Batch(random.nextInt(1000), 0);
    batch.close(random.nextInt(3) - 1);
    double[] payload = {};
    for (int left = random.nextInt(50); left > 0; left--) {
      payload = random.nextBoolean() ? payload : random.doubles(random.nextInt(9)).toArray();
      int length = random.nextBoolean() ? payload.length : random.nextInt(payload.length + 1);
      int offset = random.nextInt(payload.length - length + 1);
      batch.add(
          random.nextInt(100_000),
          Purpose.values()[random.nextInt(3)],
          random.nextInt(3),
          payload,
          offset,
          length);
    }
    Batch copy = batchOf(ClusterMessage.FORM.encode(new ClusterMessage.Route(0, batch)));
    assertThat(describe(copy)).isEqualTo(describe(batch));
  }

  @Test
  void aBroadcastIsWrittenOnceAndSharedAgain() {
    double[] payload = new double[1000];
    Batch batch = new Batch(1, 0);
    IntStream.range(0, 18).forEach(link -> batch.add(link, Purpose.ROUND, 1, payload, 0, 1000));
    byte[] bytes = ClusterMessage.FORM.encode(new ClusterMessage.Route(0, batch));
    assertThat(bytes.length).isLessThan(8_100);

    Set<double[]> arrays = new HashSet<>();
    batchOf(bytes).forEach((link, purpose, version, words, offset, length) -> arrays.add(words));
    assertThat(arrays).hasSize(1);
  }

  @Test
  void everySignalComesBackAsItWas() throws NotSerializableException {
    for (Signal signal : SIGNALS) {
      assertThat(serializer.fromBinary(serializer.toBinary(signal), serializer.manifest(signal)))
          .usingRecursiveComparison()
          .isEqualTo(signal);
    }
  }

  @Test
  void theGreetingIsTheSameInEveryRelease() throws NotSerializableException {
    assertThat(serializer.fromBinary(HexFormat.of().parseHex("000176017003ac02"), "0"))
        .isEqualTo(new Signal.Hello("v", "p", 3, 300));
    assertThat(serializer.fromBinary(HexFormat.of().parseHex("01026e6f"), "0"))
        .isEqualTo(new Signal.Refusal("no"));
  }

  @Test
  void anotherFormatIsNotRead() {
    assertThatThrownBy(() -> serializer.fromBinary(new byte[] {3, 1}, "999"))
        .isInstanceOf(NotSerializableException.class);
  }

  private static List<String> describe(Batch batch) {
    List<String> lines = new ArrayList<>(List.of(batch.epoch() + " " + batch.closes()));
    batch.forEach(
        (link, purpose, version, payload, offset, length) ->
            lines.add(
                link
                    + " "
                    + purpose
                    + " "
                    + version
                    + Arrays.toString(Arrays.copyOfRange(payload, offset, offset + length))));
    return lines;
  }

  @Test
  void numbersComeBackBitForBitInTheBytesThatARunCounts() {
    WireForm<double[]> form = WireForm.of(double[].class);
    double[] numbers = {
      0, -0.0, 1, -128, 128, 0.5, 0.1, 1e300, Double.NaN, Double.NEGATIVE_INFINITY, 0
    };
    byte[] bytes = form.encode(numbers);

    assertThat(bytes)
        .hasSize(1 + 3 + 2 + 4 * 4 + 3 * 8)
        .hasSize(1 + NumberForm.bytes(numbers, 0, numbers.length));
    assertThat(Arrays.equals(form.decode(bytes), numbers)).isTrue();
    assertThat(form.decode(form.encode(new double[99]))).hasSize(99);
  }

  private static Batch batchOf(byte[] bytes) {
    return (Batch) ((ClusterMessage.Route) ClusterMessage.FORM.decode(bytes)).mail();
  }
}
