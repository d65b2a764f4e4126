package org.mixloc.law;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.ConstraintChoice;
import org.mixloc.constraint.DisplacementConstraint;
import org.mixloc.constraint.LocalView;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.WordCodec;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * The paper's law p̂' = −M_ff p̂_f − M_fa p_a, as p̂_i ← p̂_i − Σ_j K_ij p̂_j / Σ_j |K_ij|. That
 * step is known locally and keeps every eigenvalue of the iteration within (0, 1]; 1 / K_ii can
 * diverge.
 *
 * <p>A small step does not mean a small error, so each message also carries a <em>gap</em>: the
 * difference to a twin estimate from another random start. It obeys the same law with the anchors
 * at zero, so it shrinks exactly as the error does, and it stays where the constraints leave a node
 * free.
 */
final class LawNode implements NodeProgram {

  private static final int GAP = 3;
  private static final int STATE = 6;

  /** The gap's rate is measured over this many rounds of news from every neighbour. */
  private static final int WINDOW_ROUNDS = 50;

  /** A residual counts as noise only when it is this many times its members' gaps. */
  private static final double NOISE_OVER_GAP = 10;

  /** What the steps before the first update cannot make again. */
  record Saved(
      double[] state,
      List<double[]> latest,
      double updates,
      int windowRounds,
      Point windowGap,
      boolean closing) {}

  private final NodeSetup setup;
  private final InformationRow row;
  private final double[] @Nullable [] latest;
  private final BitSet unheard = new BitSet();
  private final BitSet talking = new BitSet();
  private List<DisplacementConstraint> own = List.of();
  private double @Nullable [] state;
  private double stepSize;
  private long updates;
  private int windowRounds;
  private Point windowGap = Point.ZERO;
  private boolean closing = true;

  private @Nullable StrainPaths paths;

  LawNode(NodeSetup setup) {
    this.setup = setup;
    row = new InformationRow(setup);
    latest = new double[setup.degree()][];
  }

  @Override
  public double[] save() {
    List<double[]> heard =
        Arrays.stream(latest).map(news -> news == null ? new double[0] : news).toList();
    return WordCodec.encode(
        new Saved(
            requireNonNull(state), heard, (double) updates, windowRounds, windowGap, closing));
  }

  @Override
  public void load(double[] words) {
    Saved saved = WordCodec.decode(Saved.class, words);
    state = saved.state();
    for (int slot = 0; slot < latest.length; slot++) {
      latest[slot] = saved.latest().get(slot).length == 0 ? null : saved.latest().get(slot);
    }
    updates = (long) saved.updates();
    windowRounds = saved.windowRounds();
    windowGap = saved.windowGap();
    closing = saved.closing();
  }

  @Override
  public @Nullable Point position() {
    return state == null || (row.constraints() == 0 && setup.anchor() == null)
        ? null
        : Point.at(state, 0);
  }

  void introduce(Outbox out) {
    out.broadcast(setup.exactView().words());
  }

  /** Says whether the node's best clique is clearly not flat. */
  boolean constrain(Inbox mail, Outbox out) {
    List<LocalView> views = mail.views();
    views.forEach(view -> talking.set(setup.slotOf(view.self())));
    own = ConstraintChoice.LAW.choose(setup.exactView(), views, setup.dimension(), setup.seed());
    row.share(own, out);
    return !own.isEmpty() && own.get(0).quality() > Thresholds.SOLID_CLIQUE;
  }

  void start(double radius, double gain, Inbox mail, Outbox out) {
    row.receive(mail);
    double absoluteSum = row.diagonal();
    for (int slot = 0; slot < latest.length; slot++) {
      absoluteSum += Math.abs(row.entry(slot));
    }
    Point anchor = setup.anchor();
    // A weight of rounding size would let a node that its constraints ignore take huge steps.
    stepSize = anchor == null && row.diagonal() > 1e-12 ? gain / absoluteSum : 0;
    if (state == null) {
      state = new double[STATE];
      SplittableRandom random = setup.random(0);
      Point first =
          Objects.requireNonNullElse(
              setup.premises().guess(), Mixer.inCube(random, setup.dimension()).times(radius));
      // The twin starts to one side, as the truth lies to one side of a random start: an offset
      // that neighbours share excites the slow modes far more than independent ones do.
      Point gap = Mixer.inCube(random, 3).plus(new Point(2, 0, 0)).times(radius);
      (anchor == null ? first : anchor).copyTo(state, 0);
      (anchor == null ? gap : Point.ZERO).copyTo(state, GAP);
      windowGap = Point.at(state, GAP);
    }
    unheard.or(talking);
    out.broadcast(state);
  }

