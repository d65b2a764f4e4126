package org.mixloc.stage.multilateration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.place.Candidate;
import org.mixloc.place.Evidence;
import org.mixloc.place.Grade;
import org.mixloc.place.NeighbourLoci;
import org.mixloc.place.Pruning;
import org.mixloc.place.Search;
import org.mixloc.place.WeighedView;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.state.Estimate;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * One node's part in a multilateration: the loci that it sends when known, and its search while it
 * waits.
 */
public final class MultilaterationNode {
  /** A node tries no more of its rival places, since each takes a trial. */
  private static final int MOST_RIVALS = 3;

  private static final Workspace<MultilaterationNode> KEY =
      Workspace.lasting(MultilaterationNode::new);
  private static final Workspace<Heard> HEARD =
      Workspace.untilShown(node -> new Heard(node.setup().degree()));

  /** The loci that a waiting node has had, and what it made of them. */
  private static final class Heard {
    final double[] @Nullable [] hints;
    @Nullable Candidate candidate;

    /** Whether it has put a search off. */
    boolean waits;

    Heard(int degree) {
      hints = new double[degree][];
    }
  }

  private final NodeState node;
  private final Estimate estimate;
  private final SplittableRandom random;
  private MultilaterationSteps.@Nullable Hint terms;
  private @Nullable WeighedView view;
  private boolean news;
  private boolean announced;

  /** The places that it has yet to try, the best first. */
  private final Deque<Search.Rival> rivals = new ArrayDeque<>(0);

  private MultilaterationNode(NodeState node) {
    this.node = node;
    estimate = node.estimate();
    random = node.setup().random(2);
  }

  static MultilaterationNode of(NodeState node) {
    return node.get(KEY);
  }

  /** Starts afresh, so that nothing of an earlier stage's multilaterations bears on the next. */
  public static void reset(NodeState node) {
    node.drop(HEARD);
    node.drop(KEY);
  }

  /** Forgets all loci, and the view of the node's rows, because what they came from has changed. */
  public static void forget(NodeState node) {
    node.drop(HEARD);
    of(node).view = null;
  }

  void hint(MultilaterationSteps.Hint step, Inbox mail, Outbox out) {
    Neighbours around = node.neighbours();
    news |= around.read(mail);
    if (!step.equals(terms)) {
      terms = step;
      view = null;
    }
    boolean jumping = step.audience() == MultilaterationSteps.Audience.MOVABLE;
    IntPredicate wants = jumping ? around::isMovable : around::isWaiting;
    if (estimate.isKnown() && (news || announced) && around.any(wants)) {
      NeighbourLoci known =
          new NeighbourLoci(
              view(), around, estimate.at(), estimate.conditionalSigma(), step.typicalLength());
      double[] @Nullable [] messages = new double[around.degree()][];
      for (int slot = 0; slot < messages.length; slot++) {
        messages[slot] = wants.test(slot) ? known.forSlot(slot) : null;
      }
      out.address(messages);
    } else if (estimate.isKnown()) {
      view = null;
    }
    announced = false;
    news &= !estimate.isKnown();
    if (estimate.isKnown() ? jumping && estimate.isMovable() : hasLoci()) {
      out.stayAwake();
    }
  }

  Front place(Admission admission, Guessing guessing, Inbox mail, Outbox out) {
    return admit(
        admission,
        mail,
        out,
        search -> search.findRich(random),
        search -> search.find(random),
        found -> {
          boolean guessed = found.grade().compareTo(Grade.UNIQUE) < 0;
          estimate.place(
              guessed
                  ? guessing.choose(found.places(), estimate.beforeTrial(), random)
                  : found.places().get(0),
              found.conditionalSigma());
        });
  }

  Front vouch(Admission admission, Inbox mail, Outbox out) {
    if (node.assessment().hasRival()) {
      return Front.NONE;
    }
    return admit(
        admission,
        mail,
        out,
        search -> search.confirm(estimate.at()),
        search -> search.challenge(estimate.at(), random),
        found -> estimate.setKnown(true));
  }

  void offer(Outbox out) {
    Candidate tied = waitWithTies(out);
    if (tied != null) {
      out.address(Pruning.offer(tied, view(), node.neighbours()));
    }
  }

  boolean prune(Inbox mail, Outbox out) {
    Candidate tied = waitWithTies(out);
    if (tied == null) {
      return false;
    }
    Candidate pruned = Pruning.prune(tied, view(), mail);
    // In an audit the node already has a position, and that is the one that must remain.
    boolean keepsOwn = !estimate.hasPosition() || pruned.places().contains(tied.places().get(0));
    boolean fewer = keepsOwn && pruned.places().size() < tied.places().size();
    node.get(HEARD).candidate = fewer ? pruned : tied;
    return fewer;
  }

