package org.mixloc.runtime.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.stage.AutoOptions;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.StartMessage;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.track.message.TrackSetup;

/** Devices on a bench, whose packets arrive at once, with troubles that no fault describes. */
class DeviceTest {
  private static final double STEP = 0.1;
  private static final double EPOCH = 1.8e9;
  private static final Map<String, Point> POSTS =
      Map.of(
          "p0",
          new Point(0, 0),
          "p1",
          new Point(20, 0),
          "p2",
          new Point(20, 15),
          "p3",
          new Point(0, 15));
  private static final Terms PLANE = new Terms(2, "", Earth.FLAT, "", STEP);

  private final Map<String, Box> boxes = new LinkedHashMap<>();
  private final Queue<Runnable> wire = new ArrayDeque<>();
  private final Random random = new Random(1);
  private long millis;

  /** A process, with a sensor that ranges to its targets five times a second. */
  private final class Box implements DeviceHost {
    final String address;
    final String id;
    final Device device;
    final List<Packet> received = new ArrayList<>();
    final List<TrackEstimate> estimates = new ArrayList<>();
    final List<Bulletin> observed = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final Queue<Sensed> pipe = new ArrayDeque<>();
    List<String> targets = List.of();
    double ahead;
    boolean frozen;

    Box(String address, String id, Map<String, Point> anchors, Terms terms) {
      this.address = address;
      this.id = id;
      TrackSetup setup =
          new TrackSetup(
              terms.dimension() == 0 ? 3 : terms.dimension(),
              Double.NaN,
              Earth.FLAT,
              null,
              STEP,
              1,
              0,
              Double.NaN,
              AutoOptions.DEFAULTS,
              1,
              false);
      device =
          new Device(
              new DeviceSettings(
                  address,
                  millis + boxes.size(),
                  id.isEmpty() ? List.of() : List.of(id),
                  Set.of(),
                  anchors,
                  Map.of(),
                  terms,
                  setup),
              this);
      boxes.keySet().stream().limit(1).forEach(device::join);
      boxes.put(address, this);
    }

    Box hearing(String... ids) {
      targets = List.of(ids);
      return this;
    }

    void sense(double time) {
      NetworkBuilder builder = Network.builder(2);
      targets.forEach(
          to ->
              builder.distance(
                  id,
                  to,
                  truth(id, time).distance(truth(to, time)) + 0.05 * random.nextGaussian(),
                  0.05));
      Network rows = builder.build();
      Readings own = rows.readings(rows.indexOf(id));
      pipe.add(
          new Sensed(
              EPOCH + time + ahead,
              IntStream.range(0, own.size())
                  .mapToObj(
                      row ->
                          TimedRow.of(
                              0,
                              0,
                              new Party(id, null),
                              own,
                              row,
                              node -> new Party(rows.id(node), null)))
                  .toList(),
              Map.of()));
    }

    TrackEstimate last() {
      return estimates.get(estimates.size() - 1);
    }

    void assertRight() {
      assertThat(last().status()).as(id).isEqualTo(Status.LOCALIZED);
      for (TrackEstimate estimate : estimates) {
        if (estimate.status() == Status.LOCALIZED) {
          assertThat(estimate.position().distance(truth(id, estimate.step() * STEP - EPOCH)))
              .isLessThan(5 * Math.sqrt(estimate.covariance().trace()));
        }
      }
    }

    @Override
    public NodeRef<NodeTurn, NodeTurn.Reply> run(TrackNode node) {
      return node::take;
    }

    @Override
    public void send(String to, Packet packet) {
      Box box = boxes.get(to);
      if (box != null && !box.frozen) {
        box.received.add(packet);
        wire.add(
            () -> {
              box.device.onPacket(millis / 1e3, address, packet);
              box.device.advance(millis / 1e3, box.pipe.isEmpty());
            });
      }
    }

    @Override
    public void onStep(long step, List<Bulletin> bulletins) {
      onEnd(bulletins);
    }

    @Override
    public void onEnd(List<Bulletin> bulletins) {
      bulletins.forEach(bulletin -> estimates.addAll(bulletin.estimates()));
    }

    @Override
    public void onEstimates(String from, double seconds, Packet.Estimates report) {
      observed.addAll(report.bulletins());
    }

    @Override
    public void warn(String warning) {
      warnings.add(warning);
    }
  }

  private static Point truth(String id, double time) {
    int number = id.charAt(1) - '0';
    Point centre = new Point(4 + 6 * (number % 3), 4 + 6 * (number / 3) + number % 2);
    return POSTS.getOrDefault(
        id, centre.plus(new Point(Math.cos(time / 3 + number), Math.sin(time / 3 + number))));
  }

