package org.mixloc.place;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;
import org.mixloc.protocol.Mixer;
import org.mixloc.verdict.Thresholds;

/** Looks for every place that fits a node's evidence, by descents from many starts. */
public final class Search {
  private static final int STARTS = 24;
  private static final int RICH_STARTS = 3;

  /**
   * A search for rivals draws samples until it expects to have met one this often, up to a limit.
   */
  private static final double HITS = 10;

  private static final int MOST_SAMPLES = 16 * STARTS;

  /** From near least squares, which has few minima, to the true noise, which ignores outliers. */
  private static final double[] SLACKS = {0.3, 0.03, 0};

  /** Another place, and how much more it costs than the one that the node has. */
  public record Rival(Point place, double cost) {}

  private final Evidence evidence;
  private final Descent descent;
  private final int freedom;
  private final Spread spread;

  /**
   * The same two for the loci that are not partial, which alone can rule other places out by their
   * number.
   */
  private final int fullFreedom;

  private final Spread fullSpread;
  private final List<Descent.Minimum> minima = new ArrayList<>();
  private final List<Point> visited = new ArrayList<>();

  public Search(Evidence evidence) {
    this.evidence = evidence;
    descent = new Descent(evidence);
    freedom = evidence.loci.stream().mapToInt(evidence::freedom).sum();
    spread = spreadOf(evidence.sources);
    fullFreedom =
        evidence.loci.stream()
            .filter(locus -> !locus.isPartial(evidence.dimension))
            .mapToInt(evidence::freedom)
            .sum();
    fullSpread =
        evidence.fullSources.size() == evidence.sources.size()
            ? spread
            : spreadOf(evidence.fullSources);
  }

  /** At a given height, a node's mirror image lies across an upright plane. */
  private Spread spreadOf(List<Point> sources) {
    return Spread.of(sources, evidence.held.holds(2) ? 2 : evidence.dimension);
  }

  /** This place as a candidate, if the evidence puts it beyond doubt with no search. */
  public @Nullable Candidate confirm(Point place) {
    Descent.Minimum held = isPlentiful() ? descent.judge(place) : null;
    return held != null && isRich(held) ? candidate(Grade.RICH, held, List.of()) : null;
  }

  /** The place that plentiful evidence agrees on, if a few descents find one. */
  public @Nullable Candidate findRich(SplittableRandom random) {
    for (int start = 0; start < RICH_STARTS && isPlentiful(); start++) {
      explore(start(start, random), start % 2);
      if (isRich(best())) {
        return candidate(Grade.RICH, best(), List.of());
      }
    }
    return null;
  }

  /** Searches from scratch. */
  public Candidate find(SplittableRandom random) {
    if (freedom < evidence.freeAxes) {
      explore(start(0, random), 0);
      return candidate(Grade.LOOSE, best(), List.of());
    }
    exploreAll(STARTS, random);
    return compare(best());
  }

  /** The other places that tie with this one or are better, the best first. */
  public List<Rival> rivals(Point place, SplittableRandom random) {
    if (freedom < evidence.freeAxes) {
      return List.of();
    }
    Descent.Minimum held = descent.judge(place);
    minima.add(held);
    exploreAll(MOST_SAMPLES, random);
    minima.sort(Comparator.comparingDouble(Descent.Minimum::cost));
    // Loci are not quite the rows, so the bottom of the place's own basin may lie well beside it.
    Point bottom = descent.descend(place, 0);
    List<Point> taken = new ArrayList<>(List.of(place));
    List<Rival> rivals = new ArrayList<>();
    for (Descent.Minimum other : minima) {
      // A place that has let rows go is held loosely, so the sharper of two says whether they
      // differ.
      double apart =
          Thresholds.leastMove(Math.min(held.sigma(), other.sigma()), evidence.linkLength);
      if (other.cost()
              < held.cost()
                  + (other.position().distance(bottom) > apart
                      ? Thresholds.TIE
                      : -Thresholds.LEAST_GAIN)
          && taken.stream().allMatch(seen -> seen.distance(other.position()) > apart)) {
        taken.add(other.position());
        rivals.add(new Rival(other.position(), other.cost() - held.cost()));
      }
    }
    return rivals;
  }

