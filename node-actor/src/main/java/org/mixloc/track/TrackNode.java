package org.mixloc.track;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Point;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Outcome;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.SideHint;
import org.mixloc.verdict.Thresholds;

/**
 * One tracking node, as a plain state machine: readings, ticks and messages in, messages and
 * estimates out. At each tick it fits its window of states to whatever it has heard, and tells its
 * neighbours. It never waits for one.
 */
public final class TrackNode {
  /** For how many beats a neighbour and the rows that name it are remembered. */
  public static final int MEMORY_BEATS = 3;

  /** By this tick of a step the neighbours have taken in its rows, and have answered a seeker. */
  private static final int SETTLED_TICK = 2;

  /** The numbers that a message takes besides its arrays. */
  private static final int HEADER_WORDS = 10;

  /** Over the number of ticks, this is the share of a surprise that is left when a step ends. */
  private static final double GRAIN = 2.5;

  private final TrackSetup setup;
  private final Contact self;
  private final Contacts contacts;
  private final Exchange exchange;
  private final NoiseLevels noise;
  private final SharedBias bias;
  private final Seeker seeker;
  private final List<StepEstimate> estimates = new ArrayList<>();
  private final List<Outcome.FittedRow> settled = new ArrayList<>();
  private Calibration calibration;
  private @Nullable OwnTrack track;
  private @Nullable GivenCourse anchor;

  private double reach;
  private double grain;
  private int step;
  private int born;
  private boolean seeking;
  private boolean hinted;

  public TrackNode(TrackSetup setup, int node, Calibration calibration) {
    this.setup = setup;
    this.calibration = calibration;
    self = new Contact(node, setup.window());
    contacts = new Contacts(setup.window());
    exchange = new Exchange(setup, self, contacts);
    noise = new NoiseLevels(setup);
    noise.expect(calibration);
    reach = calibration.reach();
    bias = new SharedBias(setup);
    seeker = new Seeker(setup, node, contacts, bias);
  }

  public int ticks() {
    return setup.ticks();
  }

  /** Begins the next step, before its first tick. */
  public void begin(int next, Calibration latest, @Nullable NodeFeed feed) {
    if (!latest.equals(calibration)) {
      calibration = latest;
      noise.expect(latest);
    }
    if (next != step + 1) {
      drop();
    }
    step = next;
    hinted = false;
    settleBefore(step - setup.window() + 1);
    contacts.forgetBefore(step - MEMORY_BEATS * setup.beat());
    if (track != null) {
      track.advance(bias, reach, Mixer.mix(~setup.seed(), self.node, step));
    }
    bias.update(contacts, reach);
    if (feed != null) {
      take(feed);
    }
    exchange.outdateFrom(step);
    grain = grain();
    noise.setGrain(grain);
    seeking = anchor == null && (track == null || (isInDoubt(track) && seeker.isDue(step)));
    show();
  }

  /** Takes the mail that has come, updates, and gives the messages to send. */
  public List<BeliefMessage> tick(long tick, List<BeliefMessage> mail) {
    exchange.hear(mail, step, tick);
    int phase = Math.floorMod(tick, setup.ticks());
    if (phase == SETTLED_TICK) {
      exchange.review(step);
      if (seeking) {
        seek();
      }
    }
    if (self.belief.isPlaced()) {
      exchange.pullOwn(noise, calibration.bias(), bias);
      if (track != null) {
        exchange.fit(track.trajectory, step, tick);
        show();
      }
      exchange.pullOthers();
      hintOnce();
    }
    boolean entangled = exchange.isEntangled();
    int words = HEADER_WORDS + self.belief.states().length + self.belief.biasSums().length;
    List<BeliefMessage> messages = new ArrayList<>(contacts.size());
    for (int index = 0; index < contacts.size(); index++) {
      Contact to = contacts.get(index);
      boolean asks = to.named > step - (seeking ? MEMORY_BEATS * setup.beat() : setup.window());
      if (asks || seeking || to.asked >= step - 1 || to.seeking) {

        messages.add(
            new BeliefMessage(
                self.node,
                to.node,
                tick,
                self.belief,
                to.told,
                asks,
                entangled,
                to.hints,
                to.misfit,
                words + to.toldWords + to.hints.length));
      }
    }
    return messages;
  }

  /** Ends the step, after its last tick. */
  public NodeNews end() {
    Course course = null;
    double drift = Double.NaN;
    if (track != null) {
      track.conclude(!seeker.seesOnlyAnchors(), bias.persistence());
      course = track.course(bias);
      drift = track.drift();
      measureReach(course.position());
      track.emit(self.node, step - setup.lag(), reach, bias, estimates);
      if (!(course.sigma() < reach && course.position().isFinite())) {
        drop();
        course = null;
      }
    }
    return news(course, drift);
  }

  /** Ends the run, and hands in all that was waiting for later readings. */
  public NodeNews finish() {
    drop();
    settleBefore(step + 1);
    return news(null, Double.NaN);
  }

