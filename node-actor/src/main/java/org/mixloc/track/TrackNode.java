package org.mixloc.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.track.estimate.Estimator;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;
import org.mixloc.track.message.NodeFeed;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.Spot;
import org.mixloc.track.message.StartMessage;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.sighting.Contacts;
import org.mixloc.track.sighting.RecentRows;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.track.start.Enrolment;
import org.mixloc.track.start.GroupStart;
import org.mixloc.track.start.StartResult;

/**
 * One node, free or an anchor. At each tick it reads its mail, follows its neighbours' beliefs,
 * takes in the rows that it now can, and answers. It waits for no one.
 */
public final class TrackNode {
  /** A row is used if it comes at most this many steps late. */
  public static final int LATEST_STEPS = 10;

  /** A link, and a neighbour, is remembered for this long after its last row. */
  private static final double MEMORY_SECONDS = 10;

  /** Those of a still node for this long, as each view of a passer-by counts. */
  private static final double STILL_MEMORY_SECONDS = 3_600;

  /**
   * A node that catches up trades so many beliefs at each step; with one, a loose group diverges.
   */
  private static final int CATCH_UP_EXCHANGES = 3;

  private final TrackSetup setup;
  private final String id;
  private final boolean moves;
  private final Contacts contacts = new Contacts();
  private final RecentRows recent = new RecentRows();
  private final Backlog backlog = new Backlog();
  private final Estimator estimator;
  private final GroupStart start;
  private List<Letter> outbox = new ArrayList<>();
  private @Nullable Belief anchor;
  private @Nullable Point guess;
  private long step = Long.MIN_VALUE;
  private int tick;

  /** The step that its estimator is at, which lags after a start. */
  private long reached = Long.MIN_VALUE;

  /** The ticks that it has spent at that step, while it lags. */
  private int exchanges;

  /** A node that knows nothing yet; {@code still} if the user says that it does not move. */
  public TrackNode(TrackSetup setup, String id, boolean still) {
    this.setup = setup;
    this.id = id;
    moves = !still && setup.acceleration() != 0;
    estimator = new Estimator(setup, id, moves, contacts);
    start = new GroupStart(setup, id, new Starter());
  }

  /** The steps for which a node that moves remembers a link. */
  public static long memory(TrackSetup setup) {
    return setup.steps(MEMORY_SECONDS, LATEST_STEPS);
  }

  public NodeTurn.Reply take(NodeTurn turn) {
    Bulletin bulletin = null;
    if (turn instanceof NodeTurn.Begin begin) {
      begin(begin);
    } else if (turn instanceof NodeTurn.Tick next) {
      tick = next.tick();
      boolean last = tick == setup.ticks() - 1;
      boolean asked = read(next.mail());
      boolean moved = estimate(last);
      if (last) {
        bulletin = conclude();
      } else {
        answer(asked, moved);
      }
    } else if (turn instanceof NodeTurn.Urgent urgent) {
      read(urgent.mail());
    } else {
      bulletin = estimator.report(step, true);
    }
    List<Letter> letters = outbox;
    outbox = new ArrayList<>();
    return new NodeTurn.Reply(letters, bulletin, reached < step);
  }

  private void begin(NodeTurn.Begin turn) {
    // After a gap the estimator leaps; only a start makes it go back and take each step.
    reached = reached == step ? turn.step() - 1 : reached;
    step = turn.step();
    tick = 0;
    NodeFeed feed = turn.feed();
    anchor = feed.anchor() != null ? feed.anchor() : anchor;
    guess = feed.guess() != null ? feed.guess() : guess;
    long memory = memory(setup);
    contacts.forgetBefore(step - memory);
    recent.forgetBefore(step - (moves ? memory : setup.steps(STILL_MEMORY_SECONDS, 1)));
    start.onStep(step, place(step) != null);
    // Only a node with no place can be sent back by a start.
    int kept = estimator.status() == Status.LOCALIZED ? 1 : LATEST_STEPS;
    backlog.forget(
        reached - LATEST_STEPS, Math.min(start.pendingStep(), Math.min(reached, step - kept)));
    read(turn.mail());
    List<Sighting> own = feed.rows().stream().map(this::admit).toList();
    boolean caughtUp = reached == step - 1;
    advance();
    Map<String, List<TimedRow>> told = Telling.byTarget(own, estimator, setup.dimension());
    absorb(!caughtUp);
    send(told);
  }

  /** Says whether a node has written that it had no word for. */
  private boolean read(List<Letter> mail) {
    boolean asked = false;
    for (Letter letter : mail) {
      if (letter.content() instanceof News news) {
        asked |=
            contacts.hear(
                letter.from(), news, step, news.step() == step && news.tick() >= tick - 1);
        for (TimedRow row : news.rows()) {
          if (anchor == null && row.step() <= step + LATEST_STEPS) {
            admit(row);
          }
        }
      } else if (letter.content() instanceof StartMessage message) {
        start.take(letter.from(), message);
      }
    }
    return asked;
  }

