package org.mixloc.runtime.actor;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.mixloc.runtime.node.NodeRef;

/**
 * One node, of a solve or of a tracking run. Its mailbox runs on the thread that asks it, so the
 * answer is there at once, and is routed while it is still in the cache.
 */
public final class NodeActor<Q, A> extends ExtensibleBehavior<NodeActor.Ask<Q, A>>
    implements NodeRef<Q, A> {
  /** A request, and the place for its answer. */
  public record Ask<Q, A>(Q request, CompletableFuture<A> answer) {}

  private static final Props PROPS =
      DispatcherSelector.fromConfig("mixloc.node-dispatcher")
          .withMailboxFromConfig("mixloc.node-mailbox");

  private final String name;
  private final Function<Q, A> node;
  private final ActorRef<Ask<Q, A>> self;
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();

  /** Starts the node of this name, with a function that spawns an actor. */
  public NodeActor(
      String name,
      Function<Q, A> node,
      BiFunction<Behavior<Ask<Q, A>>, Props, ActorRef<Ask<Q, A>>> spawn) {
    this.name = name;
    this.node = node;
    self = spawn.apply(this, PROPS);
  }

  /** A failure is a bug, which a restart would only repeat, so it is thrown to whoever asks. */
  @Override
  public A ask(Q request) {
    CompletableFuture<A> answer = new CompletableFuture<>();
    self.tell(new Ask<>(request, answer));
    if (!answer.isDone()) {
      // The actor is still starting, or has been stopped from outside.
      CompletableFuture.anyOf(answer, stopped).join();
    }
    if (!answer.isDone()) {
      throw new IllegalStateException("the actor of " + name + " stopped");
    }
    return answer.join();
  }

  @Override
  public void stop() {
    Adapter.toClassic(self).tell(PoisonPill.getInstance(), null);
  }

  @Override
  public Behavior<Ask<Q, A>> receive(TypedActorContext<Ask<Q, A>> unused, Ask<Q, A> ask) {
    try {
      ask.answer.complete(node.apply(ask.request));
    } catch (RuntimeException | Error failure) {
      ask.answer.completeExceptionally(failure);
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Ask<Q, A>> receiveSignal(TypedActorContext<Ask<Q, A>> unused, Signal signal) {
    if (signal instanceof PostStop) {
      stopped.complete(null);
    }
    return Behaviors.same();
  }
}
