package org.mixloc.runtime.actor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Prefetch;
import org.mixloc.runtime.node.Node;

/**
 * The objects on the way from a part to each node's numbers. A turn would wait for them one after
 * another, so they are fetched together, for several nodes at a time; see {@link Prefetch}. Nothing
 * is read from them, and an entry that is stale or missing costs only time.
 */
final class Footprints {
  private static final int OF_ADDRESS = 2;
  private static final int OF_ACTOR = 10;

  private final @Nullable Object[] ofActors;
  private final Object[][] ofPrograms;

  Footprints(int nodes) {
    ofActors = new Object[OF_ACTOR * nodes];
    ofPrograms = new Object[nodes][];
    Arrays.fill(ofPrograms, new Object[0]);
  }

  void noteAddress(int local, ActorRef<?> address) {
    ofActors[OF_ACTOR * local] = address;
    ofActors[OF_ACTOR * local + 1] = Adapter.toClassic(address);
  }

  void noteActor(int local, ActorContext<?> context, NodeActor actor, Node node) {
    List<Object> objects = new ArrayList<>(List.of(context, actor, node));
    objects.addAll(ActorInnards.of(context));
    for (int at = 0; at < Math.min(objects.size(), OF_ACTOR - OF_ADDRESS); at++) {
      ofActors[OF_ACTOR * local + OF_ADDRESS + at] = objects.get(at);
    }
  }

  void noteProgram(int local, Object[] objects) {
    // Even storing the same array again would fetch it.
    if (ofPrograms[local] != objects) {
      ofPrograms[local] = objects;
    }
  }

  /** Fetches those of the first so many of these nodes. */
  void prefetch(int[] locals, int count) {
    double sum = 0;
    for (int at = 0; at < count; at++) {
      int first = OF_ACTOR * locals[at];
      sum += Prefetch.of(ofActors, first, first + OF_ACTOR) + ofPrograms[locals[at]].length;
    }
    for (int at = 0; at < count; at++) {
      Object[] objects = ofPrograms[locals[at]];
      sum += Prefetch.of(objects, 0, objects.length);
    }
    Prefetch.keep(sum);
  }
}