  private Sighting admit(TimedRow row) {
    Sighting sighting = new Sighting(row, id, setup.dimension());
    for (int party = 1; sighting.self() == 0 && party < sighting.parties(); party++) {
      if (sighting.find(party) == null) {
        contacts.measure(sighting.id(party), step);
      }
    }
    sighting.locate(contacts, setup.seconds());
    backlog.add(sighting);
    if (!sighting.isMotion()) {
      recent.add(sighting);
    }
    return sighting;
  }

  /** Says whether its estimate has changed. */
  private boolean estimate(boolean lastChance) {
    contacts.countPrompt(step);
    boolean moved = estimator.revise();
    if (reached < step) {
      // A group catches up in step: to extrapolate a newborn neighbour's path would be unstable.
      if (!contacts.includeBehind(step - 1, reached) && ++exchanges >= CATCH_UP_EXCHANGES) {
        absorb(true);
        advance();
      }
      moved = true;
    }
    return absorb(lastChance) || moved;
  }

  private void advance() {
    if (reached < step - 1) {
      estimator.pass(
          backlog.latest(reached, List.of()).stream()
              .filter(row -> row.step() == reached && row.isLocated() && !row.isMotion())
              .toList());
    }
    exchanges = 0;
    estimator.revise();
    List<Sighting> rows = backlog.waiting(++reached);
    rows.forEach(row -> row.locate(contacts, setup.seconds()));
    Sighting odometry =
        estimator.advance(
            reached, rows, recent::withViews, anchor == null ? null : anchor.at(reached, 0));
    backlog.take(reached, row -> row.isMotion() && row.reading().kind(0).isOriented());
    if (odometry != null) {
      backlog.await(odometry);
    }
  }

  /** A row whose neighbour's belief is stale waits for a fresh one, until the last chance. */
  private boolean absorb(boolean lastChance) {
    List<Sighting> ready =
        backlog.take(
            reached,
            row -> row.locate(contacts, setup.seconds()) && (lastChance || !row.isStale()));
    if (!ready.isEmpty()) {
      estimator.absorb(ready);
    }
    return !ready.isEmpty();
  }

  private void answer(boolean asked, boolean moved) {
    boolean localized = anchor == null && estimator.status() == Status.LOCALIZED;
    if (asked || (moved && localized && (reached < step || estimator.hasNews()))) {
      send(Map.of());
    }
    if (anchor == null && !localized && contacts.includeLost(step - 1)) {
      start.propose();
    }
  }

  private void send(Map<String, List<TimedRow>> told) {
    List<String> partners = contacts.partners(step - LATEST_STEPS);
    Belief belief = anchor != null || partners.isEmpty() ? anchor : estimator.show();
    List<Spot> rivals = partners.isEmpty() || reached < step ? List.of() : estimator.rivals();
    for (String partner : partners) {
      boolean asks = contacts.isMeasured(partner, step - LATEST_STEPS);
      outbox.add(
          new Letter(
              id,
              partner,
              new News(step, tick, asks, belief, rivals, told.getOrDefault(partner, List.of()))));
    }
  }

  private @Nullable Bulletin conclude() {
    if (anchor != null) {
      return null;
    } else if (reached < step) {
      estimator.skip(step);
      return estimator.report(step, false);
    }
    if (!moves) {
      recent.keepViews(Estimator.SETTLED * estimator.linkLength());
    }
    estimator.conclude(step, recent.withViews(), recent.usable(), guess);
    guess = estimator.status() == Status.LOCALIZED ? null : guess;
    return estimator.report(step, false);
  }

  /** Its place at a step, if it can stand as an anchor for others. */
  private @Nullable Point place(long at) {
    if (anchor != null) {
      return anchor.at(at, 0);
    }
    return estimator.age() < TrackSetup.WINDOW ? null : estimator.placeAt(at);
  }

  /** Its side of a start. */
  private final class Starter implements GroupStart.Host {
    @Override
    public Enrolment enrol(long at) {
      List<TimedRow> rows =
          backlog.latest(at, recent.latest()).stream()
              .filter(row -> row.self() == 0 && !row.isMotion() && !row.isRepeated())
              .filter(row -> !moves || row.step() >= at - LATEST_STEPS)
              .map(Sighting::row)
              .toList();
      Set<String> partners = new TreeSet<>(contacts.answering(step - LATEST_STEPS));
      rows.forEach(
          row ->
              row.parties().stream()
                  .skip(1)
                  .filter(party -> party.spot() != null)
                  .map(Party::id)
                  .forEach(partners::add));
      return new Enrolment(rows, place(at), partners, guess);
    }

    @Override
    public void post(String to, StartMessage message) {
      outbox.add(new Letter(id, to, message));
    }

    @Override
    public void onResult(StartResult result) {
      if (estimator.status() != Status.LOCALIZED && result.step() <= step) {
        estimator.start(result.step(), result.place(), result.covariance(), result.group());
        reached = result.step();
        backlog.rewind(reached);
      }
    }
  }
}
