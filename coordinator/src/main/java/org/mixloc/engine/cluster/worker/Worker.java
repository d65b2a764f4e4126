package org.mixloc.engine.cluster.worker;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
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
import org.mixloc.checkpoint.NetworkDigest;
import org.mixloc.engine.cluster.member.ClusterFailure;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.engine.cluster.member.MemberSystem;
import org.mixloc.engine.cluster.member.PortProbe;
import org.mixloc.engine.cluster.member.Router;
import org.mixloc.engine.cluster.tls.Tls;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.engine.cluster.wire.Signal;
import org.mixloc.files.NetworkReader;
import org.mixloc.network.InputException;
import org.mixloc.network.Links;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Readings;

/**
 * Lends a JVM to one run. If the coordinator is lost and the run has a checkpoint, it waits for the
 * next start of it.
 */
public final class Worker implements Router.Owner {
  /** How long the coordinator may be silent. It gives a worker up sooner than this. */
  public static final int PATIENCE_TICKS = 40;

  /** After this much silence it asks whether another coordinator has taken the address. */
  private static final int TICKS_BEFORE_ASKING = 4;

  /** Unanswered hellos after which the worker looks for the cause, and after which it gives up. */
  private static final int HELLOS_BEFORE_EXAMINING = 8;

  private static final int MOST_HELLOS = 50;

  private final MemberSystem memberSystem;
  private final Router router;
  private final ClusterMessage.Roster roster;
  private final CompletableFuture<Signal> answer = new CompletableFuture<>();

  /** Why the work ended; empty if the run did. */
  private final CompletableFuture<String> end = new CompletableFuture<>();

  /** Whether a lost coordinator may come back. Until the run has begun, nobody can tell. */
  private volatile boolean mayReturn = true;

  private boolean begun;
  private String coordinatorPath = "";
  private int patienceTicks = PATIENCE_TICKS;
  private long toldDrops;

  Worker(MemberSystem memberSystem, @Nullable Network rows, String file) {
    this.memberSystem = memberSystem;
    router = memberSystem.router();
    roster =
        rows == null
            ? new ClusterMessage.Roster("", 0, List.of(), List.of(), "")
            : roster(rows, file);
    memberSystem.open(this, rows, part -> null);
  }

