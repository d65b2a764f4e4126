package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Cluster;
import org.mixloc.api.ClusterOptions;
import org.mixloc.api.Stop;
import org.mixloc.api.SwarmOptions;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackedNode;
import org.mixloc.api.Tracker;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.peer.DeviceLink;
import org.mixloc.engine.cluster.wire.PacketCodec;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Earth;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;
import org.mixloc.network.Status;
import org.mixloc.runtime.device.Packet;
import org.mixloc.runtime.device.Terms;
import org.mixloc.runtime.link.LetterSize;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Calibration;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.Spot;
import org.mixloc.track.message.TimedRow;

/** Devices on real sockets, on loopback, each a {@link Tracker} of its own in this JVM. */
@Timeout(120)
class RealDevicesTest {
  private static final double EPOCH = System.currentTimeMillis() / 1_000;

  private static TrackOptions in(SwarmOptions swarm) {
    return TrackOptions.defaults().withSwarm(swarm);
  }

  @Test
  void aTeamFindsItselfOverTlsWithSeededAnchorsAndOutlivesItsSeed(@TempDir Path folder)
      throws Exception {
    Cluster.writeCertificates(folder, List.of());
    ClusterOptions tls = ClusterOptions.defaults().withTls(folder);
    Team team = new Team(4, 2, 3, 0.5);
    Map<String, TrackedNode> seen = new ConcurrentHashMap<>();
    Map<String, TrackFrame> own = new ConcurrentHashMap<>();
    List<Tracker> robots = new CopyOnWriteArrayList<>();
    ScheduledExecutorService sensors = Executors.newSingleThreadScheduledExecutor();
    try (Tracker observer =
        Tracker.start(
            Team.site(),
            in(SwarmOptions.observing().withCluster(tls)),
            frame -> frame.nodes().forEach(node -> seen.put(node.id(), node)))) {
      for (int robot = 0; robot < team.size; robot++) {
        String id = "r" + robot;
        SwarmOptions swarm =
            SwarmOptions.hosting(id)
                .withCluster(tls)
                .withJoin(List.of(observer.address().orElseThrow()));
        robots.add(
            Tracker.start(
                Network.builder(2).build(),
                in(swarm),
                frame -> frame.nodes().forEach(node -> own.put(id, frame))));
      }
      sensors.scheduleAtFixedRate(
          () -> {
            double time = System.currentTimeMillis() / 1e3;
            IntStream.range(0, team.size)
                .forEach(robot -> robots.get(robot).push(time, team.rows(time - EPOCH, robot)));
          },
          0,
          200,
          TimeUnit.MILLISECONDS);
      await(
          () ->
              seen.values().stream().filter(node -> node.status() == Status.LOCALIZED).count()
                  == team.size);
      observer.cancel();
      assertThat(observer.await().stop()).isEqualTo(Stop.CONVERGED);

      double later = System.currentTimeMillis() / 1e3 + 1;
      await(
          () ->
              own.values().stream()
                  .allMatch(
                      frame ->
                          frame.time() > later
                              && frame.nodes().get(0).status() == Status.LOCALIZED));
      own.forEach(
          (id, frame) -> {
            assertThat(frame.nodes()).extracting(TrackedNode::id).containsExactly(id);
            assertThat(team.error(frame.nodes().get(0), frame.time() - EPOCH)).isLessThan(1.5);
          });
    } finally {
      sensors.shutdownNow();
      robots.forEach(Tracker::close);
    }
  }

  @Test
  void anotherVersionIsNamedOnBothSides() {
    Queue<String> ours = new ConcurrentLinkedQueue<>();
    Queue<String> theirs = new ConcurrentLinkedQueue<>();
    try (DeviceLink other =
            new DeviceLink(Endpoint.LOOPBACK, List.of(), "9.9", () -> {}, theirs::add);
        Tracker device =
            Tracker.start(
                Team.site(),
                in(SwarmOptions.hosting("r0").withJoin(List.of(other.address()))),
                frame -> ours.addAll(frame.warnings()))) {
      await(() -> other.poll() == null && !ours.isEmpty() && !theirs.isEmpty());

      assertThat(ours.peek()).contains(other.address(), "runs mixloc 9.9");
      assertThat(theirs.peek()).contains(device.address().orElseThrow(), "and this one 9.9");
    }
  }

  @Test
  void everyDamagedPacketIsRefused() {
    Packet.Card card =
        new Packet.Card(1, new Terms(2, "", Earth.FLAT, "m", 0.1), List.of("r0"), List.of());
    Packet packet =
        new Packet.Answer(
            card, 1, 2, true, List.of("a:1"), List.of(), Map.of("p", new Point(1, 2)));
    byte[] bytes = PacketCodec.encode(packet);

    assertThat(PacketCodec.decode(bytes)).isEqualTo(packet);
    for (int bit = 0; bit < Byte.SIZE * bytes.length; bit++) {
      byte[] flipped = bytes.clone();
      flipped[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
      byte[] cut = Arrays.copyOf(bytes, bit / Byte.SIZE);
      assertThatThrownBy(() -> PacketCodec.decode(flipped)).isInstanceOf(InputException.class);
      assertThatThrownBy(() -> PacketCodec.decode(cut)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void newsIsCountedAsItIsEncoded() {
    Network rows =
        Network.builder(2)
            .distance("r0", "r1", 3, 0.1)
            .setup(Setup.PLAIN.withAxes(Axes.WORLD))
            .position("r0", "r1", new Point(1, 2), 0.1)
            .build();
    Spot spot = new Spot(new Point(1, 2), 0.1);
    List<TimedRow> told =
        IntStream.range(0, 2)
            .mapToObj(
                row ->
                    TimedRow.of(
                        700,
                        0.01,
                        new Party("r0", spot),
                        rows.readings(0),
                        row,
                        node -> new Party("r1", null)))
            .toList();
    List<Point> ways = List.of(new Point(0.1, 0), new Point(-0.1, 0));
    Belief belief =
        Belief.rounded(
            700,
            9,
            2,
            new Point(3, 4),
            ways,
            ways,
            new Covariance(0.01, 0, 0.01),
            0.1,
            Calibration.found(0.1, 0));
    int empty = PacketCodec.encode(new Packet.Mail(List.of())).length;

    for (News news :
        List.of(
            new News(700, 2, true, belief, List.of(), told),
            new News(700, 0, false, null, List.of(spot), List.of()))) {
      Letter letter = new Letter("r0", "r1", news);
      assertThat(new LetterSize().of(letter))
          .isEqualTo(PacketCodec.encode(new Packet.Mail(List.of(letter))).length - empty);
    }
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThat(Thread.interrupted()).isFalse();
      LockSupport.parkNanos(10_000_000);
    }
  }
}
