package org.mixloc.cluster.worker;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.pekko.actor.ActorPaths;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.ClusterException;
import org.mixloc.cluster.station.Endpoint;
import org.mixloc.cluster.station.HostPort;
import org.mixloc.cluster.station.Post;
import org.mixloc.cluster.station.Station;
import org.mixloc.cluster.tls.Tls;
import org.mixloc.cluster.wire.Letter;
import org.mixloc.cluster.wire.Signal;
import org.mixloc.files.NetworkReader;
import org.mixloc.network.InputException;
import org.mixloc.network.Links;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Readings;

/** Lends a JVM to one run. It stops by itself when the run ends or the coordinator falls silent. */
public final class Worker implements Post.Owner {
  /** How long the coordinator may be silent. It gives a worker up sooner than this. */
  public static final int PATIENCE_TICKS = 40;

  /** Unanswered hellos after which the worker looks for the cause, and after which it gives up. */
  private static final int HELLOS_BEFORE_EXAMINING = 8;

  private static final int MOST_HELLOS = 50;

  private final Station station;
  private final Post post;
  private final Letter.Roster roster;
  private final CompletableFuture<Signal> answer = new CompletableFuture<>();

  /** Why the work ended; empty if the run did. */
  private final CompletableFuture<String> end = new CompletableFuture<>();

  private int patienceTicks = PATIENCE_TICKS;
  private long toldDrops;

  Worker(Station station, @Nullable Network rows, String file) {
    this.station = station;
    post = station.post();
    roster = rows == null ? new Letter.Roster("", 0, List.of(), List.of()) : roster(rows, file);
    station.open(this, rows, part -> null);
  }

  /**
   * Finds the coordinator, works for it, and returns when its run has ended.
   *
   * @param files with measurements if this worker brings its own
   */
  public static void serve(
      HostPort address,
      Endpoint endpoint,
      Duration wait,
      NetworkFiles files,
      Consumer<String> notes) {
    if (address.port() == 0) {
      throw new InputException(
          "--join is '" + address + "'; add the coordinator's port, as in " + address + ":7355");
    }
    HostPort coordinator = address.or(HostPort.LOOPBACK);
    endpoint.check(coordinator);
    Network rows =
        files.measurements().isEmpty() ? null : NetworkReader.read(files.withoutAnchors());
    if (rows != null) {
      rows.warnings().forEach(warning -> notes.accept("warning: " + warning));
    }
    try {
      notes.accept("looking for the coordinator at " + coordinator);
      Approach.Route route = Approach.await(coordinator, wait);
      try (Station station = new Station(Station.PUBLIC_NAME, endpoint, route.own())) {
        Worker worker =
            new Worker(station, rows, files.measurements().map(Path::toString).orElse(""));
        int jvm =
            worker.greet(
                List.of(coordinator, route.coordinator()), endpoint.tls(), Station.VERSION);
        notes.accept("joined as worker " + jvm);
        worker.work();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new ClusterException("the worker was interrupted");
    }
  }

  @Override
  public void onGreeting(Signal greeting) {
    if (greeting instanceof Signal.Welcome welcome && !answer.isDone()) {
      post.become(welcome.jvm());
      post.connect(Post.COORDINATOR, station.resolve(welcome.post()));
      post.send(Post.COORDINATOR, roster);
      station
          .cluster()
          .join(ActorPaths.fromString(welcome.post().replaceFirst("#.*", "")).address());
    }
    if (!(greeting instanceof Signal.Hello)) {
      answer.complete(greeting);
    }
  }

  @Override
  public void onLetter(int from, Letter letter) {
    if (letter instanceof Letter.Directory directory) {
      patienceTicks = directory.patienceTicks();
    } else if (letter instanceof Letter.Farewell farewell) {
      end.complete(farewell.problem());
    }
  }

  @Override
  public void onTick() {
    if (post.silentTicks(Post.COORDINATOR) > patienceTicks) {
      end.complete(
          "the coordinator has been silent for %s s: it died, is cut off, or has given this worker up"
              .formatted(Post.TICK.multipliedBy(patienceTicks).toSeconds()));
    }
    long drops = post.dropped();
    if (drops != toldDrops) {
      toldDrops = drops;
      post.send(Post.COORDINATOR, new Letter.Drops(drops));
    }
  }

  /**
   * Says hello until it is welcomed, and gives its number. Artery answers only to the spelling of
   * its address that it was started with, so each spelling is tried.
   */
  int greet(List<HostPort> spellings, Optional<Tls> tls, String version)
      throws InterruptedException {
    Signal hello =
        new Signal.Hello(
            version, station.postPath(), station.self().longUid(), ProcessHandle.current().pid());
    HostPort address = spellings.get(0);
    String hint = "";
    for (int sent = 0; sent < MOST_HELLOS; sent++) {
      spellings.stream().distinct().forEach(spelling -> station.postAt(spelling).accept(hello));
      Signal given = within(answer);
      if (given instanceof Signal.Welcome welcome) {
        return welcome.jvm();
      } else if (given instanceof Signal.Refusal refusal) {
        throw new InputException(
            "the coordinator at " + address + " refused this worker: " + refusal.reason());
      } else if (sent == HELLOS_BEFORE_EXAMINING || !hint.isEmpty()) {
        // A refusal that cuts into the handshake looks like no TLS at all, so a hint is rechecked.
        hint = Approach.examine(address, tls);
      }
    }
    throw new ClusterException(
        "%s takes connections but does not answer; %s"
            .formatted(
                address,
                hint.isEmpty()
                    ? "check that it is a mixloc coordinator, that --join is spelled as its --listen, and that it can reach this worker at "
                        + station.self().address().hostPort().replaceFirst(".*@", "")
                    : hint));
  }

  /** Waits for the end of the run, while the actors work. */
  void work() throws InterruptedException {
    String problem = null;
    try {
      while (problem == null) {
        problem = within(end);
        if (problem == null && station.isTerminated()) {
          problem = "the cluster has removed this worker, which was silent or cut off for too long";
        }
      }
    } catch (InterruptedException interrupted) {
      post.sayFarewell(List.of(Post.COORDINATOR), "interrupted");
      throw interrupted;
    }
    if (!problem.isEmpty()) {
      throw new ClusterException(problem);
    }
  }

  /** The future's value, if it has one within a tick. */
  private static <T> @Nullable T within(CompletableFuture<T> future) throws InterruptedException {
    try {
      return future.get(Post.TICK.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException notYet) {
      return null;
    } catch (ExecutionException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static Letter.Roster roster(Network rows, String file) {
    List<Readings> readings = IntStream.range(0, rows.size()).mapToObj(rows::readings).toList();
    boolean vectors =
        readings.stream()
            .anyMatch(
                own -> IntStream.range(0, own.size()).anyMatch(row -> own.kind(row).isVector()));
    return new Letter.Roster(
        file,
        vectors ? rows.dimension() : 0,
        IntStream.range(0, rows.size()).mapToObj(rows::id).toList(),
        readings.stream().map(Links::targets).toList());
  }
}
