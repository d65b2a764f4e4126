package org.mixloc.runtime.part;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.link.Ether;
import org.mixloc.runtime.link.Mail;
import org.mixloc.runtime.link.Mailbag;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.runtime.track.StepOrder;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;
import org.mixloc.track.message.NodeFeed;
import org.mixloc.track.message.TrackSetup;

/**
 * Takes its nodes through a step, in rounds that all parts keep together: one for each tick, and
 * between ticks as many as a start needs. A node's mail is sorted by its senders, so the estimates
 * do not depend on how the nodes are shared out.
 */
final class TrackPart implements Part {
  private static final class Resident {
    final StepOrder.Home home;
    final NodeRef<NodeTurn, NodeTurn.Reply> node;
    final List<Mailbag.Posted> news = new ArrayList<>();
    final List<Mailbag.Posted> urgent = new ArrayList<>();
    boolean behind;

    Resident(StepOrder.Home home, NodeRef<NodeTurn, NodeTurn.Reply> node) {
      this.home = home;
      this.node = node;
    }
  }

  private record Round(int order, int round) {}

  private static final Comparator<Mailbag.Posted> BY_SENDER =
      Comparator.comparingInt(Mailbag.Posted::from).thenComparingLong(Mailbag.Posted::dueMicros);

  private final int part;
  private final TrackSetup setup;
  private final PartDriver driver;
  private final Ether ether;
  private final Map<String, StepOrder.Home> homes = new HashMap<>();
  private final Map<String, Resident> residents = new LinkedHashMap<>();
  private final List<List<Mailbag.Posted>> outgoing = new ArrayList<>();
  private final Map<Round, List<Mailbag>> bags = new HashMap<>();
  private final Set<Resident> called = new LinkedHashSet<>();
  private final List<Bulletin> bulletins = new ArrayList<>();
  private @Nullable StepOrder order;
  private int number;
  private int round;
  private int tick;

  private boolean posted;
  private boolean urgent;
  private boolean active;

  TrackPart(Seed.Tracking seed, PartDriver driver) {
    part = seed.part();
    setup = seed.setup();
    this.driver = driver;
    ether = new Ether(seed.faults(), setup.seed(), driver, homes, this::post);
    IntStream.range(0, seed.parts()).forEach(other -> outgoing.add(new ArrayList<>()));
  }

  /** Any order drops the step that is under way, as there is one when a part has been lost. */
  @Override
  public void onOrder(Order given) {
    order = null;
    posted = false;
    called.forEach(node -> node.urgent.clear());
    called.clear();
    outgoing.forEach(List::clear);
    if (given instanceof Order.Feed feed) {
      begin(feed.number(), requireNonNull(feed.byPart().get(part)));
    }
  }

  @Override
  public void onMail(Mail mail) {
    keep((Mailbag) mail);
    proceed();
  }

  private void begin(int orderNumber, StepOrder next) {
    bags.keySet().removeIf(key -> key.order < orderNumber);
    order = next;
    number = orderNumber;
    round = 0;
    tick = 0;
    enrol(next);
    if (!next.strikes().cut().isEmpty()) {
      ether.partition(next.strikes().cut(), micros(next, 0) + next.strikes().cutMicros());
    }
    for (Resident node : List.copyOf(residents.values())) {
      if (next.step() == StepOrder.END || !homes.containsKey(node.home.id())) {
        ask(node, new NodeTurn.End());
      } else if (isPresent(next, node)) {
        ask(
            node,
            new NodeTurn.Begin(
                next.step(),
                next.feeds().getOrDefault(node.home.id(), NodeFeed.NONE),
                due(node, micros(next, 0))));
      } else {
        node.news.clear();
      }
    }
    proceed();
  }

  private void keep(Mailbag bag) {
    bags.computeIfAbsent(new Round(bag.order(), bag.round()), unused -> new ArrayList<>()).add(bag);
  }

  private void enrol(StepOrder next) {
    next.roll().left().forEach(homes::remove);
    for (StepOrder.Home home : next.roll().joined()) {
      homes.put(home.id(), home);
      if (home.part() == part && !residents.containsKey(home.id())) {
        create(home);
      }
    }
    if (!next.strikes().restarted().isEmpty()) {
      residents.values().stream()
          .map(node -> node.home)
          .filter(home -> next.strikes().restarted().get(home.number()))
          .toList()
          .forEach(this::create);
    }
  }

