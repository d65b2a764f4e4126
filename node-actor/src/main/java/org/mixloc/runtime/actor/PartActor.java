package org.mixloc.runtime.actor;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.pekko.actor.DeadLetterSuppression;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ChildFailed;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.mixloc.runtime.link.Mail;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.Part;
import org.mixloc.runtime.part.PartDriver;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;

/** Drives a {@link Part} in real time. Its nodes are its children, one actor each. */
public final class PartActor implements PartDriver {
  /** What a part's actor receives. */
  public sealed interface Message {}

  /** An order from the coordinator. */
  public record Obey(Order order) implements Message {}

  /** Mail from another part. */
  public record Deliver(Mail mail) implements Message {}

  private record Task(Runnable work) implements Message, DeadLetterSuppression {}

  /** Mixloc's own dispatcher and mailbox, so that a caller's defaults do not apply. */
  public static final Props PROPS =
      DispatcherSelector.fromConfig("mixloc.dispatcher").withMailboxFromConfig("mixloc.mailbox");

  private final ActorContext<Message> context;
  private final ActorRef<Message> self;
  private final PartHost host;
  private final boolean supervised;
  private final Part part;
  private final long startNanos = System.nanoTime();

  private PartActor(ActorContext<Message> context, Seed seed, PartHost host) {
    this.context = context;
    this.host = host;
    self = context.getSelf();
    supervised = seed.faults().restartNodes();
    part = seed.grow(this);
  }

  public static Behavior<Message> create(Seed seed, PartHost host) {
    return Behaviors.setup(
        context -> Behaviors.receiveMessage(new PartActor(context, seed, host)::receive));
  }

  /** Why the actor of this part has ended, for the parent that watched it. */
  public static RuntimeException failureOf(Terminated ended, int part) {
    Throwable cause = ended instanceof ChildFailed failed ? failed.getCause() : null;
    Throwable root = cause;
    while (root != null && root.getCause() != null) {
      root = root.getCause();
    }
    return new IllegalStateException(
        "the actor of part " + part + (root == null ? " stopped" : " failed: " + root), cause);
  }

  private Behavior<Message> receive(Message message) {
    try {
      if (message instanceof Task task) {
        task.work().run();
      } else if (message instanceof Deliver deliver) {
        part.onMail(deliver.mail());
      } else {
        part.onOrder(((Obey) message).order());
      }
    } catch (CompletionException ofNode) {
      host.fail(requireNonNull(ofNode.getCause()));
    } catch (RuntimeException | Error failure) {
      host.fail(failure);
    }
    return Behaviors.same();
  }

  @Override
  public <Q, A> NodeRef.Restartable<Q, A> start(int number, Supplier<Function<Q, A>> node) {
    return new NodeActor<>("node " + number, node, supervised, context::spawnAnonymous);
  }

  @Override
  public void later(Runnable task) {
    self.tell(new Task(task));
  }

  @Override
  public void at(long micros, Runnable task) {
    long wait = micros - nowMicros();
    if (wait <= 0) {
      later(task);
    } else {
      // Pekko's timers are only this fine if a thread polls for them, in every run.
      // Whole milliseconds let messages that are due together share a batch.
      CompletableFuture.delayedExecutor((wait + 999) / 1_000, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> later(task));
    }
  }

  @Override
  public void report(PartReport report) {
    host.report(report);
  }

  @Override
  public void send(int to, Mail mail) {
    host.send(to, mail);
  }

  @Override
  public boolean isRemote(int other) {
    return host.isRemote(other);
  }

  @Override
  public long nowMicros() {
    return (System.nanoTime() - startNanos) / 1_000;
  }
}
