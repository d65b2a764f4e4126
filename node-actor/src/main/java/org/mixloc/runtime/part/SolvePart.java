package org.mixloc.runtime.part;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Step;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.link.Mail;
import org.mixloc.runtime.link.Mailroom;
import org.mixloc.runtime.link.PartLayout;
import org.mixloc.runtime.link.RoundMail;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;

/** Takes the nodes of a solve through rounds, and lets those that run freely do so. */
final class SolvePart implements Part {
  private final PartSeed seed;
  private final PartLayout layout;
  private final PartDriver driver;
  private final Mailroom mailroom;
  private final Answers answers;
  private final PartNodes nodes;
  private Epoch epoch = Epoch.NONE;
  private @Nullable Pacer pacer;
  private Order.@Nullable Round current;
  private int round;
  private long runRound;
  private boolean stepping;
  private long wakeMicros = Long.MAX_VALUE;
  private long wakes;

  SolvePart(PartSeed seed, PartDriver driver) {
    this.seed = seed;
    this.driver = driver;
    layout = seed.layout();
    mailroom =
        new Mailroom(
            layout,
            seed.faults(),
            seed.seed(),
            driver,
            (link, version, state) -> pacer().put(link, version, state));
    answers = new Answers(seed);
    nodes = new PartNodes(seed, driver, answers);
  }

  @Override
  public void onOrder(Order order) {
    boolean behind = false;
    List<SavedNode> saved = List.of();
    if (order instanceof Order.Round next) {
      current = next;
    } else if (order instanceof Order.Cut cut) {
      mailroom.partition(cut.side(), cut.micros());
    } else if (order instanceof Order.Log log) {
      nodes.expose(log.nodes());
    } else if (order instanceof Order.Load load) {
      nodes.load(load.byPart().get(layout.part()));
    } else if (order instanceof Order.Save save) {
      saved = nodes.save(save);
    } else if (order instanceof Order.Crash crash) {
      behind = nodes.crash(crash);
      if (behind || crash.forGood()) {
        begin(Epoch.NONE);
      } else if (pacer != null) {
        pacer.restart(crash.nodes());
      }
    } else {
      begin(order instanceof Order.Begin begin ? begin.epoch() : Epoch.NONE);
    }
    if (!(order instanceof Order.Round)) {
      report(order.number(), order instanceof Order.Halt ? 1 : 0, 0, saved, behind);
    }
    advance();
  }

  @Override
  public void onMail(Mail mail) {
    if (mail instanceof Batch batch && batch.epoch() == epoch.number()) {
      mailroom.take(batch);
      advance();
    }
  }

  private void onWake() {
    wakeMicros = Long.MAX_VALUE;
    mailroom.flush();
    if (pacer != null) {
      pacer.ring(driver.nowMicros());
    }
    if (!mailroom.resendOverdue() && current != null) {
      int number = current.number();
      int unanswered = mailroom.unanswered();
      begin(Epoch.NONE);
      report(number, 0, unanswered, List.of(), false);
    }
    advance();
  }

  /** Drops whatever is under way. */
  private void begin(Epoch next) {
    epoch = next;
    current = null;
    pacer = null;
    round = 0;
    stepping = false;
    mailroom.begin(next);
    answers.begin(next);
    nodes.begin(next);
  }

  private void advance() {
    Order.Round order = current;
    if (order != null && order.round() > round && mailroom.hasAllMail()) {
      start(order);
    }
    if (!stepping && mailroom.endRound() && order != null && order.round() == round) {
      current = null;
      if (order.steps().anyFreeRunning()) {
        pacer().run(byNode(order.steps()), order.earlier());
      } else {
        answers.traceAll(runRound, driver.nowMicros());
      }
      report(order.number(), order.sample() ? seed.sampleStride() : 0, 0, List.of(), false);
    }
    scheduleWake();
  }

  private void start(Order.Round order) {
    round = order.round();
    runRound = order.earlier() + 1;
    if (pacer != null) {
      pacer.stop(byNode(order.steps()));
    }
    RoundMail received = mailroom.beginRound(round, runRound);
    boolean[] onlyAwake = order.steps().onlyForAwake();
    for (int local = 0; local < layout.size(); local++) {
      int island = answers.islandOf(local);
      Step<?, ?> step = order.steps().of(island);
      if (step != null
          && (!onlyAwake[island] || answers.isAwake(local) || received.hasMail(local))) {
        Outbox answer = nodes.ask(local, new Envelope(epoch, round, step, received.inbox(local)));
        mailroom.sendRound(local, answer);
        answers.noteRound(local, step, answer);
      }
    }
    received.clear();
    stepping = true;
    afterStep(() -> stepping = false);
  }

  private void update(int local, Inbox news, boolean timer) {
    Outbox answer = nodes.ask(local, new Envelope(epoch, round, null, news, timer));
    afterStep(
        () -> {
          long now = driver.nowMicros();
          answers.noteEstimate(local, answer.estimate());
          answers.trace(pacer().round(local), now, local, answer.estimate());
          mailroom.sendState(local, answer, pacer().version(local), pacer().round(local));
          pacer().finished(local, answer, now);
        });
  }

  /** Goes on once a step's time has passed, unless the epoch has too. */
  private void afterStep(Runnable rest) {
    int number = epoch.number();
    driver.later(
        () -> {
          if (number == epoch.number()) {
            rest.run();
            advance();
          }
        });
  }

  private IntFunction<@Nullable Step<?, ?>> byNode(Steps steps) {
    return local -> steps.of(answers.islandOf(local));
  }

  private void scheduleWake() {
    boolean freeRunning = pacer != null && pacer.isRunning();
    if (mailroom.isPrompt() && !freeRunning) {
      return;
    }
    // A batch between JVMs costs as much as hundreds of updates, so it waits for those under way.
    boolean gathering = mailroom.isPrompt() && pacer().isUpdating();
    long links = gathering ? driver.nowMicros() + pacer().tickMicros() : mailroom.dueMicros();
    long due = freeRunning ? Math.min(links, pacer().dueMicros()) : links;
    if (due < wakeMicros) {
      wakeMicros = due;
      long wake = ++wakes;
      driver.at(
          due,
          () -> {
            if (wake == wakes) {
              onWake();
            }
          });
    }
  }

  private void report(
      int number, int stride, int unanswered, List<SavedNode> saved, boolean behind) {
    Activity activity =
        mailroom.isCarrying()
            ? Activity.ACTIVE
            : pacer == null ? Activity.SILENT : pacer.activity();
    driver.report(
        answers.report(
            number,
            mailroom.takeCounts(),
            stride,
            unanswered,
            saved,
            behind,
            activity,
            driver.nowMicros()));
  }

  private Pacer pacer() {
    if (pacer == null) {
      pacer = new Pacer(seed, epoch.absent(), this::update);
    }
    return pacer;
  }
}
