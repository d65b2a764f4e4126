package org.mixloc.runtime.device;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Mixer;

/**
 * Finds the processes of the ids that a device wants, and keeps in touch with those. It also asks
 * the seeds and a random peer, so no device has to know the whole swarm, and no list of members has
 * to be agreed on. Silence removes no one: a peer that answers again is simply used again.
 */
final class Gossip {
  /** A neighbour is greeted this often. */
  private static final double GREET_SECONDS = 0.5;

  /** So is a seed, a silent neighbour, and a random peer while an id has no host. */
  private static final double PROBE_SECONDS = 1;

  /** An id, or a peer, is wanted for this long after its last use. */
  private static final double WANTED_SECONDS = 10;

  /** A trouble is named once it has lasted this long. */
  private static final double PATIENCE_SECONDS = 4;

  private static final int OTHERS = 3;

  /** When an id was last named, and when it last had a host or a place. */
  private static final class Wish {
    double named;
    double met;
  }

  final Peers peers = new Peers();
  private final DeviceSettings settings;
  private final DeviceHost host;
  private final DeviceClock clock;
  private final AnchorBook anchors;
  private final Notices notices;
  private final Random random;
  private final Map<String, Wish> wishes = new LinkedHashMap<>();
  private Packet.Card card;
  private double lastRandom = Peer.NEVER;

  Gossip(
      DeviceSettings settings,
      DeviceHost host,
      DeviceClock clock,
      AnchorBook anchors,
      Notices notices) {
    this.settings = settings;
    this.host = host;
    this.clock = clock;
    this.anchors = anchors;
    this.notices = notices;
    random =
        new Random(
            Mixer.mix(settings.setup().seed(), settings.address().hashCode(), settings.started()));
    card = new Packet.Card(settings.started(), settings.terms(), List.of(), List.of());
  }

  Terms terms() {
    return card.terms();
  }

  void join(String address, double now) {
    if (!address.equals(settings.address())) {
      peers.mention(address, now).seed = true;
    }
  }

  /** Notes that a row or a letter has named a node that is not hosted here. */
  void want(String id, double now) {
    Wish wish = wishes.get(id);
    if (wish == null) {
      wish = new Wish();
      wish.met = now;
      wishes.put(id, wish);
    }
    wish.named = now;
  }

  /** Whether letters may go to and come from a peer. */
  boolean isUsable(Peer peer, double now) {
    return peer.agrees && peer.isLive(now) && peer.keepsTime(clock.offset());
  }

  /** Greets those that are due, as the host of these ids. */
  void tick(double now, List<String> ids) {
    card =
        new Packet.Card(
            card.started(),
            card.terms(),
            ids,
            ids.stream().filter(id -> anchors.pathOf(id) != null).toList());
    wishes.values().removeIf(wish -> now - wish.named > WANTED_SECONDS);
    peers.forget(now);
    List<String> missing = missing(now);
    // To ask for its own ids finds a second host of them, and their places if they are anchors.
    List<String> all = Stream.concat(wishes.keySet().stream(), ids.stream()).toList();
    all.forEach(id -> checkHosts(id, now));
    for (Peer peer : peers.all()) {
      boolean partner = now - peer.needed < WANTED_SECONDS;
      boolean close = partner || (peer.seed && !missing.isEmpty());
      if ((partner || peer.seed)
          && !peer.isLeftAlone(now)
          && now - peer.greeted >= (close && peer.isLive(now) ? GREET_SECONDS : PROBE_SECONDS)) {
        greet(peer, peer.seed || peer.observes() ? all : missing, now);
      }
      checkClock(peer, partner, now);
    }
    if (now - lastRandom >= (missing.isEmpty() ? WANTED_SECONDS : PROBE_SECONDS)) {
      lastRandom = now;

      sample(peer -> !peer.isLeftAlone(now), 1).forEach(peer -> greet(peer, all, now));
    }
  }

  void onGreeting(String address, Packet.Greeting greeting, double now) {
    Peer peer = meet(address, greeting.card(), now);
    if (peer != null && Double.isNaN(clock.offset()) && !terms().observes()) {
      peer.needed = now;
    }
    Set<String> leads = new TreeSet<>();
    greeting.wanted().forEach(id -> peers.claimants(id).forEach(one -> leads.add(one.address)));
    peers.all().stream()
        .filter(one -> one.observes() && one.isLive(now))
        .forEach(one -> leads.add(one.address));
    leads.remove(address);
    Set<String> asked = new HashSet<>(greeting.wanted());
    asked.addAll(card.anchors());
    if (greeting.card().terms().observes()) {
      asked.addAll(wishes.keySet());
    }
    host.send(
        address,
        new Packet.Answer(
            card,
            greeting.sent(),
            now + clock.offset(),
            clock.isSensed(),
            List.copyOf(leads),
            sample(one -> one.isLive(now), OTHERS).stream().map(one -> one.address).toList(),
            anchors.still(
                asked, terms().observes() ? AnchorBook.Source.USER : AnchorBook.Source.HEARSAY)));
  }

