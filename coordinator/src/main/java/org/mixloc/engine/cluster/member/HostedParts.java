package org.mixloc.engine.cluster.member;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.engine.cluster.wire.Signal;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;
import org.mixloc.runtime.actor.PartActor;
import org.mixloc.runtime.actor.PartHost;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.link.Purpose;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.PartSeed;

/** The parts in this JVM, and the way from them to all others. */
final class HostedParts implements PartHost {
  /** Past this backlog for one JVM, batches that the protocol can do without are dropped. */
  private static final long MOST_BACKLOG_BYTES = 128L << 20;

  private final Router router;
  private final HostedTracks tracks;
  private final @Nullable Network rows;
  private final Function<String, Consumer<Signal>> resolver;
  private final Map<Integer, ActorRef<PartSeed>> entities = new ConcurrentHashMap<>();
  private final Map<Integer, ActorRef<PartActor.Message>> parts = new ConcurrentHashMap<>();
  private volatile int[] jvmOfPart = {};
  private volatile boolean linksResend;

  /** The number in the whole network of each node of {@link #rows}; both are in the ids' order. */
  private int[] numbering = {};

  HostedParts(
      Router router,
      @Nullable Network rows,
      Function<String, Consumer<Signal>> resolver,
      HostedTracks tracks) {
    this.tracks = tracks;
    this.router = router;
    this.rows = rows;
    this.resolver = resolver;
  }

  /** Handles a message if it is meant for the parts alone, and says whether it was. */
  boolean take(ClusterMessage message) {
    if (message instanceof ClusterMessage.Route route) {
      requireNonNull(parts.get(route.part())).tell(new PartActor.Route(route.batch()));
    } else if (message instanceof ClusterMessage.Obey obey) {
      PartActor.Obey order = new PartActor.Obey(obey.order());
      parts.values().forEach(part -> part.tell(order));
    } else if (message instanceof ClusterMessage.Plant plant) {
      PartSeed seed = plant.seed();
      if (plant.held()) {
        Arrays.setAll(seed.rows(), local -> ownRows(seed.layout().nodes()[local]));
      }
      requireNonNull(entities.get(seed.layout().part())).tell(seed);
    } else if (message instanceof ClusterMessage.Numbering numbers) {
      numbering = numbers.nodes();
    } else {
      if (message instanceof ClusterMessage.Directory directory) {
        follow(directory);
      }
      return tracks.take(message);
    }
    return true;
  }

  void located(int part, ActorRef<PartSeed> entity) {
    entities.put(part, entity);
    router.send(Router.COORDINATOR, new ClusterMessage.Located(part));
  }

  void planted(PartSeed seed, ActorRef<PartActor.Message> actor) {
    linksResend = seed.faults().touchLinks();
    parts.put(seed.layout().part(), actor);
    router.send(Router.COORDINATOR, new ClusterMessage.Planted(seed.layout().part()));
  }

  @Override
  public void send(int part, Batch batch) {
    int jvm = jvmOfPart[part];
    if (router.backlog(jvm) > MOST_BACKLOG_BYTES && isExpendable(batch)) {
      router.countDrops(batch.size());
    } else {
      router.send(jvm, new ClusterMessage.Route(part, batch));
    }
  }

  @Override
  public boolean isRemote(int part) {
    return jvmOfPart[part] != router.self();
  }

  @Override
  public void report(PartReport report) {
    router.send(Router.COORDINATOR, new ClusterMessage.Reported(report));
  }

  @Override
  public void fail(Throwable failure) {
    router.fail(failure);
  }

  /** Rounds wait for each other, so only free-running and resending nodes can outrun the wire. */
  private boolean isExpendable(Batch batch) {
    boolean[] allState = {true};
    batch.forEach(
        (link, purpose, version, payload, offset, length) ->
            allState[0] &= purpose == Purpose.STATE);
    return batch.closes() == Batch.OPEN && (linksResend || allState[0]);
  }

  private Readings ownRows(int node) {
    return requireNonNull(rows)
        .readings(Arrays.binarySearch(numbering, node))
        .renumbered(own -> numbering[own]);
  }

  private void follow(ClusterMessage.Directory directory) {
    for (int jvm = 0; jvm < directory.routers().size(); jvm++) {
      String path = directory.routers().get(jvm);
      if (path.isEmpty()) {
        router.disconnect(jvm);
      } else if (jvm != router.self()) {
        router.connect(jvm, resolver.apply(path));
      }
    }
    jvmOfPart = directory.jvmOfPart();
  }
}