  private NodeNews news(@Nullable Course course, double drift) {
    NodeNews news =
        new NodeNews(
            self.node,
            course,
            List.copyOf(estimates),
            List.copyOf(settled),
            bias.onTopOf(calibration.bias()),
            drift);
    estimates.clear();
    settled.clear();
    return news;
  }

  private void take(NodeFeed feed) {
    if (feed.anchor() != null) {
      drop();
      anchor = anchor == null ? new GivenCourse(setup) : anchor;
      anchor.add(step, feed.anchor());
    }
    Course start = feed.start();
    if (start != null && anchor == null && (track == null || (start.sure() && !track.isSure()))) {
      restart(start);
    }
    for (TimedRows rows : feed.rows()) {
      seeker.recent.add(rows);
      exchange.add(rows, step);
    }
  }

  private void seek() {
    Weighting weighting = noise.weighting(bias.onTopOf(calibration.bias()));
    Course held = track == null ? null : track.course(bias);
    Course found =
        held == null
            ? seeker.find(step, weighting, reach)
            : seeker.test(step, held, weighting, reach);
    if (track != null && found != null && found.equals(held)) {
      track.confirm();
    } else if (found != null) {
      restart(found);
    }
    seeking = track == null;
    show();
  }

  private void hintOnce() {
    for (int index = 0; !hinted && index < contacts.size(); index++) {
      if (contacts.get(index).seeking) {
        hinted = true;
        seeker.hint(step, self.belief, noise.weighting(bias.onTopOf(calibration.bias())), reach);
      }
    }
  }

  private boolean isInDoubt(OwnTrack held) {
    return !held.isSure()
        || held.isDoubtful()
        || held.course(bias).sigma() > Thresholds.TOO_WEAK * reach
        || (setup.auto().side() != SideHint.UNKNOWN && seeker.seesOnlyAnchors());
  }

  /** A share of how far a step may take the node from its course. An anchor has its neighbours'. */
  private double grain() {
    if (track != null) {
      Point growth = track.trajectory.growth();
      return seeker.seesOnlyAnchors()
          ? 0
          : GRAIN / setup.ticks() * Math.sqrt(growth.y() + growth.z());
    }
    return IntStream.range(0, contacts.size())
        .mapToDouble(index -> contacts.get(index).belief.grain())
        .average()
        .orElse(0);
  }

  private void restart(Course start) {
    drop();
    measureReach(start.position());
    track = new OwnTrack(setup, step, start, reach, Mixer.mix(setup.seed(), self.node, ~step));
    born = born / 2 == step ? born + 1 : 2 * step;
    exchange.outdateFrom(Integer.MIN_VALUE);
  }

  /** Gives up the track, but not the estimates that were waiting for their lag. */
  private void drop() {
    if (track != null) {
      track.emit(self.node, step, reach, bias, estimates);
      track = null;
    }
  }

  private void settleBefore(int first) {
    double misfit = 0;
    int misfits = 0;
    for (int index = 0; index < contacts.size(); index++) {
      Contact contact = contacts.get(index);
      double theirs = contact.belief.step() == step - 1 ? contact.misfitHeard : Double.NaN;
      for (double one : new double[] {contact.misfit, theirs}) {
        misfit += Double.isNaN(one) ? 0 : one;
        misfits += Double.isNaN(one) ? 0 : 1;
      }
      contact.misfit = Double.NaN;
      contact.hints = Contact.NOTHING;
    }
    if (misfits > 0
        && (setup.auto().bias() == BiasChoice.RADIO || calibration.bias().radioSigma() > 0)) {
      bias.observeRadio(misfit / misfits);
    }
    exchange.settleBefore(first, noise, bias, settled);
  }

  private void measureReach(Point own) {
    double total = 0;
    int count = 0;
    for (int index = 0; index < contacts.size(); index++) {
      Contact contact = contacts.get(index);
      if (contact.belief.isPlaced() && contact.isLinkedAfter(step - setup.beat())) {
        total += contact.belief.position(step, setup, bias).distance(own);
        count++;
      }
    }
    reach = count > setup.axes() && total > 0 ? total / count : reach;
  }

  private void show() {
    double[] states = Contact.NOTHING;
    Point growth = Point.ZERO;
    if (anchor != null) {
      states = anchor.statesAt(step);
      growth = anchor.growth();
    } else if (track != null) {
      states = track.trajectory.shown();
      growth = track.trajectory.growth();
    }
    boolean sure = anchor != null || (track != null && track.isSure());
    self.belief =
        new Belief(
            states.length == 0 ? -1 : born,
            step + 1 - states.length / Belief.stride(setup),
            step,
            states,
            growth,
            anchor != null,
            sure,
            seeking,
            bias.sums(),
            bias.radioOffset(),
            anchor == null ? grain : 0,
            track == null ? 1 : track.excess());
  }
}
