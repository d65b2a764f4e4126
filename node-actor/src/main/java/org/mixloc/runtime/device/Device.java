package org.mixloc.runtime.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mixloc.log.TimeSpelling;
import org.mixloc.network.Point;
import org.mixloc.runtime.track.GivenPath;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.Spot;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackSetup;

/**
 * One process of a swarm. Step k is that of the time k times a step's seconds, on every device. It
 * waits a little for the step's readings, trades news at a few quick ticks, and gives its
 * estimates; it never waits for a peer. Each call takes a steady timer's reading, in seconds.
 */
public final class Device {
  /** As shares of a step: after its time, the wait for its readings; and then all its ticks. */
  private static final double GRACE = 0.2;

  private static final double EXCHANGE = 0.2;

  /** A step for which its sensor is due waits up to this share longer for that. */
  private static final double PATIENCE = 0.4;

  /** A reading up to this share of a step after a step's time counts as of that time. */
  private static final double OVERHANG = 0.05;

  /** A longer leap of the clock than so many steps is not filled with them. */
  private static final int LONGEST_LEAP = 600;

  /** A start among a device's own nodes takes so many rounds of messages at a tick. */
  private static final int LOCAL_ROUNDS = 20;

  private static final double GOSSIP_SECONDS = 0.1;
  private static final long NO_STEP = Long.MIN_VALUE;

  private final DeviceSettings settings;
  private final DeviceHost host;
  private final Notices notices;
  private final DeviceClock clock;
  private final AnchorBook anchors;
  private final Gossip gossip;
  private final HostedNodes nodes;
  private final Routes routes;
  private final double seconds;
  private Terms terms;
  private double now;
  private double nextGossip = Peer.NEVER;
  private double nextSpareTick = Peer.NEVER;

  /** Of the next turn. */
  private long step = NO_STEP;

  private int tick;

  /** The last step that has readings, and the one at which more are due if they keep their pace. */
  private long lastFed = NO_STEP;

  private long nextFed = NO_STEP;

  /** The share of a step by which this one's turns are put off. */
  private double slip;

  private long late;

  public Device(DeviceSettings settings, DeviceHost host) {
    this.settings = settings;
    this.host = host;
    seconds = settings.setup().seconds();
    terms = settings.terms();
    notices = new Notices(host::warn);
    clock = new DeviceClock(seconds);
    anchors = new AnchorBook(settings.anchors(), notices);
    gossip = new Gossip(settings, host, clock, anchors, notices);
    nodes = new HostedNodes(settings, host, anchors, this::post);
    routes = new Routes(gossip, nodes, anchors, notices, host);
  }

  /** Names a device by which it may find the others. */
  public void join(String address) {
    gossip.join(address, now);
  }

  /** Takes its sensor's readings, after the steps that come before them. */
  public void onSensed(double timer, Sensed readings) {
    wake(timer);
    clock.admit(now, readings).forEach(this::feed);
  }

  public void onPacket(double timer, String address, Packet packet) {
    wake(timer);
    if (address.equals(settings.address())) {
      return;
    } else if (packet instanceof Packet.Greeting greeting) {
      gossip.onGreeting(address, greeting, now);
    } else if (packet instanceof Packet.Answer answer) {
      gossip.onAnswer(address, answer, now);
    } else if (packet instanceof Packet.Estimates estimates) {
      routes.onEstimates(address, estimates, now);
    } else if (step != NO_STEP) {
      routes.onMail(address, (Packet.Mail) packet, step, now);
    }
  }

  /**
   * Does what is due.
   *
   * @param sensorIdle false while more readings are waiting, as the steps must not pass those
   */
  public void advance(double timer, boolean sensorIdle) {
    wake(timer);
    if (now >= nextGossip) {
      nextGossip = now + GOSSIP_SECONDS;
      gossip.tick(now, nodes.ids());
      learn();
    }
    if (sensorIdle && !Double.isNaN(clock.offset())) {
      runUntil(clock.reached(now), true);
    }
    if (wantsSpareTick() && now >= nextSpareTick) {
      nextSpareTick = now + seconds * EXCHANGE / (nodes.setup().ticks() - 1);
      nodes.spareTick();
    }
    nodes.readUrgent();
    routes.flush();
  }

  /** The timer's reading at which {@link #advance} next has something to do. */
  public double due() {
    double turn = step == NO_STEP ? nextGossip : Math.min(nextGossip, clock.timerAt(nextTurn()));
    return nodes.hasUrgent() ? now : wantsSpareTick() ? Math.min(turn, nextSpareTick) : turn;
  }

  /** Takes the step of its last readings, and hands over what its nodes still hold. */
  public void finish() {
    clock.release().forEach(this::feed);
    while (step <= lastFed && step != NO_STEP) {
      turn();
    }
    restart(nodes.setup());
  }

  /** The readings that came too late for their step. */
  public long lateReadings() {
    return late;
  }

  /** Those whose time was far ahead of the ones around them. */
  public long strayReadings() {
    return clock.strays();
  }

  private boolean wantsSpareTick() {
    return tick == 0 && nodes.wantSpareTick();
  }

