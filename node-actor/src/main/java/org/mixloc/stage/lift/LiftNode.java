package org.mixloc.stage.lift;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mixloc.constraint.LocalView;
import org.mixloc.factor.Factors;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.NumberForm;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;
import org.mixloc.verdict.Thresholds;

/**
 * One node's part in a lifting, and the steps of that. A message is a position and two more
 * numbers.
 */
final class LiftNode {
  private static final Workspace<LiftNode> KEY = Workspace.lasting(LiftNode::new);
  private static final int WORDS = 5;
  private static final double MOMENTUM = 0.97;

  /** A node's step is its force over this many times its links, which keeps the momentum stable. */
  private static final double INERTIA = 1.5;

  /** Nodes start this many links, on each axis, from where they were. */
  private static final double SCATTER = 2;

  /** A node keeps a move to itself until it comes to this share of a link. */
  private static final double STILL = 0.003;

  /** Each node tells its neighbours how far away it measured them. */
  record TellLengths(RangeCorrection bias) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.neighbours().read(mail);
      node.drop(KEY);
      if (!node.estimate().isKnown() || node.neighbours().any(node.neighbours()::isWaiting)) {
        NodeSetup setup = node.setup();
        LocalView view =
            LocalView.of(setup.self(), setup.neighbours(), node.withoutBias(bias), null);
        double[] lengths = node.get(KEY).lengths;
        Arrays.setAll(
            lengths,
            slot -> view.lengthGroup(slot) == LocalView.ABSOLUTE ? view.length(slot) : Double.NaN);
        Factors factors = node.factors();
        for (int row = 0; row < factors.size(); row++) {
          if (Components.isHorizontal(factors.model(row))
              && !(lengths[factors.firstSlot(row)] > 0)) {
            lengths[factors.firstSlot(row)] = -factors.rows().value(row);
          }
        }
        out.scatter(lengths.clone(), 1);
      }
    }
  }

  /** Nodes with no position take one at random. Counts those that have such a neighbour too. */
  record Scatter(int salt, double link, boolean keepsHeights) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isKnown()) {
        return false;
      }
      node.get(KEY).keepsHeight = keepsHeights || node.estimate().held().holds(2);
      node.get(KEY).scatter(node.setup().random(1_000 + salt), SCATTER * link, mail, out);
      return node.neighbours().any(node.neighbours()::isWaiting);
    }
  }

  /** One step. An infinite press holds the nodes flat. */
  record Relax(Point centre, double wind, double press) implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (!node.estimate().isKnown()) {
        node.get(KEY).relax(this, mail, out);
      }
    }
  }

  record Land(double conditionalSigma) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (!node.estimate().isKnown()) {
        node.estimate().place(Point.at(node.get(KEY).place, 0), conditionalSigma);
      }
      node.drop(KEY);
    }
  }

  private final NodeState node;

  /** By slot: a distance, the negative of a horizontal one, or NaN. */
  private final double[] lengths;

  /** What each neighbour last sent, or where it stands. */
  private final double[][] others;

  private final double[] place = new double[WORDS];

  /**
   * The place with its momentum added, where the force is taken. It is sent, so it is never
   * changed.
   */
  private double[] ahead = new double[WORDS];

  private double[] sent = {};
  private boolean keepsHeight;

  private LiftNode(NodeState node) {
    this.node = node;
    lengths = new double[node.setup().degree()];
    others = new double[lengths.length][WORDS];
  }

  private void scatter(SplittableRandom random, double size, Inbox mail, Outbox out) {
    for (int slot = 0; slot < lengths.length; slot++) {
      double[] told = mail.from(slot);
      double theirs = told == null ? Double.NaN : told[mail.offset(slot)];
      // A blocked path only lengthens, so of two readings the shorter is the safer.
      lengths[slot] =
          Double.isNaN(lengths[slot]) || Math.abs(theirs) < Math.abs(lengths[slot])
              ? theirs
              : lengths[slot];
      if (node.neighbours().isKnown(slot)) {
        node.neighbours().position(slot).copyTo(others[slot], 0);
      }
    }
    requireNonNull(node.estimate().beforeTrial()).position().copyTo(place, 0);
    for (int word = 0; word < WORDS; word++) {
      place[word] += moves(word) ? size * random.nextDouble(-2, 2) : 0;
    }
    send(place.clone(), out);
  }

  private void relax(Relax step, Inbox mail, Outbox out) {
    double[] force = new double[WORDS];
    for (int slot = 0; slot < lengths.length; slot++) {
      double[] news = mail.from(slot);
      double[] other = news == null ? others[slot] : news;
      others[slot] = other;
      pull(other, Math.abs(lengths[slot]), lengths[slot] < 0, Double.NEGATIVE_INFINITY, force);
    }
    if (node.estimate().isTethered()) {
      // A fix holds its node like a rope that is as long as its error can be.
      double[] fix = new double[WORDS];
      node.estimate().fixes().place().copyTo(fix, 0);
      pull(fix, Thresholds.DISTINCT_SIGMAS * node.estimate().fixes().sigma(), false, 0, force);
    }
    double inertia = INERTIA * (lengths.length + (node.estimate().isTethered() ? 1 : 0));
    double[] next = new double[WORDS];
    for (int word = 0; word < WORDS; word++) {
      boolean real = word < Scalars.POSITION_WORDS;
      double pushed =
          real
              ? ahead[word]
                  + (force[word] + step.wind() * (ahead[word] - step.centre().get(word))) / inertia
              : (ahead[word] + force[word] / inertia) / (1 + step.press() / inertia);
      pushed = moves(word) ? pushed : place[word];
      next[word] =
          real || Double.isFinite(step.press()) ? pushed + MOMENTUM * (pushed - place[word]) : 0;
      place[word] = pushed;
    }
    send(next, out);
  }

  /** Adds the force of a spring of this length, which may be a horizontal one, to another place. */
  private void pull(
      double[] other, double length, boolean horizontal, double leastTension, double[] force) {
    double[] line = new double[WORDS];
    double squared = Double.MIN_NORMAL;
    for (int word = 0; word < WORDS; word++) {
      line[word] = horizontal && word == 2 ? 0 : other[word] - ahead[word];
      squared += line[word] * line[word];
    }
    double tension =
        Double.isNaN(length) ? 0 : Math.max(leastTension, 1 - length / Math.sqrt(squared));
    for (int word = 0; word < WORDS; word++) {
      force[word] += tension * line[word];
    }
  }

  private boolean moves(int word) {
    return word != 2 || (node.dimension() == 3 && !keepsHeight);
  }

  private void send(double[] next, Outbox out) {
    NumberForm.shorten(next);
    ahead = next;
    double still = STILL * node.estimate().linkLength();
    if (sent.length == 0
        || IntStream.range(0, WORDS).anyMatch(word -> Math.abs(next[word] - sent[word]) > still)) {
      sent = next;
      out.broadcast(next);
    }
    out.stayAwake();
  }
}
