package org.mixloc.engine.local;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Barrier;
import org.mixloc.plan.Plan;
import org.mixloc.runtime.actor.PartActor;
import org.mixloc.runtime.actor.PartHost;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;

/**
 * The coordinator's actor in one JVM: it seeds the parts, passes on orders and collects reports.
 */
final class CoordinatorActor extends AbstractBehavior<CoordinatorActor.Message> {
  sealed interface Message {}

  record Ask(Order order, CompletableFuture<List<PartReport>> answer) implements Message {}

  record Finish() implements Message {}

  private record Reported(PartReport report) implements Message {}

  private record Failed(Throwable failure) implements Message {}

  private final List<ActorRef<PartActor.Message>> parts = new ArrayList<>();
  private CompletableFuture<List<PartReport>> answer = new CompletableFuture<>();
  private @Nullable Barrier barrier;
  private @Nullable Throwable failure;

  private CoordinatorActor(ActorContext<Message> context, Plan plan) {
    super(context);
    PartHost host = new Host(context.getSelf(), parts);
    for (int part = 0; part < plan.parts(); part++) {
      Behavior<PartActor.Message> actor = PartActor.create(plan.seed(part), host);
      parts.add(context.spawn(actor, "part-" + part, DispatcherSelector.sameAsParent()));
    }
  }

  static Behavior<Message> create(Plan plan) {
    return Behaviors.setup(context -> new CoordinatorActor(context, plan));
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Reported.class, this::onReported)
        .onMessage(Ask.class, this::onAsk)
        .onMessage(Failed.class, this::onFailed)
        .onMessage(Finish.class, finish -> Behaviors.stopped())
        .build();
  }

  private Behavior<Message> onAsk(Ask ask) {
    answer = ask.answer();
    barrier = new Barrier(ask.order(), parts.size());
    if (failure != null) {
      answer.completeExceptionally(failure);
    }
    PartActor.Obey obey = new PartActor.Obey(ask.order());
    parts.forEach(part -> part.tell(obey));
    return this;
  }

  private Behavior<Message> onReported(Reported reported) {
    if (barrier != null) {
      barrier.add(reported.report());
      if (barrier.isComplete()) {
        answer.complete(barrier.reports());
      }
    }
    return this;
  }

  private Behavior<Message> onFailed(Failed failed) {
    failure = failed.failure();
    answer.completeExceptionally(failure);
    return this;
  }

  /** A part uses the list only after its first order, and by then the list is complete. */
  private record Host(ActorRef<Message> coordinator, List<ActorRef<PartActor.Message>> parts)
      implements PartHost {
    @Override
    public void send(int part, Batch batch) {
      parts.get(part).tell(new PartActor.Route(batch));
    }

    @Override
    public boolean isRemote(int part) {
      return false;
    }

    @Override
    public void report(PartReport report) {
      coordinator.tell(new Reported(report));
    }

    @Override
    public void fail(Throwable failure) {
      coordinator.tell(new Failed(failure));
    }
  }
}
