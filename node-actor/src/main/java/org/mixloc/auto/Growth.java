package org.mixloc.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;
import org.mixloc.place.Candidate;
import org.mixloc.place.Conference;
import org.mixloc.place.Evidence;
import org.mixloc.place.Grade;
import org.mixloc.place.Hints;
import org.mixloc.place.Search;
import org.mixloc.place.Senses;
import org.mixloc.place.Surround;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;

/**
 * A wave of placement: known nodes send cues, and a node that they fix joins them. It makes a start
 * where cliques or anchors are few, and regrows a trial's region. Run over finished positions it is
 * the audit: a node is certified if the cues leave it no other place.
 */
final class Growth {
  private static final double[][] NO_HINTS = {};

  private final Standing standing;
  private final NodeSetup setup;
  private final SplittableRandom random;
  private double[] @Nullable [] hints = NO_HINTS;
  private @Nullable Senses senses;
  private double[] terms = {};
  private @Nullable Candidate candidate;
  private boolean unsearched;
  private boolean news;
  private boolean announced;
  private boolean audited;
  private BitSet rejected = new BitSet();

  Growth(Standing standing) {
    this.standing = standing;
    setup = standing.setup;
    random = setup.random(2);
  }

  /** Withdraws every certificate, and notes the rows that an audit must not lean on. */
  void resetAudit(BitSet rejectedRows) {
    rejected = rejectedRows;
    standing.certified = standing.isAnchor();
    standing.untestable = false;
    senses = null;
    audited = false;
  }

  /** A seed should see much: directions give the shape its handedness, and lengths its scale. */
  void nominate(long salt, Outbox out) {
    if (salt < 0 && (audited || standing.certified)) {
      return;
    }
    LocalView view = setup.view();
    double merit = 0;
    for (int slot = 0; slot < view.degree(); slot++) {
      boolean length = view.lengthGroup(slot) == LocalView.ABSOLUTE;
      merit += 1 + (view.hasDirection(slot) ? 8 : 0) + (length ? 4 : 0);
    }
    out.bid(setup.self(), salt == 0 ? merit : merit * (1 + setup.random(salt).nextDouble()));
  }

  void plant(int seed) {
    standing.unplace();
    if (seed == setup.self()) {
      standing.place(Point.ZERO, 0);
    }
  }

  void hint(double[] arguments, Inbox mail, Outbox out) {
    Surround around = standing.around;
    news |= around.read(mail);
    if (!Arrays.equals(terms, arguments)) {
      terms = arguments;
      senses = null;
    }
    boolean proposing = audience() == AutoStep.Audience.MOVABLE;
    IntPredicate wants = proposing ? around::isMovable : around::isWaiting;
    if (standing.known && (news || announced) && around.any(wants)) {
      Hints known = new Hints(senses(), around, standing.at(), standing.blur);
      double[] @Nullable [] messages = new double[around.degree()][];
      for (int slot = 0; slot < messages.length; slot++) {
        messages[slot] = wants.test(slot) ? known.forSlot(slot) : null;
      }
      out.address(messages);
    } else if (standing.known) {
      senses = null;
    }
    announced = false;
    news &= !standing.known;
    if (standing.known ? proposing && standing.movable : around.any(around::isKnown)) {
      out.stayAwake();
    }
  }

  /** Forgets all cues, because the positions that they came from are about to change. */
  void restart() {
    hints = NO_HINTS;
    candidate = null;
    unsearched = false;
  }

  void place(Placing placing, Inbox mail, Outbox out) {
    Candidate found =
        assess(placing, mail, out, fresh -> fresh.findRich(random), fresh -> fresh.find(random));
    if (found != null && joins(found, placing, out)) {
      boolean guessed = found.grade().compareTo(Grade.UNIQUE) < 0;
      standing.place(
          guessed ? guess(found.places(), placing) : found.places().get(0), found.blur());
      announce(out);
    }
  }

  void vouch(Placing placing, Inbox mail, Outbox out) {
    Candidate found =
        assess(
            placing,
            mail,
            out,
            fresh -> fresh.confirm(standing.at()),
            fresh -> fresh.challenge(standing.at(), random));
    if (found != null && joins(found, placing, out)) {
      standing.known = true;
      announce(out);
    }
  }

  void offer(Outbox out) {
    if (!standing.known) {
      out.stayAwake();
      if (candidate != null && candidate.grade() == Grade.TIED) {
        out.address(Conference.offer(candidate, senses(), standing.around));
      }
    }
  }

