package org.mixloc.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.mixloc.cluster.ClusterFleet;
import org.mixloc.cluster.Crew;
import org.mixloc.cluster.Shares;
import org.mixloc.cluster.station.HostPort;
import org.mixloc.cluster.tls.Certificates;
import org.mixloc.cluster.worker.Worker;
import org.mixloc.files.NetworkReader;
import org.mixloc.fleet.EarlyStop;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.run.Launch;

/**
 * A cluster across machines, for one run: the coordinator calls {@link #listen}, and each worker
 * {@link #work}. For JVMs on one machine, {@link SolveOptions#withJvms} is all that it takes.
 *
 * <p>Bad addresses and certificates throw {@link InputException}; a side that never comes, or is
 * lost, throws {@link ClusterException}. Notes are lines for the user, given on any thread.
 */
public final class Cluster implements AutoCloseable {
  private final Crew crew;
  private final int workers;
  private final Duration wait;
  private final AtomicBoolean started = new AtomicBoolean();

  private Cluster(Crew crew, int workers, Duration wait) {
    this.crew = crew;
    this.workers = workers;
    this.wait = wait;
  }

  /** Opens the coordinator's socket for this many workers, and returns without waiting for them. */
  public static Cluster listen(ClusterOptions options, int workers, Consumer<String> notes) {
    if (workers < 1) {
      throw new InputException("the number of workers is " + workers + "; it must be 1 or more");
    }
    return new Cluster(Crew.listening(options.endpoint(), notes), workers, options.patience());
  }

  /**
   * Lends this JVM to the coordinator at {@code HOST:PORT}, and returns when its run has ended.
   * Interrupting the thread makes the worker leave.
   *
   * @param files {@link NetworkFiles#none()}, or measurements whose nodes this worker is to host
   */
  public static void work(
      String coordinator, ClusterOptions options, NetworkFiles files, Consumer<String> notes) {
    Worker.serve(
        HostPort.parse("--join", coordinator),
        options.endpoint(),
        options.patience(),
        files,
        notes);
  }

  /**
   * Makes a new cluster's certificates. With hosts, a member can be dialled only as one of them.
   */
  public static void writeCertificates(Path folder, List<String> hosts) {
    Certificates.write(folder, hosts);
  }

  /** What workers must dial, as {@code HOST:PORT}. */
  public String address() {
    return crew.address().toString();
  }

  /**
   * Reads the coordinator's files, which need not include measurements, then waits for the workers.
   * Of the rows that they hold, the network has the links alone.
   */
  public Network read(NetworkFiles files) {
    return NetworkReader.read(
        files, (network, dimension) -> await(() -> {}).addTo(network, dimension));
  }

  /** Starts the run once the workers have come, as {@link Mixloc#start} does. It dismisses them. */
  public Run start(Network network, SolveOptions options, Consumer<Progress> listener) {
    if (options.jvms() > 1 || options.engine() == Engine.SIM) {
      throw new InputException(
          "a run on workers takes neither --jvms nor --engine sim; drop that, or --listen");
    }
    if (started.getAndSet(true)) {
      throw new IllegalStateException("a cluster serves one run");
    }
    return Launch.startOn(
        watchdog -> new ClusterFleet(crew, await(watchdog), wait, network, options),
        network,
        options,
        listener);
  }

  /** Dismisses the workers and closes the socket, unless the run has. */
  @Override
  public void close() {
    crew.close();
  }

  private Shares await(Runnable watchdog) {
    try {
      return crew.await(workers, wait, watchdog);
    } catch (EarlyStop early) {
      throw new ClusterException("before all workers had come, " + early.getMessage());
    }
  }
}