  /**
   * Tells its neighbours what its next rival place would cost, after a search for them if it starts
   * afresh.
   */
  void seek(double typicalLength, boolean afresh, Inbox mail, Outbox out) {
    if (afresh) {
      node.drop(HEARD);
      keep(mail);
      rivals.clear();
      search(typicalLength).rivals(estimate.at(), random).stream()
          .limit(MOST_RIVALS)
          .forEach(rivals::add);
    }
    if (!rivals.isEmpty()) {
      out.broadcast(rivals.element().cost(), node.setup().self());
      out.stayAwake();
    }
  }

  /**
   * Neighbours that jumped together would be judged together, so only the one with the best rival
   * does.
   */
  Jumps jump(Inbox mail) {
    Search.Rival found = rivals.peek();
    if (found == null || !estimate.isMovable()) {
      return Jumps.NONE;
    }
    double[] own = {found.cost(), node.setup().self()};
    for (int slot = 0; slot < mail.degree(); slot++) {
      double[] theirs = mail.from(slot);
      if (theirs != null && Arrays.compare(theirs, own) < 0) {
        return new Jumps(0, 1);
      }
    }
    rivals.remove();
    estimate.place(found.place(), estimate.conditionalSigma());
    return new Jumps(1, rivals.isEmpty() ? 0 : 1);
  }

  /** Keeps a waiting node awake, and gives its candidate if that has several places. */
  private @Nullable Candidate waitWithTies(Outbox out) {
    if (estimate.isKnown()) {
      return null;
    }
    out.stayAwake();
    Candidate candidate = node.get(HEARD).candidate;
    return candidate != null && candidate.grade() == Grade.TIED ? candidate : null;
  }

  /** Takes the loci in the mail, and joins if it may. */
  private Front admit(
      Admission admission,
      Inbox mail,
      Outbox out,
      Function<Search, @Nullable Candidate> quickly,
      Function<Search, Candidate> thoroughly,
      Consumer<Candidate> join) {
    if (estimate.isKnown()) {
      return Front.NONE;
    }
    Neighbours around = node.neighbours();
    Heard heard = node.get(HEARD);
    if ((keep(mail) || news || (heard.waits && !admission.patient())) && hasLoci()) {
      boolean surrounded = around.knownSlots().length >= node.dimension() + 2;
      heard.candidate = null;
      if (surrounded || !admission.patient()) {
        Search search = search(admission.typicalLength());
        Candidate rich = surrounded ? quickly.apply(search) : null;
        heard.candidate = rich != null || admission.patient() ? rich : thoroughly.apply(search);
      }
      heard.waits = heard.candidate == null;
    }
    news = false;
    Candidate found = heard.candidate;
    if (found != null || heard.waits) {
      out.stayAwake();
    }
    if (found == null) {
      return Front.NONE;
    }

    Priority priority =
        new Priority(
            node.setup().self(),
            around.any(around::isWaiting),
            found.grade() != Grade.LOOSE,
            found.merit());
    if (found.grade().compareTo(Grade.UNIQUE) < 0 && !guesses(priority, admission)) {
      return new Front(
          0,
          found.grade() == Grade.TIED ? 1 : 0,
          found.support() >= admission.leastSupport() ? priority : Priority.NONE);
    }
    join.accept(found);
    node.drop(HEARD);
    announced = true;
    node.show(out);
    return Front.JOINED;
  }

  private boolean hasLoci() {
    Neighbours around = node.neighbours();
    return around.any(around::isKnown)
        || (terms != null && estimate.isTethered() && view().standsAlone());
  }

  private boolean guesses(Priority own, Admission admission) {
    Priority guesser = admission.guesser();
    return guesser.node() == own.node()
        || (admission.peerChance() > 0
            && own.rank() >= guesser.rank()
            && random.nextDouble() < admission.peerChance());
  }

  private Search search(double typicalLength) {
    return new Search(
        new Evidence(view(), node.neighbours(), node.get(HEARD).hints, typicalLength));
  }

  private boolean keep(Inbox mail) {
    double[] @Nullable [] hints = node.get(HEARD).hints;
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

  private WeighedView view() {
    if (view == null || !view.isFor(estimate)) {
      MultilaterationSteps.Hint step = requireNonNull(terms);
      IntPredicate kept =
          row ->
              step.audience() != MultilaterationSteps.Audience.AUDITED
                  || !node.assessment().rows().rejects(row);
      view =
          new WeighedView(
              node, kept, step.weighting(), step.slack(), step.caution(), step.typicalLength());
    }
    return view;
  }
}
