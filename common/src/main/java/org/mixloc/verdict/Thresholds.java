package org.mixloc.verdict;

import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;

/** Each threshold that decides a verdict, with its reason. */
public final class Thresholds {
  // Whether another arrangement fits.

  /**
   * Two fits tie if their χ² differ by less. The wrong one wins by more once in 30,000 at worst.
   */
  public static final double TIE = 16;

  /**
   * A node's rival is judged with its neighbours standing, but they were fitted to its place and
   * would give way to the rival by about this many conditional sigmas.
   */
  public static final double GIVE_SIGMAS = 3;

  /**
   * Among sparse ranges a rejected row may be a fold's seam, which strains the rows about it until
   * they are all but outliers too.
   */
  public static final double SEAM_GIVE_SIGMAS = 4.5 * GIVE_SIGMAS;

  /** A smaller gain in χ² than this is a refinement's own imprecision. */
  public static final double LEAST_GAIN = 1;

  /** Two places are distinct when they are this many predicted errors apart. */
  public static final double DISTINCT_SIGMAS = 3;

  /** A move below this share of a node's links is no other place, however precise the readings. */
  private static final double LEAST_MOVE = 1e-3;

  /** One above this share is another place, however poor they are. */
  private static final double MOST_MOVE = 0.3;

  /**
   * A guess chooses between two places if it lies nearer one by this share of the most that it
   * could.
   */
  public static final double DECISIVE_GUESS = 0.3;

  // Whether points are flat, so that a mirror image may fit.

  /** Points thinner than this share of their width or a few links: well above any usable noise. */
  public static final double FLAT = 0.15;

  /** A plane whose normal has less z than this is a wall, and has no above or below. */
  private static final double UPRIGHT = 0.1;

  /** The cosine above which two planes are parallel. */
  private static final double PARALLEL = 0.98;

  /**
   * A region lies on one side of a plane if its mean height is this share of its heights' mean
   * size.
   */
  public static final double ONE_SIDED = 0.3;

  /** A place within this many sigmas of a reading from its own mirror image is on the plane. */
  public static final double IN_PLANE_SIGMAS = 2;

  /** Extents below this share of the longest are rounding: moments hold half a double's digits. */
  public static final double EXACTLY_FLAT = 1e-6;

  /** Certified nodes thinner than this share of their length let a shape turn about them. */
  private static final double HINGE_LINE = 0.01;

  /**
   * A tie counts as good to this share of a link at best, so that ties nearly in line let a shape
   * turn.
   */
  public static final double DATUM_ERROR = HINGE_LINE / 4;

  /** Anchors thinner than this share of their width cannot hold a linear solution up. */
  public static final double SOLID_ANCHORS = 0.02;

  // Whether the rows hold a node.

  /** Past this share of a node's mean link, no linearised sigma describes its error. */
  public static final double TOO_WEAK = 0.25;

  /**
   * A node is free if this share of a jolt is left; in a free group of a million about as much is.
   */
  public static final double FREE_SHARE = 1e-4;

  /**
   * It may flip if this share is left in the stress test, whose matrix is squared and so less
   * exact.
   */
  public static final double FLIP_SHARE = 1e-3;

  /** A node whose last step is below this share of its sigma is at rest, even if others are not. */
  public static final double AT_REST_SIGMAS = 1.0 / 3;

  // Whether the rows fit.

  /** By degrees of freedom: the χ² that a clean row exceeds about once in 100,000. */
  private static final double[] OUTLIER = {0, 20, 23, 26, 28, 31, 33};

  /** One link in five: a node that has flipped over keeps three of four or five. */
  public static final double MISFIT_SHARE = 0.2;

  /** A node with this share of its links rejected may lie on the seam of a fold. */
  public static final double SEAM_SHARE = 0.3;

  /** With more than this share rejected, the rows that it kept are no majority. */
  public static final double CONTRADICTED_SHARE = 0.5;

  /** A place is firm if this share of its loci fits: gross errors rarely take more than a third. */
  public static final double FIRM_SHARE = 0.65;

  /** With plentiful loci and this share fitting, no rival can fit as many. */
  public static final double RICH_SHARE = 0.85;

  /** Data with less relative noise than this is exact but for rounding. */
  public static final double EXACT_NOISE = 1e-6;

  /** With fewer spare numbers than this, residuals say nothing about the noise. */
  public static final double LEAST_SPARE = 3;

  /** Given sigmas are rough, so they stand unless the residuals are this much larger. */
  private static final double TOLERATED_EXCESS = 1.2;

  /**
   * A sigma may be far too hopeful, but errors this many times larger are a misreading and no
   * noise.
   */
  public static final double REFUTING_EXCESS = 50;

  /** Up to this share of outliers says nothing of a tail, and costs no accuracy. */
  public static final double FEW_OUTLIERS = 1e-3;

  /** A share of rejected links this many deviations above the island's is worth a repair. */
  public static final double MISFIT_SIGMAS = 2.5;

  /** One this far above it is no chance, even among thousands of nodes. */
  public static final double CONTRADICTED_SIGMAS = 4;

  /**
   * A row is unchecked if a fit leaves no more than this of a unit error in it; that is rounding.
   */
  public static final double UNCHECKED_SHARE = 1e-5;

  /**
   * A node rests on unchecked rows if unit errors in them move it by this share of its conditional
   * sigma.
   */
  public static final double UNCHECKED_MOVE = 1e-2;

