package org.mixloc.track;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.place.Candidate;
import org.mixloc.place.Evidence;
import org.mixloc.place.Grade;
import org.mixloc.place.NeighbourLoci;
import org.mixloc.place.Search;
import org.mixloc.place.WeighedView;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Premises;
import org.mixloc.stage.SideHint;
import org.mixloc.state.NodeState;

/**
 * Finds a node's place with no guess, as a wave of {@code auto} does: from its own latest rows, and
 * from the hints of neighbours that have a place. It also gives such hints.
 */
final class Seeker {
  /** Rows are of slightly different times, so none is taken as better than this share of a link. */
  private static final double SLACK = 0.01;

  /** A node with no place doubles that slack after each failure, up to so many times. */
  private static final int SLACK_DOUBLINGS = 4;

  /** A track that passes a test is spared the next for twice as long, up to so many beats. */
  private static final int MOST_BEATS = 4;

  /** A place this many sigmas from the track is another place. */
  private static final double ELSEWHERE = 4;

  final RecentRows recent = new RecentRows();
  private final TrackSetup setup;
  private final int self;
  private final Contacts contacts;
  private final SharedBias bias;
  private int failures;
  private int pause;
  private int nextTest;

  Seeker(TrackSetup setup, int self, Contacts contacts, SharedBias bias) {
    this.setup = setup;
    this.self = self;
    this.contacts = contacts;
    this.bias = bias;
  }

  /** Whether a track that is in doubt is to be tested in this step. */
  boolean isDue(int step) {
    return step >= nextTest;
  }

  /** Gives each neighbour that seeks its place what this node's rows say of that. */
  void hint(int step, Belief own, Weighting weighting, double reach) {
    NodeState node = picture(step, false);
    NeighbourLoci hints =
        new NeighbourLoci(
            new WeighedView(node, row -> true, weighting, SLACK, 1, reach),
            node.neighbours(),
            own.position(step, setup, bias),
            own.blur(step, setup),
            reach);
    for (int slot = 0; slot < contacts.size(); slot++) {
      if (contacts.get(slot).seeking) {
        contacts.get(slot).hints = Objects.requireNonNullElse(hints.forSlot(slot), Contact.NOTHING);
      }
    }
  }

  /** A place for a node that has none, if the evidence fixes one. */
  @Nullable Course find(int step, Weighting weighting, double reach) {
    double slack = SLACK * (1 << failures++ % (SLACK_DOUBLINGS + 1));
    Course found = best(step, search(step, true, weighting, slack, reach), true);
    found = found != null ? found : best(step, search(step, false, weighting, slack, reach), false);
    failures = found == null ? failures : 0;
    return found;
  }

  /**
   * Tests a track against the evidence.
   *
   * @return a place that fits far better; the held course, if it has become sure; else null
   */
  @Nullable Course test(int step, Course held, Weighting weighting, double reach) {
    pause = step > nextTest + setup.beat() ? 1 : Math.min(2 * pause + 1, MOST_BEATS * setup.beat());
    nextTest = step + pause;
    Search search = search(step, true, weighting, SLACK, reach);
    Course found = best(step, search, true);
    if (found == null || !found.sure()) {
      return null;
    } else if (found.position().distance(held.position())
        < ELSEWHERE * (found.sigma() + held.sigma())) {
      return held;
    }
    return found;
  }

  private @Nullable Course best(int step, @Nullable Search search, boolean fromSure) {
    if (search == null) {
      return null;
    }
    SplittableRandom random = new SplittableRandom(Mixer.mix(setup.seed(), self, step));
    Candidate rich = search.findRich(random);
    Candidate found = rich != null ? rich : search.find(random);
    if (found.grade() == Grade.LOOSE) {
      return null;
    }
    List<Point> places = found.places();
    SideHint side = setup.auto().side();
    if (places.size() == 2 && side != SideHint.UNKNOWN && seesOnlyAnchors()) {
      int up = setup.dimension() - 1;
      double rise = places.get(0).get(up) - places.get(1).get(up);
      if (Math.abs(rise) > places.get(0).distance(places.get(1)) / 2) {
        places = List.of(places.get((rise > 0) == (side == SideHint.ABOVE) ? 0 : 1));
      }
    }
    double sigma = found.conditionalSigma() * Math.sqrt(setup.axes());
    return new Course(places.get(0), Point.ZERO, sigma, fromSure && places.size() == 1);
  }

  boolean seesOnlyAnchors() {
    for (int slot = 0; slot < contacts.size(); slot++) {
      if (!contacts.get(slot).belief.anchor()) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Search search(
      int step, boolean sureOnly, Weighting weighting, double slack, double reach) {
    NodeState node = picture(step, sureOnly);
    double[] @Nullable [] hints = new double[contacts.size()][];
    for (int slot = 0; slot < hints.length; slot++) {
      Contact contact = contacts.get(slot);
      boolean fresh = contact.belief.step() > step - setup.beat() && contact.hintsHeard.length > 0;
      hints[slot] = fresh ? contact.hintsHeard : null;
    }
    Evidence evidence =
        new Evidence(
            new WeighedView(node, row -> true, weighting, slack, 1, reach),
            node.neighbours(),
            hints,
            reach);
    return evidence.isEmpty() ? null : new Search(evidence);
  }

  /** The node and its neighbours as a still network. */
  private NodeState picture(int step, boolean sureOnly) {
    int[] neighbours = contacts.nodes();
    Readings rows =
        recent
            .latest(step - TrackNode.MEMORY_BEATS * setup.beat())
            .renumbered(node -> Arrays.binarySearch(neighbours, node) < 0 ? -1 : node);
    Premises premises = new Premises(null, null, setup.height(), Earth.FLAT, false);
    NodeState node =
        new NodeState(
            new NodeSetup(self, neighbours, rows, null, setup.dimension(), setup.seed(), premises));
    for (int slot = 0; slot < neighbours.length; slot++) {
      Belief belief = contacts.get(slot).belief;
      if (belief.isPlaced() && (belief.sure() || !sureOnly)) {
        node.neighbours()
            .assume(slot, belief.position(step, setup, bias), belief.blur(step, setup));
      }
    }
    return node;
  }
}