  private void create(StepOrder.Home home) {
    TrackNode node = new TrackNode(setup, home.id(), home.still());
    stop(
        residents.put(
            home.id(), new Resident(home, driver.start(home.number(), () -> node::take))));
  }

  private void stop(@Nullable Resident gone) {
    if (gone != null) {
      gone.node.stop();
      ether.silence(gone.home.number());
    }
  }

  private void proceed() {
    while (order != null) {
      StepOrder current = order;
      if (!posted) {
        endRound(current);
      }
      List<Mailbag> come = bags.getOrDefault(new Round(number, round), List.of());
      if (come.size() < outgoing.size()) {
        return;
      }
      bags.remove(new Round(number, round++));
      posted = false;
      come.forEach(bag -> bag.letters().forEach(letter -> receive(current, letter)));
      if (come.stream().anyMatch(Mailbag::urgent)) {
        List<Resident> addressed = List.copyOf(called);
        called.clear();
        addressed.forEach(
            node -> ask(node, new NodeTurn.Urgent(letters(node.urgent, Long.MAX_VALUE))));
      } else if (current.step() == StepOrder.END || tick == setup.ticks() - 1) {
        finish(current);
      } else {
        nextTick(current, come.stream().anyMatch(Mailbag::active));
      }
    }
  }

  private void nextTick(StepOrder current, boolean wanted) {
    tick = wanted ? tick + 1 : setup.ticks() - 1;
    active = false;
    boolean last = tick == setup.ticks() - 1;
    for (Resident node : residents.values()) {
      List<Letter> mail = due(node, micros(current, tick));
      if (isPresent(current, node) && (last || node.behind || !mail.isEmpty())) {
        ask(node, new NodeTurn.Tick(tick, mail));
      }
      active |= !node.news.isEmpty();
    }
  }

  private void endRound(StepOrder current) {
    if (!urgent) {
      active |= ether.release(micros(current, tick + 1));
      active = active || residents.values().stream().anyMatch(node -> !node.news.isEmpty());
    }
    for (int other = 0; other < outgoing.size(); other++) {
      Mailbag bag =
          new Mailbag(number, round, outgoing.set(other, new ArrayList<>()), urgent, active);
      if (other == part) {
        keep(bag);
      } else {
        driver.send(other, bag);
      }
    }
    urgent = false;
    posted = true;
  }

  private void finish(StepOrder current) {
    current.roll().left().forEach(id -> stop(residents.remove(id)));
    order = null;
    active = false;
    driver.report(PartReport.ofStep(part, number, ether.takeCounts(), List.copyOf(bulletins)));
    bulletins.clear();
  }

  private void ask(Resident node, NodeTurn turn) {
    NodeTurn.Reply reply = node.node.ask(turn);
    node.behind = reply.behind();
    active |= reply.behind();
    if (reply.bulletin() != null) {
      bulletins.add(reply.bulletin());
    }
    if (order != null && !reply.letters().isEmpty()) {
      ether.send(node.home.number(), reply.letters(), tick > 0, order.step(), micros(order, tick));
    }
  }

  private void post(Mailbag.Posted letter, int to) {
    outgoing.get(to).add(letter);
    urgent |= !(letter.letter().content() instanceof News);
    active = true;
  }

  private void receive(StepOrder current, Mailbag.Posted letter) {
    Resident node = residents.get(letter.letter().to());
    if (node == null || !isPresent(current, node)) {
      return;
    } else if (letter.letter().content() instanceof News) {
      node.news.add(letter);
    } else {
      node.urgent.add(letter);
      called.add(node);
    }
  }

  private boolean isPresent(StepOrder current, Resident node) {
    return !current.strikes().absent().get(node.home.number())
        && (current.roll().left().isEmpty() || homes.containsKey(node.home.id()));
  }

  private static List<Letter> due(Resident node, long micros) {
    return node.news.isEmpty() ? List.of() : letters(node.news, micros);
  }

  /** Takes out the letters that have arrived by this time. */
  private static List<Letter> letters(List<Mailbag.Posted> waiting, long micros) {
    waiting.sort(BY_SENDER);
    List<Letter> letters = new ArrayList<>(waiting.size());
    waiting.removeIf(letter -> letter.dueMicros() <= micros && letters.add(letter.letter()));
    return letters;
  }

  private long micros(StepOrder current, int at) {
    return Math.round((current.step() + (double) at / setup.ticks()) * setup.seconds() * 1e6);
  }
}
