package org.mixloc.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Cluster;
import org.mixloc.api.ClusterOptions;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.Run;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.api.Synthetic;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

@Timeout(300)
class RejoiningTest {

  /** Marks the coordinator's own lines among those of its log. */
  private static final String TOLD = "told ";

  @TempDir Path folder;

  @Test
  void aWorkerWithItsOwnRowsOutlivesAKilledCoordinatorAndTheRunGoesOn() throws Exception {
    Synthetic.write(Synthetic.generate(125, Map.of("anchors", "20")), folder);
    Result alone =
        Mixloc.solve(
            Mixloc.read(NetworkFiles.in(folder)),
            SolveOptions.defaults().withFineCovariance(false));
    Path rows = Files.move(folder.resolve("measurements.csv"), folder.resolve("held.csv"));
    Process doomed =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Doomed.class.getName(),
                folder.toString())
            .start();
    try (Workers workers = new Workers();
        BufferedReader output = doomed.inputReader()) {
      Iterator<String> told =
          output
              .lines()
              .filter(line -> line.startsWith(TOLD))
              .map(line -> line.substring(TOLD.length()))
              .iterator();
      String address = told.next();
      Future<?> worker = workers.start(address, rows);
      long sigmaRound = Long.parseLong(told.next());
      doomed.destroyForcibly().onExit().join();

      try (Cluster again =
          Cluster.listen(ClusterOptions.defaults().withListen(address), 1, note -> {})) {
        Result result =
            again
                .start(again.read(NetworkFiles.in(folder)), options(folder), progress -> {})
                .await();

        assertThat(result.resumedFromRound()).hasValue(sigmaRound - 1);
        Answers.assertAgree(result, alone);
      }
      worker.get();
    } finally {
      doomed.destroyForcibly();
    }
  }

  @Test
  void aWorkerWaitsForACoordinatorThatWasInterrupted() throws Exception {
    Network network = Synthetic.generate(40, Map.of());
    try (Workers workers = new Workers()) {
      Cluster first = Cluster.listen(ClusterOptions.defaults(), 1, note -> {});
      String address = first.address();
      Future<?> worker = workers.start(address, ClusterOptions.defaults());
      CompletableFuture<Run> run = new CompletableFuture<>();
      Consumer<Progress> cancelOncePolishing =
          progress -> {
            if (progress.phase().equals("polish")) {
              run.join().cancel();
            }
          };
      run.complete(first.start(network, options(folder), cancelOncePolishing));
      assertThat(run.join().await().stop()).isEqualTo(Stop.INTERRUPTED);

      try (Cluster again =
          Cluster.listen(ClusterOptions.defaults().withListen(address), 1, note -> {})) {
        Result result = again.start(network, options(folder), progress -> {}).await();

        assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
        assertThat(result.resumedFromRound()).isPresent();
      }
      worker.get();
    }
  }

  private static SolveOptions options(Path folder) {
    return SolveOptions.defaults()
        .withFineCovariance(false)
        .withCheckpoint(folder.resolve("saved"));
  }

  /**
   * A coordinator that gives its address, and then the round in which it stays until it is killed.
   */
  static final class Doomed {
    public static void main(String[] arguments) {
      Path folder = Path.of(arguments[0]);
      Cluster cluster = Cluster.listen(ClusterOptions.defaults(), 1, note -> {});
      System.out.println(TOLD + cluster.address());
      cluster.start(
          cluster.read(NetworkFiles.in(folder)),
          options(folder),
          progress -> {
            if (progress.phase().equals("sigma")) {
              System.out.println(TOLD + progress.round());
              ProcessHandle.current().parent().orElseThrow().onExit().join();
            }
          });
    }
  }
}