  /** Noise of this share of a link is more often a wrong unit, id or anchor than it is noise. */
  public static final double LOUD_NOISE = 0.1;

  // Whether the data show more than noise. Each is a gain in χ², or in −2 log of the evidence.

  /** For a tail, which has three parameters, and for residuals above their given sigma. */
  public static final double TAIL_EVIDENCE = 10;

  /** For radios' own offsets: as for a tie. */
  public static final double BIAS_EVIDENCE = TIE;

  /**
   * For a misplaced anchor, which is the worst of many and gains three unknowns. A swap gains none.
   */
  private static final double ANCHOR_EVIDENCE = 3 * TIE;

  /**
   * For each of its links: an anchor that is off by under two sigmas is only as rough as real data.
   */
  private static final double ANCHOR_EVIDENCE_A_LINK = 4;

  // Whether trials can vouch for a region.

  /** A larger region has too many arrangements for a few random trials. */
  public static final int TESTABLE_REGION = 40;

  /**
   * Where a group of it flips, a larger region has too many chances to fit coarse rows by accident.
   */
  public static final int FLIPPING_REGION = 10;

  /** A region this small has so few arrangements that trials find the best one whatever its fit. */
  public static final int TRIVIAL_REGION = 3;

  /** Errors below this share of a link leave a fold little chance to fit by accident. */
  public static final double FINE_NOISE = 5e-4;

  /** Axes that are less sure than this, in radians, are not fixed: errors are no longer linear. */
  public static final double FIXED_AXES = 0.5;

  // The paper's methods.

  /** On exact data the law has settled when its gaps are this share of the anchors' spread. */
  public static final double LAW_EXACT_GAP = 1e-8;

  /** On noisy data, when they are this share of the constraints' residual, which noise keeps up. */
  public static final double LAW_NOISY_GAP = 1e-3;

  /** A gap that stands still may be this many tolerances: a free neighbour's small leak. */
  public static final double LAW_LEAK = 100;

  /** A gap that closes by a smaller share in a round would need ten million rounds. */
  public static final double LAW_STANDSTILL = 2e-6;

  /**
   * The share of its links' length by which the law may have drawn a node away. In surveys the
   * first errors of half a spacing came at a quarter.
   */
  public static final double LAW_DRIFT = 0.2;

  /** Noise does not give a flat clique this quality. */
  public static final double SOLID_CLIQUE = 0.1;

  /** Sides off by this share are beyond usual noise, and short of a clique pressed flat (0.25). */
  public static final double DISTORTED_CLIQUE = 0.18;

  /** Noise shrinks a linear solution; below this share of its size a clique is of no use. */
  public static final double SHRUNK_CLIQUE = 0.65;

  private Thresholds() {}

  /**
   * The length that stands for the links of a node whose fix has this sigma, if they are shorter.
   */
  public static double leastLinkLength(double fixSigma) {
    return 2 * fixSigma / TOO_WEAK;
  }

  /** The distance past which a node with this error and this mean link is at another place. */
  public static double leastMove(double sigma, double linkLength) {
    return Math.max(
        LEAST_MOVE * linkLength, Math.min(MOST_MOVE * linkLength, DISTINCT_SIGMAS * sigma));
  }

  /**
   * Whether these points, among links of this length, lie so near a plane that a mirror may fit.
   */
  public static boolean isFlat(Spread points, double link) {
    return isThin(points, points.dimension() - 1, link);
  }

  /** The axes along which they are not that thin: 1 for a line, 2 for a plane. */
  public static int rank(Spread points, double link) {
    int rank = 0;
    while (rank < points.rank(EXACTLY_FLAT) && (rank == 0 || !isThin(points, rank, link))) {
      rank++;
    }
    return rank;
  }

  /** Whether a shape cannot turn about these points, however far apart they lie along one line. */
  public static boolean stopsTurning(Spread points, double link) {
    return Math.max(points.rank(HINGE_LINE), rank(points, link)) >= points.dimension() - 1;
  }

  /** Whether a plane with this unit normal has an above and a below. */
  public static boolean hasSides(Point normal, int dimension) {
    return Math.abs(normal.get(dimension - 1)) >= UPRIGHT;
  }

  /**
   * Whether a reflection in one plane is as good as one in the other, among links of this length.
   */
  public static boolean isSamePlane(Plane first, Plane second, double link) {
    return Math.abs(first.normal().dot(second.normal())) > PARALLEL
        && Math.abs(first.height(second.point())) < link / 5;
  }

  /** The squared residual, in sigmas, from which a row of so many numbers is an outlier. */
  public static double outlier(int freedom) {
    return OUTLIER[freedom];
  }

  /**
   * Whether residuals of so many given sigmas are tolerated, or within three deviations of that.
   */
  public static boolean keepsPromise(double excess, double spare) {
    return excess < TOLERATED_EXCESS + 3 / Math.sqrt(2 * spare);
  }

  /** The gain that shows an anchor with so many links to be swapped, or misplaced. */
  public static double anchorEvidence(boolean swap, int links) {
    return Math.max(ANCHOR_EVIDENCE, ANCHOR_EVIDENCE_A_LINK * links) / (swap ? 2 : 1);
  }

  private static boolean isThin(Spread points, int axis, double link) {
    return points.extent(axis) < FLAT * Math.min(Math.max(points.extent(axis - 1), link), 3 * link);
  }
}
