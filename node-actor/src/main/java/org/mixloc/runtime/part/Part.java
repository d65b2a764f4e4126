package org.mixloc.runtime.part;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Step;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.link.LinkEnds;
import org.mixloc.runtime.link.PartLayout;
import org.mixloc.runtime.link.Purpose;
import org.mixloc.runtime.link.Resender;
import org.mixloc.runtime.link.RoundMail;
import org.mixloc.runtime.link.Wire;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;

/**
 * Hosts some nodes, as a plain state machine. It routes their messages and never looks inside.
 *
 * <p>A round may start once the mail of the round before is complete. On sound links each adjacent
 * part marks its last batch. On faulty links a part reports only when all its messages have a
 * receipt, so the coordinator's next order itself says so.
 */
public final class Part {
  private static final double[] NO_WORDS = {};

  private final PartSeed seed;
  private final PartLayout layout;
  private final LinkEnds ends;
  private final PartDriver driver;
  private final boolean faulty;
  private final boolean limited;

  /** Whether messages just arrive, each on its own. */
  private final boolean ideal;

  private final long tickMicros;
  private final Wire wire;
  private final Resender resender;
  private final Answers answers;
  private final PartTrace trace;
  private final RoundMail[] mail = new RoundMail[2];
  private Epoch epoch = new Epoch(0, new BitSet());
  private NodeRecovery recovery;
  private @Nullable Pacer pacer;
  private Order.@Nullable Round current;
  private int round;
  private long runRound;
  private int computing;
  private boolean unclosed;

  private long wakeMicros = Long.MAX_VALUE;

  public Part(PartSeed seed, PartDriver driver) {
    this.seed = seed;
    this.driver = driver;
    layout = seed.layout();
    ends = LinkEnds.of(layout);
    faulty = seed.faults().touchLinks();
    limited = seed.faults().limitRadios();
    ideal = !faulty && !limited && !seed.faults().includes(Fault.BROADCAST);
    wire = new Wire(layout, ends, seed.faults(), seed.seed(), driver, this::receive);
    resender = new Resender(wire, seed.faults(), layout.links());
    answers = new Answers(layout.nodes());
    trace = new PartTrace(seed);
    tickMicros = seed.faults().tickMicros();
    recovery = new NodeRecovery(layout.nodes(), epoch, driver, answers);
  }

  public void onOrder(Order order) {
    boolean behind = false;
    if (order instanceof Order.Round next) {
      current = next;
    } else if (order instanceof Order.Cut cut) {
      wire.partition(cut.side(), cut.micros());
    } else if (order instanceof Order.Log log) {
      recovery.expose(log.nodes());
    } else if (order instanceof Order.Load load) {
      recovery.load(load.byPart().get(layout.part()));
    } else if (order instanceof Order.Save save) {
      recovery.beginSaving(save);
    } else if (order instanceof Order.Crash crash) {
      behind = recovery.crash(crash);
      if (behind || crash.forGood()) {
        standStill();
      } else if (pacer != null) {
        pacer.restart(crash.nodes());
      }
    } else if (order instanceof Order.Begin begin) {
      abandon(begin.epoch());
    } else {
      standStill();
    }
    if (!(order instanceof Order.Round) && !recovery.isSaving()) {
      report(order.number(), order instanceof Order.Halt ? 1 : 0, 0, behind);
    }
    advance();
  }

  /** Takes what a node saved on the order of this number. */
  public void onSaved(int local, int order, SavedNode saved) {
    if (recovery.noteSaved(local, order, saved)) {
      report(order, 0, 0, false);
    }
  }

  public void onBatch(Batch batch) {
    if (batch.epoch() == epoch.number()) {
      batch.deliver(this::mailOf, this::receive);
      if (batch.closes() != Batch.OPEN) {
        mailOf(batch.closes()).noteClosing();
      }
      advance();
    }
  }

  /** Takes a node's answer to the envelope that it was handed. */
  public void onAnswer(int local, Envelope envelope, Outbox answer) {
    if (envelope.epoch().number() != epoch.number()) {
      return;
    }
    if (envelope.step() == null) {
      takeUpdate(local, answer);
    } else {
      takeAnswer(local, answer);
      if (--computing == 0) {
        finishComputing();
      }
    }
    if (computing == 0) {
      advance();
    }
  }

  public void onWake() {
    wakeMicros = Long.MAX_VALUE;
    long now = driver.nowMicros();
    wire.flush();
    if (pacer != null) {
      pacer.ring(now);
    }
    resendOrGiveUp(now);
    advance();
  }

  /** Epoch 0 is no epoch: the part then ignores whatever is still under way. */
  private void standStill() {
    abandon(new Epoch(0, epoch.absent()));
  }

  private void abandon(Epoch next) {
    epoch = next;
    current = null;
    pacer = null;
    round = 0;
    computing = 0;
    unclosed = false;
    Arrays.setAll(mail, parity -> new RoundMail(layout, ends));
    wire.begin(next.number());
    resender.begin(0);
    answers.begin(next);
    recovery = new NodeRecovery(layout.nodes(), next, driver, answers);
  }

  private void advance() {
    Order.Round order = current;
    if (order != null && order.round() > round && hasAllMail()) {
      start(order);
    }
    if (unclosed && !wire.holdsRound()) {
      unclosed = false;
      wire.close(round);
    }
    boolean delivered = computing == 0 && !unclosed && resender.waiting() == 0;
    if (order != null && order.round() == round && delivered) {
      current = null;
      if (order.steps().anyFreeRunning()) {
        pacer().run(byNode(order.steps()), order.earlier());
      } else if (trace.wants(runRound)) {
        trace.addAll(runRound, driver.nowMicros(), answers);
      }
      report(order.number(), order.sample() ? seed.sampleStride() : 0, 0, false);
    }
    scheduleWake();
  }