  void prune(Inbox mail, Outbox out) {
    if (!standing.known) {
      out.stayAwake();
      if (candidate != null && candidate.grade() == Grade.TIED) {
        Candidate pruned = Conference.prune(candidate, senses(), mail);
        // In an audit the node already has a position, and that is the one that must remain.
        boolean keepsOwn =
            standing.position == null || pruned.places().contains(candidate.places().get(0));
        if (keepsOwn && pruned.places().size() < candidate.places().size()) {
          candidate = pruned;
          out.add(AutoStep.COUNTED, 1);
        }
      }
    }
  }

  void propose(double typicalLength, Inbox mail, Outbox out) {
    if (standing.movable) {
      restart();
      keep(mail);
      List<Point> places = search(typicalLength).challenge(standing.at(), random).places();
      if (places.size() > 1) {
        standing.position = places.get(1);
        out.add(AutoStep.COUNTED, 1);
      }
    }
  }

  void openAudit(int seed, Outbox out) {
    standing.known = seed < 0 ? standing.certified : seed == setup.self();
    restart();
    standing.show(out);
  }

  void sumCertified(Outbox out) {
    if (standing.known && standing.certified) {
      Spread.add(out.reserve(Spread.SUMS), 0, standing.at());
    }
  }

  void closeAudit(boolean certifies, Outbox out) {
    audited |= standing.known;
    standing.certified |= standing.known && certifies;
    standing.known = true;
    senses = null;
    restart();
    out.add(AutoStep.COUNTED, standing.certified ? 0 : 1);
  }

  /**
   * Takes the cues in the mail, and gives a waiting node's candidate. A thorough search is put off
   * while only richly fixed nodes may join, since most nodes are among those a round or two later.
   */
  private @Nullable Candidate assess(
      Placing placing,
      Inbox mail,
      Outbox out,
      Function<Search, @Nullable Candidate> quickly,
      Function<Search, Candidate> thoroughly) {
    if (standing.known) {
      return null;
    }
    Surround around = standing.around;
    if ((keep(mail) || news) && around.any(around::isKnown)) {
      candidate = null;
      unsearched = true;
      if (around.knownSlots().length >= setup.dimension() + 2) {
        candidate = quickly.apply(search(placing.typicalLength()));
      }
    }
    news = false;
    if (unsearched && candidate == null && placing.least() == Grade.RICH) {
      out.add(Placing.READY, 1);
      out.stayAwake();
    } else if (unsearched && candidate == null) {
      candidate = thoroughly.apply(search(placing.typicalLength()));
    }
    return candidate;
  }

  private Search search(double typicalLength) {
    return new Search(new Evidence(senses(), standing.around, hints, typicalLength));
  }

  private boolean keep(Inbox mail) {
    hints = hints.length == 0 ? new double[setup.degree()][] : hints;
    boolean any = false;
    for (int slot = 0; slot < hints.length; slot++) {
      double[] words = mail.from(slot);
      if (words != null) {
        hints[slot] = words;
        any = true;
      }
    }
    return any;
  }

  private boolean joins(Candidate found, Placing placing, Outbox out) {
    double bid =
        found.merit()
            + (found.grade() == Grade.LOOSE ? 0 : Placing.DISCRETE)
            + (standing.around.any(standing.around::isWaiting) ? Placing.LEADS_ON : 0);
    if (found.grade().compareTo(placing.least()) >= 0
        || placing.guesser() == setup.self()
        || (bid >= placing.guessAbove() && random.nextDouble() < placing.guessChance())) {
      return true;
    }
    out.add(Placing.READY, found.grade() == Grade.UNIQUE ? 1 : 0);
    out.add(Placing.TIED, found.grade() == Grade.TIED ? 1 : 0);
    if (found.support() >= placing.leastSupport()) {
      out.bid(setup.self(), bid);
    }
    out.stayAwake();
    return false;
  }

  private Point guess(List<Point> places, Placing placing) {
    Point before = standing.saved;
    if (before == null || placing.flipChance() < 0 || places.size() == 1) {
      return places.get(0);
    }
    List<Point> byDistance = new ArrayList<>(places);
    byDistance.sort(Comparator.comparingDouble(before::distance));
    return random.nextDouble() < placing.flipChance()
        ? byDistance.get(1 + random.nextInt(places.size() - 1))
        : byDistance.get(0);
  }

  private void announce(Outbox out) {
    restart();
    announced = true;
    standing.show(out);
    out.stayAwake();
    out.add(AutoStep.COUNTED, 1);
  }

  private AutoStep.Audience audience() {
    return AutoStep.Audience.values()[(int) terms[Weighting.SIZE + 1]];
  }

  private Senses senses() {
    if (senses == null) {
      IntPredicate kept = row -> audience() == AutoStep.Audience.WAITING || !rejected.get(row);
      senses =
          new Senses(setup, standing.table, kept, Weighting.decode(terms), terms[Weighting.SIZE]);
    }
    return senses;
  }
}
