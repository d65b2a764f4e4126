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
import org.mixloc.runtime.link.Mail;
import org.mixloc.runtime.link.Purpose;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.PartSeed;
import org.mixloc.runtime.part.Seed;

/** The parts in this JVM, and the way from them to all others. */
final class HostedParts implements PartHost {
  /** Past this backlog for one JVM, batches that the protocol can do without are dropped. */
  private static final long MOST_BACKLOG_BYTES = 128L << 20;

  private final Router router;

  private final @Nullable Network rows;
  private final Function<String, Consumer<Signal>> resolver;
  private final Map<Integer, ActorRef<Seed>> entities = new ConcurrentHashMap<>();
  private final Map<Integer, ActorRef<PartActor.Message>> parts = new ConcurrentHashMap<>();
  private volatile int[] jvmOfPart = {};
  private volatile boolean linksResend;

  /** The number in the whole network of each node of {@link #rows}; both are in the ids' order. */
  private int[] numbering = {};

  HostedParts(Router router, @Nullable Network rows, Function<String, Consumer<Signal>> resolver) {
    this.router = router;
    this.rows = rows;
    this.resolver = resolver;
  }

  /** Handles a message if it is meant for the parts alone, and says whether it was. */
  boolean take(ClusterMessage message) {
    if (message instanceof ClusterMessage.Route route) {
      requireNonNull(parts.get(route.part())).tell(new PartActor.Deliver(route.mail()));
    } else if (message instanceof ClusterMessage.Obey obey) {
      PartActor.Obey order = new PartActor.Obey(obey.order());
      parts.values().forEach(part -> part.tell(order));
    } else if (message instanceof ClusterMessage.Plant plant) {
      if (plant.held() && plant.seed() instanceof PartSeed seed) {
        Arrays.setAll(seed.rows(), local -> ownRows(seed.layout().nodes()[local]));
      }
      requireNonNull(entities.get(plant.seed().part())).tell(plant.seed());
    } else if (message instanceof ClusterMessage.Numbering numbers) {
      numbering = numbers.nodes();
    } else {
      if (message instanceof ClusterMessage.Directory directory) {
        follow(directory);
      }
      return false;
    }
    return true;
  }

  void located(int part, ActorRef<Seed> entity) {
    entities.put(part, entity);
    router.send(Router.COORDINATOR, new ClusterMessage.Located(part));
  }

  void planted(Seed seed, ActorRef<PartActor.Message> actor) {
    linksResend = seed.faults().touchLinks();
    parts.put(seed.part(), actor);
    router.send(Router.COORDINATOR, new ClusterMessage.Planted(seed.part()));
  }

  @Override
  public void send(int part, Mail mail) {
    int jvm = jvmOfPart[part];
    if (mail instanceof Batch batch
        && router.backlog(jvm) > MOST_BACKLOG_BYTES
        && isExpendable(batch)) {
      router.countDrops(batch.size());
    } else {
      router.send(jvm, new ClusterMessage.Route(part, mail));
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