  private boolean hasAllMail() {
    return faulty || round == 0 || mailOf(round).closings() == wire.adjacentParts();
  }

  private void start(Order.Round order) {
    round = order.round();
    runRound = order.earlier() + 1;
    wire.enter(runRound);
    resender.begin(round);
    if (pacer != null) {
      pacer.stop(byNode(order.steps()));
    }
    RoundMail received = mailOf(round - 1);

    boolean[] onlyAwake = order.steps().onlyForAwake();
    for (int local = 0; local < layout.size(); local++) {
      int island = answers.islandOf(local);
      Step<?, ?> step = order.steps().of(island);
      if (step != null
          && (!onlyAwake[island] || answers.isAwake(local) || received.hasMail(local))) {
        ask(local, step, received);
      }
      if (computing == 0) {
        answers.addUpBefore(local + 1);
      }
    }
    if (computing == 0) {
      finishComputing();
    }
  }

  private void ask(int local, Step<?, ?> step, RoundMail received) {
    Envelope envelope = new Envelope(epoch, round, step, received.inbox(local));
    recovery.noteDelivery(local, envelope);
    answers.noteOrder(step);
    Outbox answer = driver.ask(local, envelope);
    if (answer == null) {
      computing++;
    } else {
      takeAnswer(local, answer);
    }
  }

  private void takeAnswer(int local, Outbox answer) {
    answers.noteEstimate(local, answer.estimate());
    send(local, answer, Purpose.ROUND, round);
    answers.noteRound(local, answer);
  }

  private void takeUpdate(int local, Outbox answer) {
    long now = driver.nowMicros();
    long ownRound = pacer().round(local);
    answers.noteEstimate(local, answer.estimate());
    if (trace.wants(ownRound)) {
      trace.add(ownRound, now, local, answer.estimate());
    }
    wire.enter(ownRound);
    send(local, answer, Purpose.STATE, pacer().version(local));
    wire.enter(runRound);
    pacer().finished(local, answer, now);
  }

  private IntFunction<@Nullable Step<?, ?>> byNode(Steps steps) {
    return local -> steps.of(answers.islandOf(local));
  }

  private void finishComputing() {
    mailOf(round - 1).clear();
    unclosed = !faulty;
  }

  private void send(int local, Outbox answer, Purpose purpose, int version) {
    if (!answer.hasMessages()) {
      return;
    }
    int first = layout.firstLink()[local];
    boolean allPresent = epoch.absent().isEmpty();
    double[] shared = answer.shared();
    if (shared != null && allPresent && ideal && purpose == Purpose.ROUND) {
      wire.sendAll(local, shared, answer.offset(1), round, mailOf(round));
      return;
    }
    wire.gather();
    for (int slot = 0, degree = layout.degree(local); slot < degree; slot++) {
      double[] payload = answer.payload(slot);
      int link = first + slot;
      if (payload != null && (allPresent || !epoch.absent().get(layout.neighbour()[link]))) {
        int length = answer.length(payload);
        if (faulty && purpose == Purpose.ROUND) {
          resender.send(link, payload, answer.offset(slot), length, driver.nowMicros());
        } else {
          wire.send(link, purpose, version, payload, answer.offset(slot), length);
        }
      }
    }
    wire.sendGathered();
  }

  private void receive(
      int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    if (purpose == Purpose.STATE) {
      boolean whole = offset == 0 && length == payload.length;
      pacer()
          .put(
              link,
              version,
              whole ? payload : Arrays.copyOfRange(payload, offset, offset + length));
    } else if (purpose == Purpose.RECEIPT) {
      resender.acknowledge(link, version, driver.nowMicros());
    } else {
      int ofRound = faulty ? resender.roundOf(version) : version;
      if (ofRound < round) {
        return;
      }
      mailOf(ofRound).put(link, payload, offset);
      if (faulty) {
        wire.send(link, Purpose.RECEIPT, version, NO_WORDS, 0, 0);
      }
    }
  }

  private void resendOrGiveUp(long now) {
    if (!resender.resendOverdue(now) && current != null) {
      int number = current.number();
      int unanswered = resender.waiting();
      standStill();
      report(number, 0, unanswered, false);
    }
  }

  private void scheduleWake() {
    boolean freeRunning = pacer != null && pacer.isRunning();
    if (!faulty && !limited && !freeRunning) {
      return;
    }
    // A batch between JVMs costs as much as hundreds of updates, so it waits for those under way.
    boolean gathering = !faulty && !limited && pacer().isUpdating();
    long links =
        gathering
            ? driver.nowMicros() + tickMicros
            : Math.min(wire.dueMicros(), resender.dueMicros());
    long due = freeRunning ? Math.min(links, pacer().dueMicros()) : links;
    if (due < wakeMicros) {
      wakeMicros = due;
      driver.wakeAt(due);
    }
  }

  private void report(int number, int stride, int unanswered, boolean behind) {
    Activity activity =
        wire.dueMicros() < Long.MAX_VALUE
            ? Activity.ACTIVE
            : pacer == null ? Activity.SILENT : pacer.activity();
    driver.report(
        answers.report(
            layout.part(),
            number,
            wire.takeCounts(),
            stride,
            unanswered,
            recovery.takeSaved(),
            behind,
            activity,
            trace.take(driver.nowMicros())));
  }

  private RoundMail mailOf(int ofRound) {
    return mail[ofRound & 1];
  }

  private Pacer pacer() {
    if (pacer == null) {
      pacer =
          new Pacer(
              seed,
              ends.owners(),
              epoch.absent(),
              (local, news, timer) ->
                  driver.deliver(local, new Envelope(epoch, round, null, news, timer)));
    }
    return pacer;
  }
}