  private void wake(double timer) {
    now = timer;
    clock.wake(timer);
  }

  private void post(Letter letter) {
    routes.post(letter, now);
  }

  private void feed(Sensed readings) {
    // A late reading is no reason to go back; the clock decides that.
    runUntil(readings.time(), readings.time() - now > clock.offset() - seconds);
    readings.anchors().forEach((id, place) -> anchors.sense(id, readings.time(), place));
    for (TimedRow row : readings.rows()) {
      double time = readings.time() - row.early();
      long own = (long) Math.ceil(time / seconds - OVERHANG);
      String from = row.parties().get(0).id();
      if (own <= step - TrackNode.LATEST_STEPS) {
        late++;
        notices.say(
            "late",
            "",
            () ->
                String.format(
                    Locale.ROOT,
                    "a reading came %.3g s after its step, too late to be used; have the sensor flush each row, in the order of time",
                    (step - own) * seconds));
      } else if (nodes.feed(stamped(row, own, time))) {
        noteFed(own);
      } else {
        notices.say(
            "foreign",
            from,
            () ->
                "the rows from '%s' are skipped, as this process hosts only %s"
                    .formatted(from, String.join(", ", settings.ids())));
      }
    }
  }

  private void noteFed(long own) {
    if (own > lastFed) {
      nextFed = lastFed == NO_STEP ? NO_STEP : 2 * own - lastFed;
      lastFed = own;
      slip =
          tick > 0
              ? slip
              : Math.min(slip, Math.max(0, (now + clock.offset()) / seconds - step - GRACE));
    }
  }

  /** A row in its step, with the places of the anchors that it names. */
  private TimedRow stamped(TimedRow row, long own, double time) {
    List<Party> parties = new ArrayList<>(row.parties().size());
    for (Party party : row.parties()) {
      GivenPath path = party.spot() == null ? anchors.pathOf(party.id()) : null;
      parties.add(path == null ? party : new Party(party.id(), new Spot(path.at(time), 0)));
      if (parties.size() > 1 && !nodes.hosts(party.id())) {
        gossip.want(party.id(), now);
      }
    }
    return new TimedRow(own, (float) Math.max(0, own * seconds - time), row.reading(), parties, 0);
  }

  /** Takes the turns up to a time, and with {@code present} follows it back too. */
  private void runUntil(double time, boolean present) {
    long first = (long) Math.ceil(time / seconds - OVERHANG);
    if (step == NO_STEP
        || first - step > LONGEST_LEAP
        || (present && step - first > TrackNode.LATEST_STEPS)) {
      if (step != NO_STEP) {
        host.warn(
            String.format(
                Locale.ROOT,
                "the time %s by %.1f s, as if the clock was set; tracking begins anew there",
                first > step ? "leaps" : "goes back",
                Math.abs(first - step) * seconds));
        anchors.forgetTimes(step * seconds);
      }
      leapTo(first);
    }
    while (nextTurn() <= time + TimeSpelling.RESOLUTION) {
      turn();
    }
  }

  private void leapTo(long first) {
    List<Bulletin> last = nodes.restart(nodes.setup(), first - 1);
    report(last, step);
    host.onEnd(last);
    step = first;
    tick = 0;
    lastFed = NO_STEP;
  }

  private double nextTurn() {
    return (step + slip + GRACE + EXCHANGE * tick / (nodes.setup().ticks() - 1)) * seconds;
  }

  private void turn() {
    List<Bulletin> bulletins = List.of();
    if (tick == 0) {
      nodes.begin(step);
    } else {
      bulletins = nodes.tick(tick);
    }
    for (int round = 0; round < LOCAL_ROUNDS && nodes.hasUrgent(); round++) {
      nodes.readUrgent();
    }
    routes.flush();
    tick = (tick + 1) % nodes.setup().ticks();
    if (tick == 0) {
      report(bulletins, step - nodes.setup().lag());
      host.onStep(step++, bulletins);
      slip = step == nextFed ? PATIENCE : 0;
    }
  }

  /** Takes up the terms and the anchors that it has been told. A stated side needs the latter. */
  private void learn() {
    if (!anchors.takeChanged() && gossip.terms().equals(terms)) {
      return;
    }
    terms = gossip.terms();
    Map<String, Point> known = anchors.allStill();
    host.onSite(terms, known);
    TrackSetup setup = nodes.setup();
    TrackSetup next =
        setup.on(
            terms.dimension() > 0 ? terms.dimension() : setup.dimension(),
            terms.earth(),
            List.copyOf(known.values()));
    if (!next.equals(setup)) {
      restart(next);
    }
  }

  private void restart(TrackSetup setup) {
    List<Bulletin> last = nodes.restart(setup, step == NO_STEP ? 0 : step - 1);
    report(last, step - 1);
    host.onEnd(last);
    tick = 0;
  }

  private void report(List<Bulletin> bulletins, long upTo) {
    if (!bulletins.isEmpty()) {
      routes.report(
          new Packet.Estimates(upTo, bulletins.stream().map(Bulletin::withoutRows).toList()), now);
    }
  }
}
