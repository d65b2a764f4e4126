package org.mixloc.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.cluster.ClusterBackend;
import org.mixloc.engine.cluster.Membership;
import org.mixloc.engine.cluster.Shares;
import org.mixloc.engine.cluster.member.ClusterFailure;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.engine.cluster.tls.Certificates;
import org.mixloc.engine.cluster.worker.Worker;
import org.mixloc.files.NetworkReader;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

/**
 * A cluster across machines, for one run: the coordinator calls {@link #listen}, and each worker
 * {@link #work}. For JVMs on one machine, {@link SolveOptions#withJvms} is all that it takes.
 *
 * <p>Bad addresses and certificates throw {@link InputException}; a side that never comes, or is
 * lost, throws {@link ClusterException}. Notes are lines for the user, given on any thread. A
 * callback that blocks holds up only later notes.
 */
public final class Cluster implements AutoCloseable {
  private final Membership membership;
  private final int workers;
  private final Duration wait;
  private final AtomicBoolean started = new AtomicBoolean();

  private Cluster(Membership membership, int workers, Duration wait) {
    this.membership = membership;
    this.workers = workers;
    this.wait = wait;
  }

  /** Opens the coordinator's socket for this many workers, and returns without waiting for them. */
  public static Cluster listen(ClusterOptions options, int workers, Consumer<String> notes) {
    if (workers < 1) {
      throw new InputException("the number of workers is " + workers + "; it must be 1 or more");
    }
    return new Cluster(
        Membership.listening(options.endpoint(), notes), workers, options.patience());
  }

  /**
   * Lends this JVM to the coordinator at {@code HOST:PORT}, and returns when its run has ended. If
   * the run has a checkpoint, it rejoins a coordinator that starts again. Interrupting the thread
   * makes the worker leave.
   *
   * @param files {@link NetworkFiles#none()}, or measurements whose nodes this worker is to host
   */
  public static void work(
      String coordinator, ClusterOptions options, NetworkFiles files, Consumer<String> notes) {
    try {
      Worker.serve(
          HostPort.ofJoin(coordinator), options.endpoint(), options.patience(), files, notes);
    } catch (ClusterFailure failure) {
      throw ClusterException.of(failure);
    }
  }

  /**
   * Makes a new cluster's certificates. With hosts, a member can be dialled only as one of them.
   */
  public static void writeCertificates(Path folder, List<String> hosts) {
    Certificates.write(folder, hosts);
  }

  /** What workers must dial, as {@code HOST:PORT}. */
  public String address() {
    return membership.address().toString();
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
    return StartedRun.start(
        network,
        options,
        listener,
        launch ->
            launch.runOn(
                watchdog ->
                    new ClusterBackend(
                        membership, await(watchdog), wait, network, options.settings())));
  }

  /** Dismisses the workers and closes the socket, unless the run has. */
  @Override
  public void close() {
    membership.close();
  }

  private Shares await(Runnable watchdog) {
    try {
      return membership.await(workers, wait, watchdog);
    } catch (ClusterFailure failure) {
      throw ClusterException.of(failure);
    } catch (EarlyStop early) {
      throw new ClusterException("before all workers had come, " + early.getMessage());
    }
  }
}