  @Override
  public void update(Inbox mail, Outbox out) {
    read(mail);
    double[] now = requireNonNull(state);
    double[] next = now.clone();
    for (int slot = 0; slot < latest.length; slot++) {
      double[] theirs = latest[slot];
      double pull = stepSize * row.entry(slot);
      if (theirs != null) {
        // Rows of K sum to zero, so differences serve, and they lose no digits far from the origin.
        for (int word = 0; word < STATE; word++) {
          next[word] -= pull * (theirs[word] - now[word]);
        }
      }
    }
    state = next;
    updates++;
    watchGap(Point.at(next, GAP));
    out.broadcast(next);
  }

  private void read(Inbox mail) {
    for (int slot = 0; slot < latest.length; slot++) {
      double[] news = mail.from(slot);
      if (news != null) {
        latest[slot] = news;
        unheard.clear(slot);
      }
    }
  }

  /** Updates on stale news do not count, so a node that is cut off never seems to stand still. */
  private void watchGap(Point gap) {
    if (unheard.isEmpty()) {
      unheard.or(talking);
      if (++windowRounds == WINDOW_ROUNDS) {
        closing = gap.distance(windowGap) > Thresholds.LAW_STANDSTILL * WINDOW_ROUNDS * gap.norm();
        windowGap = gap;
        windowRounds = 0;
      }
    }
  }

  LawSteps.Gaps report(double settledGap, Inbox mail) {
    read(mail);
    double gap = gap();
    boolean open = !Double.isFinite(gap) || (gap > settledGap && closing && stepSize > 0);
    double squaredResiduals = 0;
    for (DisplacementConstraint constraint : own) {
      Point residual = constraint.residual(this::positionOf);
      // What unsettled or stale estimates could have caused is no sign of noise.
      if (residual.norm() > NOISE_OVER_GAP * widestGap(constraint)) {
        squaredResiduals += residual.dot(residual);
      }
    }
    return new LawSteps.Gaps(
        1, (double) updates, open ? 1 : 0, open ? gap * gap : 0, own.size(), squaredResiduals);
  }

  private double widestGap(DisplacementConstraint constraint) {
    double widest = 0;
    for (int member : constraint.members()) {
      widest = Math.max(widest, Point.at(stateOf(member), GAP).norm());
    }
    return widest;
  }

  void measureStrain(Inbox mail, Outbox out) {
    read(mail);
    double squared =
        own.stream()
            .mapToDouble(clique -> clique.squaredStrain(this::positionOf))
            .average()
            .orElse(0);
    paths = new StrainPaths(setup, Math.sqrt(squared), out);
  }

  boolean addUpStrain(Inbox mail, Outbox out) {
    return requireNonNull(paths).extend(mail, slot -> row.entry(slot) != 0, out);
  }

  private double linkLength() {
    return Arrays.stream(latest)
        .filter(Objects::nonNull)
        .mapToDouble(theirs -> Point.at(theirs, 0).distance(positionOf(setup.self())))
        .average()
        .orElse(0);
  }

  Outcome outcome(boolean flatAnchors, double localizedGap) {
    Verdict verdict;
    if (setup.anchor() != null) {
      verdict = Verdict.ANCHOR;
    } else if (flatAnchors) {
      verdict = Verdict.FLAT_ANCHORS;
    } else if (row.constraints() == 0) {
      verdict = Verdict.NO_CLIQUE;
    } else if (!(gap() <= localizedGap)) {
      verdict = Verdict.CONSTRAINTS_LEAVE_FREE;
    } else {
      // Noise can make a singular M_ff regular; the solution then collapses, and cliques show it.
      long kept = own.stream().filter(clique -> clique.keepsShape(this::positionOf)).count();
      double doubt = gap() + requireNonNull(paths).size();
      verdict =
          2 * kept >= own.size() && doubt <= Thresholds.LAW_DRIFT * linkLength()
              ? Verdict.LOCALIZED
              : Verdict.DISTORTED;
    }
    return new Outcome(setup.self(), verdict, position());
  }

  private double gap() {
    return Point.at(requireNonNull(state), GAP).norm();
  }

  private Point positionOf(int node) {
    return Point.at(stateOf(node), 0);
  }

  private double[] stateOf(int node) {
    return requireNonNull(node == setup.self() ? state : latest[setup.slotOf(node)]);
  }
}
