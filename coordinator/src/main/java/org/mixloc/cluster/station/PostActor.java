package org.mixloc.cluster.station;

import org.apache.pekko.actor.Dropped;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.eventstream.EventStream;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.mixloc.cluster.wire.Signal;

/**
 * The actor that all messages from other JVMs come to. It stays off the nodes' dispatcher, so that
 * a busy JVM still answers.
 */
final class PostActor {
  private enum Tick {
    NOW
  }

  private PostActor() {}

  static Behavior<Object> create(Post post) {
    return Behaviors.setup(
        context -> {
          context
              .getSystem()
              .eventStream()
              .tell(new EventStream.Subscribe<>(Dropped.class, context.getSelf().narrow()));
          return Behaviors.withTimers(
              timers -> {
                timers.startTimerWithFixedDelay(Tick.NOW, Post.TICK);
                return Behaviors.receiveMessage(message -> handle(post, message));
              });
        });
  }

  private static Behavior<Object> handle(Post post, Object message) {
    try {
      if (message instanceof Signal signal) {
        post.onSignal(signal);
      } else if (message instanceof Dropped dropped) {
        // A conduit counts its own pieces, and messages for a member that is gone are no loss.
        boolean counts =
            dropped.reason().contains("overflow") && !(dropped.message() instanceof Signal.Piece);
        post.countDrops(counts ? 1 : 0);
      } else {
        post.onTick();
      }
    } catch (RuntimeException | OutOfMemoryError failure) {
      post.fail(failure);
    }
    return Behaviors.same();
  }
}