  private Box robot(String id) {
    return new Box("at-" + id, id, POSTS, PLANE);
  }

  private void run(double seconds) {
    for (long end = millis + Math.round(1e3 * seconds); millis < end; millis++) {
      for (Box box : boxes.values()) {
        if (millis % 200 == 0 && !box.targets.isEmpty()) {
          box.sense(millis / 1e3);
        }
        if (!box.frozen && !box.pipe.isEmpty()) {
          box.device.onSensed(millis / 1e3, box.pipe.remove());
        }
        if (!box.frozen) {
          box.device.advance(millis / 1e3, true);
        }
      }
      while (!wire.isEmpty()) {
        wire.remove().run();
      }
    }
  }

  @Test
  void leadingAStartOrObservingBringsAProcessNoRows() {
    // With one anchor each, no robot has even a few places of its own.
    List<String> ids = List.of("r0", "r1", "r2", "r3", "r4", "r5");
    for (String id : ids) {
      Stream<String> post = Stream.of("p" + ids.indexOf(id) % POSTS.size());
      robot(id)
          .hearing(
              Stream.concat(post, ids.stream().filter(other -> !other.equals(id)))
                  .toArray(String[]::new));
    }
    Box observer = new Box("at-desk", "", Map.of(), new Terms(0, null, Earth.FLAT, "", Double.NaN));
    run(8);

    List<String> leaders = new ArrayList<>();
    for (String id : ids) {
      Box box = boxes.get("at-" + id);
      box.assertRight();
      for (Packet packet : box.received) {
        for (Letter letter :
            packet instanceof Packet.Mail mail ? mail.letters() : List.<Letter>of()) {
          if (letter.content() instanceof News news) {
            // A neighbour tells only what it has measured of this very node, leader or not.
            assertThat(news.rows())
                .allSatisfy(
                    row ->
                        assertThat(row.parties())
                            .extracting(Party::id)
                            .containsExactly(letter.from(), id));
          } else if (letter.content() instanceof StartMessage.Total total) {
            leaders.add(total.wave().leader());
          }
        }
      }
    }
    assertThat(leaders).isNotEmpty();
    assertThat(typesIn(StartMessage.class)).doesNotContain(TimedRow.class, Readings.class);
    assertThat(observer.received).noneMatch(Packet.Mail.class::isInstance);
    assertThat(observer.observed).extracting(Bulletin::id).containsAll(ids);
    assertThat(observer.observed).allMatch(bulletin -> bulletin.rows().isEmpty());
  }

  private static Set<Class<?>> typesIn(Class<?> sealed) {
    return Arrays.stream(sealed.getPermittedSubclasses())
        .flatMap(type -> Arrays.stream(type.getRecordComponents()))
        .map(RecordComponent::getType)
        .collect(Collectors.toSet());
  }

  @Test
  void beliefsGoOnlyToThoseThatTheRowsName() {
    Box seed = robot("r0").hearing("p0", "p1", "p2");
    Box placed = robot("r1").hearing("p0", "p1", "p2", "p3");
    Box needy = robot("r4").hearing("p0", "p1", "r1");
    run(5);

    placed.assertRight();
    needy.assertRight();
    assertThat(seed.received).isNotEmpty().noneMatch(Packet.Mail.class::isInstance);
  }

  @Test
  void aNodeWithNoSensorTakesItsTimeAndItsPlaceFromItsNeighbours() {
    Box passive = robot("r4");
    Stream.of("r0", "r2", "r3").forEach(id -> robot(id).hearing("p0", "p1", "p2", "p3", "r4"));
    run(5);

    passive.assertRight();
  }

  @Test
  void anObserverSeedsAnchorsAndTheDimensionAndIsThenNotNeeded() {
    Terms open = new Terms(0, null, Earth.FLAT, "", STEP);
    Box first = new Box("at-r0", "r0", Map.of(), open).hearing("p0", "p1", "p2");
    run(6);
    assertThat(first.last().status()).isEqualTo(Status.UNLOCALIZED);
    assertThat(first.warnings).hasSize(3).allMatch(line -> line.startsWith("no process hosts 'p"));

    Box observer = new Box("at-desk", "", POSTS, new Terms(2, "", Earth.FLAT, "", Double.NaN));
    run(2);
    observer.frozen = true;
    Box late = new Box("at-r1", "r1", Map.of(), open).hearing("p0", "p1", "p2");
    run(5);

    first.assertRight();
    late.assertRight();
  }

  @Test
  void anchorsMayHaveProcessesOfTheirOwn() {
    Box tag = new Box("at-r0", "r0", Map.of(), PLANE).hearing("p0", "p1");
    POSTS.forEach((id, place) -> new Box("at-" + id, id, Map.of(id, place), PLANE));
    boxes.get("at-p2").hearing("r0");
    run(4);

    tag.assertRight();
  }

