package org.mixloc.runtime.actor;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.mixloc.runtime.node.NodeRef;

/**
 * One node, of a solve or of a tracking run. Its mailbox runs on the thread that asks it, so the
 * answer is there at once, and is routed while it is still in the cache.
 */
public final class NodeActor<Q, A> implements NodeRef.Restartable<Q, A> {
  /** What the actor receives. */
  public sealed interface Message<Q, A> {}

  private record Ask<Q, A>(Q request, CompletableFuture<A> answer) implements Message<Q, A> {}

  private record Crash<Q, A>() implements Message<Q, A> {}

  /** The failure that a fault asks for. */
  private static final class Crashed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Crashed() {
      super("a fault has restarted this node", null, false, false);
    }
  }

  private static final Props PROPS =
      DispatcherSelector.fromConfig("mixloc.node-dispatcher")
          .withMailboxFromConfig("mixloc.node-mailbox");

  private final String name;
  private final ActorRef<Message<Q, A>> self;
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private final Supplier<Function<Q, A>> nodes;

  /** The caller makes it, so that a failure to do so is thrown to the caller. */
  private volatile Function<Q, A> next;

  /**
   * Starts the node of this name, with a function that spawns an actor.
   *
   * @param supervised whether faults may {@link #restart} it. A supervisor adds to the way of each
   *     message, so a run without such faults has none
   */
  public NodeActor(
      String name,
      Supplier<Function<Q, A>> node,
      boolean supervised,
      BiFunction<Behavior<Message<Q, A>>, Props, ActorRef<Message<Q, A>>> spawn) {
    this.name = name;
    nodes = node;
    next = node.get();
    Behavior<Message<Q, A>> fresh = Behaviors.setup(context -> new Running(next));
    SupervisorStrategy restart = SupervisorStrategy.restart().withLoggingEnabled(false);
    self =
        spawn.apply(
            supervised ? Behaviors.supervise(fresh).onFailure(Crashed.class, restart) : fresh,
            PROPS);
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
  public void restart() {
    next = nodes.get();
    self.tell(new Crash<>());
  }

  @Override
  public void stop() {
    Adapter.toClassic(self).tell(PoisonPill.getInstance(), null);
  }

  private final class Running extends ExtensibleBehavior<Message<Q, A>> {
    private final Function<Q, A> node;

    Running(Function<Q, A> node) {
      this.node = node;
    }

    @Override
    public Behavior<Message<Q, A>> receive(
        TypedActorContext<Message<Q, A>> unused, Message<Q, A> message) {
      if (!(message instanceof Ask<Q, A> ask)) {
        throw new Crashed();
      }
      try {
        ask.answer.complete(node.apply(ask.request));
      } catch (RuntimeException | Error failure) {
        ask.answer.completeExceptionally(failure);
      }
      return Behaviors.same();
    }

    @Override
    public Behavior<Message<Q, A>> receiveSignal(
        TypedActorContext<Message<Q, A>> unused, Signal signal) {
      if (signal instanceof PostStop) {
        stopped.complete(null);
      }
      return Behaviors.same();
    }
  }
}