  /** Searches for rivals to a place that a refinement found; that place comes first. */
  public Candidate challenge(Point place, SplittableRandom random) {
    if (freedom < evidence.freeAxes) {
      return candidate(Grade.LOOSE, descent.score(place), List.of());
    }
    Descent.Minimum held = descent.judge(descent.descend(place, 0));
    minima.add(held);
    boolean stays = held.position().distance(place) < 2 * Thresholds.DISTINCT_SIGMAS * held.sigma();
    if (stays && isFirm(held)) {
      exploreAll(STARTS, random);
    }
    Candidate found = compare(held);
    if (!stays) {
      return new Candidate(
          Grade.LOOSE, List.of(place, held.position()), found.conditionalSigma(), 0, 0);
    }
    // A node almost in the plane of its sources has one place, but without a ray nothing says on
    // which
    // side. It must wait, or its offset would settle the mirror for all who follow.
    Point mirrored = mirror(place);
    boolean sideOpen =
        found.grade() == Grade.UNIQUE
            && evidence.loci.stream().noneMatch(locus -> locus.shape() == Locus.Shape.RAY)
            && spread.thickness() < Thresholds.FLAT * evidence.linkLength
            && descent.score(mirrored).cost() < descent.score(place).cost() + Thresholds.TIE
            && mirrored.distance(place)
                > Thresholds.IN_PLANE_SIGMAS * evidence.linkLength * evidence.finestSigma();
    return sideOpen
        ? new Candidate(Grade.LOOSE, found.places(), found.conditionalSigma(), 0, 0)
        : found;
  }

  private Candidate compare(Descent.Minimum best) {
    double apart = Thresholds.leastMove(best.sigma(), evidence.linkLength);
    List<Point> rivals = new ArrayList<>();
    minima.sort(Comparator.comparingDouble(Descent.Minimum::cost));
    for (Descent.Minimum other : minima) {
      Point place = other.position();
      if (other.cost() < best.cost() + Thresholds.TIE
          && place.distance(best.position()) > apart
          && rivals.stream().allMatch(rival -> rival.distance(place) > apart)) {
        rivals.add(place);
      }
    }
    Grade grade =
        !isFirm(best)
            ? Grade.LOOSE
            : !rivals.isEmpty() ? Grade.TIED : isRich(best) ? Grade.RICH : Grade.UNIQUE;
    return candidate(grade, best, rivals);
  }

  private Candidate candidate(Grade grade, Descent.Minimum best, List<Point> rivals) {
    List<Point> places = new ArrayList<>(List.of(best.position()));
    places.addAll(rivals);
    double conditionalSigma =
        grade == Grade.LOOSE
            ? 0.01 * evidence.linkLength
            : best.sigma() / Math.sqrt(evidence.dimension);
    // Among equals, a guess that stands off the line of its sources makes the better base.
    Point first = evidence.sources.get(0).minus(best.position()).unit();
    Point last = evidence.sources.get(evidence.sources.size() - 1).minus(best.position()).unit();
    double merit =
        evidence.sources.size() + 0.1 * (2 * best.fitting() - freedom) + first.cross(last).norm();
    return new Candidate(
        grade,
        places,
        conditionalSigma,
        merit,
        evidence.lacksHeight
            ? 0
            : evidence.oriented ? descent.rank(best.position()) : freedom - evidence.repeats);
  }

  /**
   * Descents on all the loci end where a gross error pulls them. So if some do not fit the best
   * place, more descents start where one of those meets as few others as fix a place (Fischler and
   * Bolles's random sample consensus).
   */
  private void exploreAll(int mostSamples, SplittableRandom random) {
    for (int start = 0; start < STARTS; start++) {
      if (!minima.isEmpty() && onlyItsMirrorCanTie(best())) {
        minima.add(descent.judge(descent.descend(mirror(best().position()), 0)));
        return;
      }
      explore(start(start, random), start % 2);
    }
    List<Locus> misfits = descent.misfits(best().position());
    // A rival that is as good has at least this chance to be met by one sample.
    double chance =
        StrictMath.pow(1 - (double) misfits.size() / evidence.loci.size(), evidence.freeAxes);
    double samples = misfits.isEmpty() ? 0 : Math.min(mostSamples, Math.max(STARTS, HITS / chance));
    for (int start = 0; start < samples; start++) {
      List<Locus> sample = sampleWith(misfits.get(start % misfits.size()), random);
      Point met = new Descent(evidence, sample).descend(near(sample.get(0), 1, random), SLACKS[0]);
      met = new Descent(evidence, sample).descend(met, 0);
      minima.add(descent.judge(descent.descend(met, 0)));
    }
  }