  @Test
  void aFrozenDeviceUsesTheRowsThatPiledUpAndMissesNoStep() {
    Box steady = robot("r0").hearing("p0", "p1", "p2", "r1");
    Box frozen = robot("r1").hearing("p0", "p1", "r0");
    run(3);
    frozen.frozen = true;
    run(10);
    frozen.frozen = false;
    run(3);

    for (Box box : List.of(steady, frozen)) {
      box.assertRight();
      assertThat(box.estimates).hasSize(160);
      assertThat(box.device.lateReadings()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, -3, 3600})
  void aNeighbourWhoseClockIsOffIsNamedAndNotUsedUntilItIsSet(double ahead) {
    Box steady = robot("r0").hearing("p0", "p1", "p2", "r1");
    Box off = robot("r1").hearing("p0", "p1", "r0");
    off.ahead = ahead;
    run(6);

    assertThat(steady.warnings)
        .singleElement()
        .asString()
        .contains(
            "the clock of the process of 'r1'",
            String.format(
                Locale.ROOT, "%.2f s %s", Math.abs(ahead), ahead > 0 ? "ahead" : "behind"));
    assertThat(off.last().status()).isEqualTo(Status.AMBIGUOUS);

    off.ahead = 0;
    run(7);
    off.estimates.clear();
    run(1);
    steady.assertRight();
    off.assertRight();
  }

  @Test
  void oneWrongStampDoesNotMoveTheClock() {
    Box box = robot("r0").hearing("p0", "p1", "p2");
    run(2);
    box.ahead = 500;
    run(0.2);
    box.ahead = 0;
    run(1.8);

    box.assertRight();
    assertThat(box.estimates).hasSize(40);
    assertThat(box.device.strayReadings()).isEqualTo(3);
  }

  @Test
  void ofTwoHostsOfAnIdTheFirstCountsAndBothAreTold() {
    Box user = robot("r4").hearing("p0", "p1", "r1");
    Box first = robot("r1").hearing("p0", "p1", "p2");
    run(2);
    Box second = new Box("at-other", "r1", POSTS, PLANE).hearing("p0", "p1", "p2");
    run(6);

    user.assertRight();
    assertThat(second.received).noneMatch(Packet.Mail.class::isInstance);
    for (Box box : List.of(first, second)) {
      assertThat(box.warnings)
          .singleElement()
          .asString()
          .contains("'r1' is hosted twice", "at-r1", "at-other");
    }
  }

  @Test
  void aRestartAtAnotherAddressIsNoSecondHost() {
    Box user = robot("r4").hearing("p0", "p1", "r1");
    Box first = robot("r1").hearing("p0", "p1", "p2");
    run(2);
    first.frozen = true;
    Box second = new Box("at-other", "r1", POSTS, PLANE).hearing("p0", "p1", "p2");
    run(6);

    user.assertRight();
    assertThat(second.received).anyMatch(Packet.Mail.class::isInstance);
    assertThat(second.warnings).isEmpty();
    assertThat(user.warnings).isEmpty();
  }

  @Test
  void otherTermsAndOtherAnchorsAreNamed() {
    Box box = robot("r0").hearing("p0", "p1", "p2");
    new Box("solid", "r1", Map.of(), new Terms(3, "", Earth.FLAT, "", STEP));
    new Box("slow", "r2", Map.of(), new Terms(2, "", Earth.FLAT, "", 1));
    new Box("moved", "p0", Map.of("p0", new Point(1, 0)), PLANE);
    run(8);

    box.assertRight();
    assertThat(String.join("\n", box.warnings))
        .hasLineCount(3)
        .contains("is 3-D, and this one 2-D", "the same --every", "has the anchor 'p0' 1.00 from");
    assertThat(boxes.get("solid").warnings)
        .anyMatch(line -> line.contains("is 2-D, and this one 3-D"));
  }

  @Test
  void newsThatMakesNoSenseIsDropped() {
    Box box = robot("r0").hearing("p0", "p1", "p2", "r1");
    Box peer = robot("r1").hearing("p0", "p1", "p2");
    run(2);
    long step = box.last().step();
    Belief broken =
        new Belief(
            step, 0, new double[] {Double.NaN, 0}, new short[1], new byte[0], new double[2], null);
    peer.send(
        "at-r0",
        new Packet.Mail(
            List.of(
                new Letter("r1", "r0", new News(step, 0, true, broken, List.of(), List.of())))));
    run(1);

    box.assertRight();
    assertThat(box.warnings)
        .containsExactly("dropped a damaged message from the process of 'r1' at at-r1");
  }
}
