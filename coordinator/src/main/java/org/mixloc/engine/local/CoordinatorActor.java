package org.mixloc.engine.local;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Barrier;
import org.mixloc.runtime.actor.PartActor;
import org.mixloc.runtime.actor.PartHost;
import org.mixloc.runtime.link.Mail;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;

/**
 * The coordinator's actor in one JVM: it seeds the parts, passes on orders and collects reports.
 */
final class CoordinatorActor extends AbstractBehavior<CoordinatorActor.Message>
    implements PartHost {
  sealed interface Message {}

  record Ask(Order order, Consumer<List<PartReport>> answer) implements Message {}

  record Finish() implements Message {}

  private record Reported(PartReport report) implements Message {}

  private final List<ActorRef<PartActor.Message>> parts = new ArrayList<>();
  private final Consumer<Throwable> fail;
  private final ActorRef<Message> self;
  private Consumer<List<PartReport>> answer = reports -> {};
  private @Nullable Barrier barrier;

  private CoordinatorActor(
      ActorContext<Message> context, int count, IntFunction<Seed> seeds, Consumer<Throwable> fail) {
    super(context);
    this.fail = fail;
    self = context.getSelf();
    for (int part = 0; part < count; part++) {
      Behavior<PartActor.Message> actor = PartActor.create(seeds.apply(part), this);
      parts.add(context.spawn(actor, "part-" + part, PartActor.PROPS));
      context.watch(parts.get(part));
    }
  }

  /** It tells {@code fail}, on any thread, what has ended the run. */
  static Behavior<Message> create(int count, IntFunction<Seed> seeds, Consumer<Throwable> fail) {
    return Behaviors.setup(
        context -> {
          try {
            return new CoordinatorActor(context, count, seeds, fail);
          } catch (RuntimeException | Error failure) {
            fail.accept(failure);
            return Behaviors.stopped();
          }
        });
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Reported.class, this::onReported)
        .onMessage(Ask.class, this::onAsk)
        .onMessage(Finish.class, finish -> Behaviors.stopped())
        .onSignal(Terminated.class, this::onPartEnded)
        .build();
  }

  private Behavior<Message> onAsk(Ask ask) {
    answer = ask.answer();
    barrier = new Barrier(ask.order(), parts.size());
    PartActor.Obey obey = new PartActor.Obey(ask.order());
    parts.forEach(part -> part.tell(obey));
    return this;
  }

  private Behavior<Message> onReported(Reported reported) {
    if (barrier != null) {
      barrier.add(reported.report());
      if (barrier.isComplete()) {
        answer.accept(barrier.reports());
      }
    }
    return this;
  }

  private Behavior<Message> onPartEnded(Terminated ended) {
    fail.accept(
        PartActor.failureOf(
            ended, parts.indexOf(ended.getRef().<PartActor.Message>unsafeUpcast())));
    return Behaviors.stopped();
  }

  /** A part sends only after its first order, and by then the list is complete. */
  @Override
  public void send(int part, Mail mail) {
    parts.get(part).tell(new PartActor.Deliver(mail));
  }

  @Override
  public boolean isRemote(int part) {
    return false;
  }

  @Override
  public void report(PartReport report) {
    self.tell(new Reported(report));
  }

  @Override
  public void fail(Throwable failure) {
    fail.accept(failure);
  }
}
