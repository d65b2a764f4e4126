package org.mixloc.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.protocol.Outcome;

/** A node's open steps: its own rows in them, and the pulls that it gives and gets. */
final class Exchange {
  private static final double MOMENTUM = 0.65;

  /** Where a row has three ends, each would undo the whole residual, so each takes only a share. */
  private static final double DAMPING = 0.7;

  /** A message that takes longer leaves too few exchanges in a step for its ends to settle. */
  private static final int PROMPT_TICKS = 2;

  private final TrackSetup setup;
  private final Contact self;
  private final Contacts contacts;
  private final List<StepFactor> factors = new ArrayList<>();

  /** By a step's place in the window, whether a pull on it has changed. */
  private final boolean[] changed;

  /** Whether no factor has work to do. Most ticks then need not fetch them into the cache. */
  private boolean idle;

  Exchange(TrackSetup setup, Contact self, Contacts contacts) {
    this.setup = setup;
    this.self = self;
    this.contacts = contacts;
    changed = new boolean[setup.window()];
  }

  /** Takes rows of this step, or of one that is still open. */
  void add(TimedRows rows, int step) {
    int index = factors.size();
    while (index > 0 && factors.get(index - 1).step > rows.step()) {
      index--;
    }
    if (index == 0 || factors.get(index - 1).step != rows.step()) {
      factors.add(index++, new StepFactor(setup, rows.step(), self));
    }
    factors.get(index - 1).add(rows, contacts, step);
    idle = false;
  }

  void hear(List<BeliefMessage> mail, int step, long tick) {
    for (BeliefMessage message : mail) {
      hear(contacts.of(message.from()), message, step, tick);
    }
  }

  /** Takes a message, unless a later one has overtaken it. */
  private void hear(Contact contact, BeliefMessage message, int step, long tick) {
    if (message.tick() <= contact.tick) {
      return;
    }
    if (message.belief().born() != contact.born) {
      outdateFrom(Integer.MIN_VALUE);
    }
    contact.tick = message.tick();
    contact.late = tick - message.tick() > PROMPT_TICKS;
    contact.born = message.belief().born();
    contact.free = !message.belief().anchor();
    contact.seeking = message.belief().seeking();
    contact.entangled = message.entangled();
    contact.hintsHeard = message.hints();
    contact.misfitHeard = message.misfit();
    contact.belief = message.belief();
    contact.asked = message.asks() ? step : contact.asked;
    if (message.pulls() != contact.heard) {
      for (int place = 0; place < changed.length; place++) {
        changed[place] =
            changed[place] || !Arrays.equals(message.pulls()[place], contact.heard[place]);
      }
      contact.heard = message.pulls();
    }
  }

  /** Has the rows from this step on linearised again, and their pulls added up again. */
  void outdateFrom(int first) {
    for (StepFactor factor : factors) {
      if (factor.step >= first) {
        factor.outdate();
        idle = false;
      }
    }
    if (first == Integer.MIN_VALUE) {
      Arrays.fill(changed, true);
    }
  }

  /**
   * Has this step's rows linearised again, unless the predictions at which that was done proved
   * good.
   */
  void review(int step) {
    if (factors.stream().anyMatch(factor -> factor.step >= step && factor.isRough())) {
      outdateFrom(step);
    }
  }

  /** Closes the steps before this one. */
  void settleBefore(int first, NoiseLevels noise, SharedBias bias, List<Outcome.FittedRow> listed) {
    while (!factors.isEmpty() && factors.get(0).step < first) {
      factors.remove(0).settle(noise, bias, listed);
    }
  }

  boolean isEntangled() {
    return !idle && !factors.isEmpty() && factors.get(factors.size() - 1).isEntangled();
  }

  /** Brings the pulls of the node's own rows on itself up to date. */
  void pullOwn(NoiseLevels noise, RangeCorrection base, SharedBias bias) {
    if (idle) {
      return;
    }
    idle = true;
    for (StepFactor factor : factors) {
      changed[setup.placeOf(factor.step)] |= factor.pullOwn(noise, base, bias);
      idle &= factor.isIdle();
    }
  }

  /** The same for the neighbours, from where the node has moved since. */
  void pullOthers() {
    if (!idle) {
      factors.forEach(StepFactor::pullOthers);
    }
  }

  /** Fits the open states to all pulls. */
  void fit(Trajectory trajectory, int step, long tick) {
    for (int open = step - changed.length + 1; open <= step; open++) {
      Knot knot = changed[setup.placeOf(open)] ? trajectory.at(open) : null;
      if (knot != null) {
        gather(knot, setup.placeOf(open));
      }
    }
    Arrays.fill(changed, false);
    trajectory.solve();
    boolean entangled = isEntangled();
    double prompt = 0;
    double linked = 0;
    for (int index = 0; index < contacts.size(); index++) {
      Contact contact = contacts.get(index);
      if (contact.isLinkedAfter(step - changed.length)) {
        entangled |= contact.entangled;
        prompt += contact.tick == tick - 1 && contact.free ? 1 : 0;
        linked++;
      }
    }
    // Momentum helps only among free neighbours, and rings if their answers are late.
    trajectory.relax(entangled ? DAMPING : 1, MOMENTUM * prompt / Math.max(1, linked));
  }

  private void gather(Knot knot, int place) {
    knot.clearPulls();
    knot.add(self, self.own[place]);
    for (int index = 0; index < contacts.size(); index++) {
      Contact contact = contacts.get(index);
      if (contact.born >= 0) {
        knot.add(contact, contact.own[place]);
        knot.add(contact, contact.heard[place]);
      }
    }
  }
}
