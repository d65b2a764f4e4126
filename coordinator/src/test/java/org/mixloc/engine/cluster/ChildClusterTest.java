package org.mixloc.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.parallel.Isolated;
import org.mixloc.api.Jvm;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.network.Network;

/** Clusters of real processes on loopback. */
@Timeout(300)
@Isolated("it counts and kills the processes that this JVM has started")
class ChildClusterTest {
  private static final Network NETWORK = Synthetic.generate(400, Map.of());
  private static final SolveOptions THREE_JVMS =
      SolveOptions.defaults().withFineCovariance(false).withJvms(3);

  @Test
  void threeJvmsShareTheNodesAndAgreeWithOne() {
    Result result = Mixloc.solve(NETWORK, THREE_JVMS);

    Answers.assertAgree(result, alone(NETWORK));
    assertThat(result.jvms()).extracting(Jvm::pid).hasSize(3).doesNotHaveDuplicates();
    assertThat(result.jvms()).allSatisfy(jvm -> assertThat(jvm.nodes()).isBetween(100, 168));
    assertThat(result.traffic().remote()).isBetween(1L, result.traffic().sent() / 4);
    assertThat(result.traffic().dropped()).isZero();
    assertThat(children()).isEmpty();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theCoordinatorAloneFinishesAfterOneWorkerIsKilledAndOneFreezes() {
    AtomicBoolean frozen = new AtomicBoolean();
    Consumer<Progress> freezer =
        progress -> {
          if (progress.events().stream().anyMatch(event -> event.endsWith("was killed"))
              && !frozen.getAndSet(true)) {
            children().forEach(ChildClusterTest::freeze);
          }
        };
    Network network = Synthetic.generate(64, Map.of());
    Result result = Mixloc.start(network, THREE_JVMS.withFaults("kill-jvm=1@20"), freezer).await();

    Answers.assertAgree(result, alone(network));
    assertThat(result.faults()).containsEntry("kill-jvm", 1L);
    assertThat(result.warnings()).anyMatch(warning -> warning.endsWith("stopped answering"));
    assertThat(result.jvms()).extracting(Jvm::nodes).containsExactly(64, 0, 0);
    assertThat(children()).isEmpty();
  }

  @Test
  void aWorkerEndsWhenItsCoordinatorIsKilled() throws IOException {
    Process coordinator =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Doomed.class.getName())
            .redirectErrorStream(true)
            .start();
    List<ProcessHandle> workers;
    try (BufferedReader output = coordinator.inputReader()) {
      assertThat(output.lines().anyMatch("running"::equals)).isTrue();
      workers = coordinator.children().toList();
    } finally {
      coordinator.destroyForcibly().onExit().join();
    }
    assertThat(workers).hasSize(1);
    // An orphan that nobody reaps stays in the process table, but has no command any more.
    while (workers.get(0).info().command().isPresent()) {
      workers.get(0).onExit().completeOnTimeout(null, 100, TimeUnit.MILLISECONDS).join();
      assertThat(Thread.interrupted()).as("the worker is still there").isFalse();
    }
  }

  /** A coordinator that says when its run is under way, and then waits for its parent. */
  static final class Doomed {
    public static void main(String[] unused) {
      Mixloc.start(
          Synthetic.generate(30, Map.of()),
          SolveOptions.defaults().withFineCovariance(false).withJvms(2),
          progress -> {
            System.out.println("running");
            ProcessHandle.current().parent().orElseThrow().onExit().join();
          });
    }
  }

  private static Result alone(Network network) {
    return Mixloc.solve(network, THREE_JVMS.withJvms(1));
  }

  private static List<ProcessHandle> children() {
    return ProcessHandle.current().children().filter(ProcessHandle::isAlive).toList();
  }

  private static void freeze(ProcessHandle child) {
    try {
      new ProcessBuilder("sh", "-c", "kill -STOP " + child.pid()).start().onExit().join();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
