package org.mixloc.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Cluster;
import org.mixloc.api.ClusterException;
import org.mixloc.api.ClusterOptions;
import org.mixloc.api.Engine;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.Run;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.api.Synthetic;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Status;

/** Workers that bring their own rows. */
@Timeout(300)
class HeldMeasurementsTest {
  private static final int FIRST_EASTERN = 100;
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withFineCovariance(false);

  @TempDir Path folder;
  private final BlockingQueue<String> notes = new LinkedBlockingQueue<>();
  private Network whole;
  private Path west;
  private Path east;

  @BeforeEach
  void splitTheRows() throws IOException {
    Synthetic.write(
        Synthetic.generate(
            125, Map.of("anchors", "20", "kinds", "position:2,distance:2,bearing:2,ratio:2,none")),
        folder);
    whole = Mixloc.read(NetworkFiles.in(folder));
    Path all = folder.resolve("measurements.csv");
    List<String> lines = Files.readAllLines(all);
    Files.delete(all);
    west = write("west.csv", lines, false);
    east = write("east.csv", lines, true);
  }

  @Test
  void theCoordinatorHoldsNoRowAndAWorkerThatComesBackLosesNothing() throws Exception {
    try (Workers workers = new Workers();
        Cluster cluster = Cluster.listen(ClusterOptions.defaults(), 2, notes::add)) {
      workers.start(cluster.address(), west);
      Future<?> leaving = workers.start(cluster.address(), east);
      Network links = cluster.read(NetworkFiles.in(folder));
      assertThat(IntStream.range(0, links.size()))
          .hasSize(125)
          .allMatch(node -> links.readings(node).size() == 0);

      Run run = cluster.start(links, OPTIONS, progress -> leaving.cancel(true));
      awaitNote("to come back");
      workers.start(cluster.address(), east);
      Result result = run.await();

      Answers.assertAgree(result, Mixloc.solve(whole, OPTIONS));
      assertThat(result.jvms()).hasSize(4);
      assertThat(result.rmse()).isPresent();
    }
  }

  @Test
  void aWorkerThatStaysAwayIsNamedAndTheOthersFinish() throws Exception {
    try (Workers workers = new Workers();
        Cluster cluster =
            Cluster.listen(
                ClusterOptions.defaults().withWait(Duration.ofSeconds(2)), 1, notes::add)) {
      Future<?> leaving = workers.start(cluster.address(), east);
      awaitNote("joined");
      Network network = cluster.read(NetworkFiles.in(folder).withMeasurements(west));
      Result result = cluster.start(network, OPTIONS, progress -> leaving.cancel(true)).await();

      assertThat(result.stop()).isEqualTo(Stop.CLUSTER_LOST);
      assertThat(result.stopCause()).contains("worker 1", "east.csv");
      for (NodeResult node : result.nodes()) {
        boolean lost = isEastern(node.id()) && whole.readings(whole.indexOf(node.id())).size() > 0;
        if (node.status() != Status.ANCHOR && lost) {
          assertThat(node.reason()).contains("the worker that held its measurements was lost");
        } else if (node.status() != Status.ANCHOR && !isEastern(node.id())) {
          assertThat(node.status()).isEqualTo(Status.LOCALIZED);
          assertThat(node.error().orElseThrow()).isLessThan(5 * node.sigma().orElseThrow());
        }
      }
    }
  }

  @Test
  void aWorkersFixesTieANetworkThatHasNoAnchors() throws Exception {
    Path rough = folder.resolve("rough");
    Synthetic.write(
        Synthetic.generate(
            12,
            Map.of(
                "anchors",
                "0",
                "kinds",
                "fix+position",
                "axes",
                "level",
                "setups",
                "2",
                "masts",
                "1",
                "elongation",
                "3",
                "origin",
                "500,900,0")),
        rough);
    Path all = rough.resolve("measurements.csv");
    List<String> lines = Files.readAllLines(all);
    Predicate<String> held = line -> line.matches("n[0-3],.*");
    List<String> kept =
        lines.stream().filter(line -> held.test(line) || !line.contains(",fix,")).toList();
    Network expected = Mixloc.read(NetworkFiles.none().withMeasurements(Files.write(all, kept)));
    Path far =
        Files.write(
            rough.resolve("far.csv"),
            Stream.concat(Stream.of(lines.get(0)), kept.stream().filter(held)).toList());
    Files.write(all, kept.stream().filter(held.negate()).toList());

    try (Workers workers = new Workers();
        Cluster cluster = Cluster.listen(ClusterOptions.defaults(), 1, note -> {})) {
      workers.start(cluster.address(), far);
      Network network = cluster.read(NetworkFiles.none().withMeasurements(all));
      Result result = cluster.start(network, OPTIONS, progress -> {}).await();

      assertThat(result.count(Status.LOCALIZED)).isEqualTo(12);
      assertThat(result.nodes()).allMatch(node -> node.covariance().isPresent());
      Answers.assertAgree(result, Mixloc.solve(expected, OPTIONS.withEngine(Engine.SIM)));
    }
  }

  @Test
  void aNodesRowsMustBeInOneFile() throws Exception {
    try (Workers workers = new Workers();
        Cluster cluster = Cluster.listen(ClusterOptions.defaults(), 1, note -> {})) {
      Future<?> worker = workers.start(cluster.address(), east);
      Network network = cluster.read(NetworkFiles.in(folder).withMeasurements(east));
      assertThatThrownBy(cluster.start(network, OPTIONS, progress -> {})::await)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("has rows both in");
      cluster.close();
      assertThatThrownBy(worker::get).cause().isInstanceOf(ClusterException.class);
    }
  }

  private void awaitNote(String words) throws InterruptedException {
    String note;
    do {
      note = notes.take();
    } while (!note.contains(words));
  }

  private static boolean isEastern(String id) {
    return Integer.parseInt(id.substring(1)) >= FIRST_EASTERN;
  }

  private Path write(String name, List<String> lines, boolean eastern) throws IOException {
    Stream<String> rows =
        lines.stream().skip(1).filter(line -> isEastern(line.split(",")[0]) == eastern);
    return Files.write(folder.resolve(name), Stream.concat(Stream.of(lines.get(0)), rows).toList());
  }
}