  void onAnswer(String address, Packet.Answer answer, double now) {
    Peer peer = meet(address, answer.card(), now);
    if (peer == null || !peer.agrees) {
      return;
    }
    peer.time(answer, now);
    followClocks(now);
    for (String other : answer.others()) {
      if (!other.equals(settings.address())) {
        peers.mention(other, now);
      }
    }
    for (String lead : answer.leads()) {
      if (!lead.equals(settings.address())) {
        peers.mention(lead, now).needed = now;
      }
    }
    List<String> hosted = answer.card().ids();
    hosted.stream().filter(id -> !answer.anchors().containsKey(id)).forEach(anchors::deny);
    answer
        .anchors()
        .forEach(
            (id, place) -> {
              AnchorBook.Source source =
                  peer.observes()
                      ? AnchorBook.Source.OBSERVER
                      : hosted.contains(id) ? AnchorBook.Source.HOST : AnchorBook.Source.HEARSAY;
              // What a node's own host or an observer says goes before any memory of others.
              boolean spoken =
                  card.ids().contains(id)
                      || (source == AnchorBook.Source.HEARSAY && peers.hostOf(id, now) != null);
              if (place.isFinite() && (!spoken || peer.observes())) {
                anchors.hear(id, place, source, address);
              }
            });
  }

  private @Nullable Peer meet(String address, Packet.Card theirs, double now) {
    Peer peer = peers.meet(address, theirs, now);
    if (peer == null) {
      return null;
    }
    Optional<String> conflict = terms().conflict(theirs.terms());
    peer.agrees = conflict.isEmpty();
    if (peer.agrees) {
      card =
          new Packet.Card(card.started(), terms().or(theirs.terms()), card.ids(), card.anchors());
      peer.needed = peer.observes() && !terms().observes() ? now : peer.needed;
      notices.clear("terms", address);
    } else {
      notices.say(
          "terms",
          address,
          () -> peer.name() + " " + conflict.orElseThrow() + "; until then it is not used");
    }
    return peer;
  }

  private void greet(Peer peer, List<String> wanted, double now) {
    peer.greeted = now;
    host.send(peer.address, new Packet.Greeting(card, now, wanted));
  }

  /** The wanted ids that have neither a host nor a place. */
  private List<String> missing(double now) {
    List<String> missing = new ArrayList<>();
    wishes.forEach(
        (id, wish) -> {
          Peer found = peers.hostOf(id, now);
          (found != null ? List.of(found) : peers.claimants(id)).forEach(peer -> peer.needed = now);
          if (found != null || anchors.pathOf(id) != null) {
            wish.met = now;
            notices.clear("missing", id);
            return;
          }
          missing.add(id);
          if (wish.named - wish.met > PATIENCE_SECONDS) {
            notices.say(
                "missing",
                id,
                () ->
                    peers.claimants(id).isEmpty()
                        ? "no process hosts '%s', and it is no known anchor, so rows to it are not used; start one, or add it to --anchors"
                            .formatted(id)
                        : "no process that can be used hosts '%s' at present, so rows to it are not used until one answers"
                            .formatted(id));
          }
        });
    return missing;
  }

  /** A process that has only just died, and has started again elsewhere, is no second host. */
  private void checkHosts(String id, double now) {
    List<Peer> living = peers.claimants(id).stream().filter(peer -> peer.isLive(now)).toList();
    boolean own = card.ids().contains(id);
    if (living.size() < (own ? 1 : 2) || anchors.pathOf(id) != null) {
      notices.clear("twice", id);
      return;
    }
    living.forEach(peer -> peer.needed = now);
    double lastMet = living.stream().mapToDouble(peer -> peer.met).max().orElseThrow();
    if (living.stream().allMatch(peer -> peer.heard > lastMet)) {
      notices.say(
          "twice",
          id,
          () ->
              "'%s' is hosted twice, at %s and at %s; the others use only the one that started first, so stop one or give it another --id"
                  .formatted(
                      id, living.get(0).address, own ? settings.address() : living.get(1).address));
    }
  }

  private void checkClock(Peer peer, boolean partner, double now) {
    double ahead = peer.offset - clock.offset();
    if (!partner || !peer.isLive(now) || Double.isNaN(ahead) || peer.keepsTime(clock.offset())) {
      if (now - peer.inTime > PATIENCE_SECONDS) {
        notices.clear("clock", peer.address);
      }
      peer.inTime = now;
    } else if (now - peer.inTime > PATIENCE_SECONDS) {
      notices.say(
          "clock",
          peer.address,
          () ->
              String.format(
                  Locale.ROOT,
                  "the clock of %s is %.2f s %s this one's, by its rows' times; it is not used until they agree within %s s, so set both by NTP or GNSS",
                  peer.name(),
                  Math.abs(ahead),
                  ahead > 0 ? "ahead of" : "behind",
                  Peer.CLOCK_SECONDS));
    }
  }

  /** With no sensor, it takes the median of its partners' clocks, those with sensors if any. */
  private void followClocks(double now) {
    if (clock.isSensed() || terms().observes()) {
      return;
    }
    List<Peer> timed =
        peers.all().stream()
            .filter(peer -> peer.agrees && peer.isLive(now) && Double.isFinite(peer.offset))
            .toList();
    boolean sensors = timed.stream().anyMatch(peer -> peer.sensed);
    double[] offsets =
        timed.stream()
            .filter(peer -> peer.sensed || !sensors)
            .mapToDouble(peer -> peer.offset)
            .sorted()
            .toArray();
    if (sensors || (offsets.length > 0 && Double.isNaN(clock.offset()))) {
      clock.follow(offsets[offsets.length / 2]);
    }
  }

  private List<Peer> sample(Predicate<Peer> among, int count) {
    List<Peer> pool = peers.all().stream().filter(among).toList();
    return pool.isEmpty()
        ? pool
        : random.ints(count, 0, pool.size()).distinct().mapToObj(pool::get).toList();
  }
}