  /**
   * Spheres that meet in two places have their centres in the plane between those. Any other place
   * has to give a sphere up, which costs more than a tie with one that fits this well.
   */
  private boolean onlyItsMirrorCanTie(Descent.Minimum place) {
    return place.cost() + Thresholds.TIE <= evidence.leastCap()
        && isFirm(place)
        && evidence.loci.stream().allMatch(locus -> locus.shape() == Locus.Shape.SPHERE);
  }

  private List<Locus> sampleWith(Locus first, SplittableRandom random) {
    List<Locus> rest = new ArrayList<>(evidence.loci);
    rest.remove(first);
    List<Locus> sample = new ArrayList<>(List.of(first));
    while (!rest.isEmpty()
        && sample.stream().mapToInt(evidence::freedom).sum() < evidence.freeAxes) {
      sample.add(rest.remove(random.nextInt(rest.size())));
    }
    return sample;
  }

  /** A rough descent that ends where an earlier one did need not be finished. */
  private void explore(Point start, int firstSlack) {
    Point at = start;
    for (int stage = firstSlack; stage < SLACKS.length; stage++) {
      Point reached = descent.descend(at, SLACKS[stage]);
      if (stage == 1) {
        if (visited.stream()
            .anyMatch(seen -> seen.distance(reached) < 0.01 * evidence.linkLength)) {
          return;
        }
        visited.add(reached);
      }
      at = reached;
    }
    minima.add(descent.judge(at));
  }

  private Point start(int index, SplittableRandom random) {
    if (index == 2 && !minima.isEmpty()) {
      Point mirrored = mirror(best().position());
      minima.add(descent.judge(descent.descend(mirrored, 0)));
      return mirrored;
    } else if (evidence.loci.isEmpty()) {
      return evidence
          .sources
          .get(0)
          .plus(Mixer.inCube(random, evidence.dimension).unit().times(evidence.linkLength));
    }
    return near(
        evidence.loci.get(random.nextInt(evidence.loci.size())),
        index < STARTS / 2 ? 1 : 2,
        random);
  }

  /** A random point on a sphere or a ray, or else within so many links of the locus's source. */
  private Point near(Locus locus, double links, SplittableRandom random) {
    Point offset = Mixer.inCube(random, evidence.dimension);
    if (locus.spans()) {
      return locus.a().plus(offset.unit().times(locus.value()));
    } else if (locus.shape() == Locus.Shape.RAY) {
      return locus
          .a()
          .plus(locus.b().times(evidence.linkLength * (0.2 + 1.5 * random.nextDouble())));
    }
    return locus.a().plus(offset.times(evidence.linkLength * links));
  }

  /** The reflection in the plane that fits the sources best. */
  private Point mirror(Point place) {
    return evidence.held.snap(spread.plane().reflect(place));
  }

  private Descent.Minimum best() {
    return Collections.min(minima, Comparator.comparingDouble(Descent.Minimum::cost));
  }

  private boolean isFirm(Descent.Minimum minimum) {
    return minimum.sigma() < Thresholds.TOO_WEAK * evidence.linkLength
        && minimum.fitting() >= Thresholds.FIRM_SHARE * freedom;
  }

  private boolean isPlentiful() {
    return fullSpread.count() >= spread.dimension() + 2
        && fullFreedom >= 2 * spread.dimension() + 2
        && fullSpread.thickness() > Thresholds.FLAT * evidence.linkLength;
  }

  private boolean isRich(Descent.Minimum minimum) {
    return isPlentiful()
        && minimum.fitting() >= Thresholds.RICH_SHARE * freedom
        && Thresholds.DISTINCT_SIGMAS * minimum.sigma() < fullSpread.thickness();
  }
}
