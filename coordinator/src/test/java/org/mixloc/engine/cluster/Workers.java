package org.mixloc.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.mixloc.api.Cluster;
import org.mixloc.api.ClusterOptions;
import org.mixloc.network.NetworkFiles;

/** Workers on threads of this JVM, each with an actor system and a loopback socket of its own. */
final class Workers implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Future<?> start(String coordinator, ClusterOptions options) {
    return threads.submit(
        () -> Cluster.work(coordinator, options, NetworkFiles.none(), note -> {}));
  }

  Future<?> start(String coordinator, Path measurements) {
    NetworkFiles files = NetworkFiles.none().withMeasurements(measurements);
    return threads.submit(
        () -> Cluster.work(coordinator, ClusterOptions.defaults(), files, note -> {}));
  }

  @Override
  public void close() throws InterruptedException {
    threads.shutdownNow();
    assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }
}
