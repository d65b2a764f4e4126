package org.mixloc.cluster.station;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.mixloc.actor.PartActor;
import org.mixloc.actor.PartHost;
import org.mixloc.cluster.wire.Letter;
import org.mixloc.cluster.wire.Signal;
import org.mixloc.link.Batch;
import org.mixloc.link.Purpose;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;
import org.mixloc.part.PartReport;
import org.mixloc.part.PartSeed;

/** The parts in this JVM, and the way from them to all others. */
final class Hosting implements PartHost {
  /** Past this backlog for one JVM, batches that the protocol can do without are dropped. */
  private static final long MOST_BACKLOG_BYTES = 128L << 20;

  private final Post post;
  private final @Nullable Network rows;
  private final Function<String, Consumer<Signal>> resolver;
  private final Map<Integer, ActorRef<PartSeed>> entities = new ConcurrentHashMap<>();
  private final Map<Integer, ActorRef<PartActor.Message>> parts = new ConcurrentHashMap<>();
  private volatile int[] jvmOfPart = {};
  private volatile boolean linksResend;

  /** The number in the whole network of each node of {@link #rows}; both are in the ids' order. */
  private int[] numbering = {};

  Hosting(Post post, @Nullable Network rows, Function<String, Consumer<Signal>> resolver) {
    this.post = post;
    this.rows = rows;
    this.resolver = resolver;
  }

  /** Handles a letter if it is meant for the parts alone, and says whether it was. */
  boolean take(Letter letter) {
    if (letter instanceof Letter.Route route) {
      requireNonNull(parts.get(route.part())).tell(new PartActor.Route(route.batch()));
    } else if (letter instanceof Letter.Obey obey) {
      PartActor.Obey order = new PartActor.Obey(obey.order());
      parts.values().forEach(part -> part.tell(order));
    } else if (letter instanceof Letter.Plant plant) {
      PartSeed seed = plant.seed();
      if (plant.held()) {
        Arrays.setAll(seed.rows(), local -> ownRows(seed.layout().nodes()[local]));
      }
      requireNonNull(entities.get(seed.layout().part())).tell(seed);
    } else if (letter instanceof Letter.Numbering numbers) {
      numbering = numbers.nodes();
    } else {
      if (letter instanceof Letter.Directory directory) {
        follow(directory);
      }
      return false;
    }
    return true;
  }

  void located(int part, ActorRef<PartSeed> entity) {
    entities.put(part, entity);
    post.send(Post.COORDINATOR, new Letter.Located(part));
  }

  void planted(PartSeed seed, ActorRef<PartActor.Message> actor) {
    linksResend = seed.faults().touchLinks();
    parts.put(seed.layout().part(), actor);
    post.send(Post.COORDINATOR, new Letter.Planted(seed.layout().part()));
  }

  @Override
  public void send(int part, Batch batch) {
    int jvm = jvmOfPart[part];
    if (post.backlog(jvm) > MOST_BACKLOG_BYTES && isExpendable(batch)) {
      post.countDrops(batch.size());
    } else {
      post.send(jvm, new Letter.Route(part, batch));
    }
  }

  @Override
  public boolean isRemote(int part) {
    return jvmOfPart[part] != post.self();
  }

  @Override
  public void report(PartReport report) {
    post.send(Post.COORDINATOR, new Letter.Reported(report));
  }

  @Override
  public void fail(Throwable failure) {
    post.fail(failure);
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

  private void follow(Letter.Directory directory) {
    for (int jvm = 0; jvm < directory.posts().size(); jvm++) {
      String path = directory.posts().get(jvm);
      if (path.isEmpty()) {
        post.disconnect(jvm);
      } else if (jvm != post.self()) {
        post.connect(jvm, resolver.apply(path));
      }
    }
    jvmOfPart = directory.jvmOfPart();
  }
}