  /**
   * Finds the coordinator, works for it, and returns when its run has ended.
   *
   * @param files with measurements if this worker brings its own
   */
  public static void serve(
      HostPort coordinator,
      Endpoint endpoint,
      Duration wait,
      NetworkFiles files,
      Consumer<String> notes) {
    endpoint.check(List.of(coordinator));
    Network rows =
        files.measurements().isEmpty() ? null : NetworkReader.read(files.withoutAnchors());
    if (rows != null) {
      // Numbers alone fit either dimension, and only the coordinator's anchors say which it is.
      String assumed = roster(rows, "").dimension() == 0 ? " in 3-D" : "";
      rows.provenance()
          .ifPresent(read -> notes.accept("read " + read.summary().replaceFirst(assumed, "")));
      rows.warnings().forEach(warning -> notes.accept("warning: " + warning));
    }
    String file = files.measurements().map(Path::toString).orElse("");
    try {
      notes.accept("looking for the coordinator at " + coordinator);
      long since = System.nanoTime();
      boolean rejoining = false;
      while (true) {
        PortProbe.Route route = PortProbe.await(coordinator, wait, since);
        // A member of a Pekko Cluster can join no other, so each start needs a new actor system.
        try (MemberSystem memberSystem =
            new MemberSystem(MemberSystem.PUBLIC_NAME, endpoint, route.own())) {
          Worker worker = new Worker(memberSystem, rows, file);
          try {
            List<HostPort> spellings = List.of(coordinator, route.coordinator());
            int jvm = worker.greet(spellings, endpoint.tls(), MemberSystem.version());
            notes.accept("joined as worker " + jvm);
          } catch (ClusterFailure unanswered) {
            // The port of a coordinator that is ending, or frozen, still takes connections.
            if (rejoining && Duration.ofNanos(System.nanoTime() - since).compareTo(wait) < 0) {
              continue;
            }
            throw unanswered;
          }
          String problem = worker.work();
          if (problem.isEmpty()) {
            return;
          } else if (!worker.mayReturn) {
            throw new ClusterFailure(problem);
          }
          notes.accept(problem + "; waiting " + wait.toMillis() / 1e3 + " s for the coordinator");
          since = System.nanoTime();
          rejoining = true;
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new ClusterFailure("the worker was interrupted");
    }
  }

  @Override
  public void onGreeting(Signal greeting) {
    if (greeting instanceof Signal.Welcome welcome && !answer.isDone()) {
      coordinatorPath = welcome.router();
      router.become(welcome.jvm());
      router.connect(Router.COORDINATOR, memberSystem.resolve(welcome.router()));
      router.send(Router.COORDINATOR, roster);
      memberSystem
          .cluster()
          .join(ActorPaths.fromString(welcome.router().replaceFirst("#.*", "")).address());
    }
    if (!(greeting instanceof Signal.Hello)) {
      answer.complete(greeting);
    }
  }

  @Override
  public void onMessage(int from, ClusterMessage message) {
    if (message instanceof ClusterMessage.Directory directory) {
      patienceTicks = directory.patienceTicks();
      begun = true;
      mayReturn = directory.resumable();
    } else if (message instanceof ClusterMessage.Farewell farewell) {
      mayReturn = mayReturn && begun;
      end.complete(farewell.problem());
    }
  }

  @Override
  public void onTick() {
    int silentTicks = router.silentTicks(Router.COORDINATOR);
    if (silentTicks > 0 && silentTicks % TICKS_BEFORE_ASKING == 0) {
      memberSystem.ifStartedAgain(
          coordinatorPath,
          Router.TICK.multipliedBy(PATIENCE_TICKS),
          () -> end.complete("the coordinator has started again"));
    }
    if (silentTicks > patienceTicks) {
      end.complete(
          "the coordinator has been silent for %s s: it died, is cut off, or has given this worker up"
              .formatted(Router.TICK.multipliedBy(patienceTicks).toSeconds()));
    }
    long drops = router.dropped();
    if (drops != toldDrops) {
      toldDrops = drops;
      router.send(Router.COORDINATOR, new ClusterMessage.Drops(drops));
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
            version,
            memberSystem.routerPath(),
            memberSystem.self().longUid(),
            ProcessHandle.current().pid());
    HostPort address = spellings.get(0);
    String hint = "";
    for (int sent = 0; sent < MOST_HELLOS; sent++) {
      spellings.stream()
          .distinct()
          .forEach(spelling -> memberSystem.routerAt(spelling).accept(hello));
      Signal given = within(answer);
      if (given instanceof Signal.Welcome welcome) {
        return welcome.jvm();
      } else if (given instanceof Signal.Refusal refusal) {
        throw new InputException(
            "the coordinator at " + address + " refused this worker: " + refusal.reason());
      } else if (sent == HELLOS_BEFORE_EXAMINING || !hint.isEmpty()) {
        // A refusal that cuts into the handshake looks like no TLS at all, so a hint is rechecked.
        hint = PortProbe.examine(address, tls);
      }
    }
    throw new ClusterFailure(
        "%s takes connections but does not answer; %s"
            .formatted(
                address,
                hint.isEmpty()
                    ? "check that it is a mixloc coordinator, that --join is spelled as its --listen, and that it can reach this worker at "
                        + memberSystem.self().address().hostPort().replaceFirst(".*@", "")
                    : hint));
  }

  /** Waits while the actors work, and says what ended that; nothing if the run did. */
  String work() throws InterruptedException {
    String problem = null;
    try {
      while (problem == null) {
        problem = within(end);
        if (problem == null && memberSystem.isTerminated()) {
          problem = "the cluster has removed this worker, which was silent or cut off for too long";
        }
      }
    } catch (InterruptedException interrupted) {
      router.sayFarewell(List.of(Router.COORDINATOR), "interrupted");
      throw interrupted;
    }
    return problem;
  }

  /** The future's value, if it has one within a tick. */
  private static <T> @Nullable T within(CompletableFuture<T> future) throws InterruptedException {
    try {
      return future.get(Router.TICK.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException notYet) {
      return null;
    } catch (ExecutionException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static ClusterMessage.Roster roster(Network rows, String file) {
    List<Readings> readings = IntStream.range(0, rows.size()).mapToObj(rows::readings).toList();
    boolean vectors =
        readings.stream()
            .anyMatch(
                own -> IntStream.range(0, own.size()).anyMatch(row -> own.kind(row).isVector()));
    return new ClusterMessage.Roster(
        file,
        vectors ? rows.dimension() : 0,
        IntStream.range(0, rows.size()).mapToObj(rows::id).toList(),
        IntStream.range(0, rows.size()).mapToObj(node -> targets(rows, node)).toList(),
        NetworkDigest.of(rows));
  }

  /** A node that has a fix names itself too. */
  private static int[] targets(Network rows, int node) {
    return IntStream.concat(
            Arrays.stream(Links.targets(rows.readings(node))),
            IntStream.of(node).filter(rows::isTied))
        .toArray();
  }
}
