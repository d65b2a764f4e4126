package org.mixloc.analysis.theory;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.analysis.Layout;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.constraint.DisplacementConstraint;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.verdict.Thresholds;

/**
 * All that the paper says of one network. Noise makes almost any matrix nonsingular, so the
 * theorems are judged on the constraints without it, at the layout's positions; the spectrum and
 * the closed form are those of the measured constraints, which {@code law} uses.
 */
public final class Theory {
  /** The rounds are those that shrink the law's slowest error by this factor. */
  private static final double ERROR_FACTOR = 1e-6;

  /** M_ff's extreme eigenvalues, and the rounds of the law that they predict. */
  public record Spectrum(double smallest, double largest, double lawRounds) {
    public double condition() {
      return largest / smallest;
    }
  }

  private final Layout layout;
  private final int constraintCount;
  private final Assumption assumption;
  private final Information exact;
  private final Information measured;
  private final Rigidity rigidity;
  private final Point[] solution;
  private final BitSet localized = new BitSet();
  private final @Nullable Spectrum spectrum;
  private final @Nullable ErrorBound errorBound;

  public Theory(Layout layout, Constraints constraints, Algebra algebra) {
    this.layout = layout;
    Network network = layout.network();
    constraintCount = constraints.all().size();
    assumption = Assumption.of(layout);
    SparseMatrix exactWeights = constraints.exact(layout);
    exact = new Information(network, exactWeights, algebra);
    measured = new Information(network, constraints.measured(), algebra);
    rigidity =
        new Rigidity(
            layout, AngleConstraint.amongAnchors(network), exactWeights, exact.whole(), algebra);
    solution = measured.solution();
    findLocalized(constraints);
    boolean regular =
        exact.isNonsingular() && measured.isNonsingular() && network.anchorCount() < network.size();
    spectrum = regular ? spectrum(algebra) : null;
    errorBound =
        regular && IntStream.range(0, network.size()).allMatch(layout::isPlaced)
            ? ErrorBound.of(layout, exact, measured, algebra.extremes(exact.freeFree())[0])
            : null;
  }

  public int constraintCount() {
    return constraintCount;
  }

  public Assumption assumption() {
    return assumption;
  }

  public Rigidity rigidity() {
    return rigidity;
  }

  /** Theorem 1: whether M_ff is nonsingular, so that the constraints fix every free node. */
  public boolean theorem1Holds() {
    return exact.isNonsingular();
  }

  /** How many free nodes a null vector of M_ff moves. */
  public int leftFree() {
    return (int) IntStream.range(0, solution.length).filter(exact::leavesFree).count();
  }

  /** 0 if the anchors are one point or none, 1 for a line, 2 for a plane and 3 for a solid. */
  public int anchorRank() {
    Network network = layout.network();
    int[] anchors =
        IntStream.range(0, network.size())
            .filter(node -> network.anchor(node) != null && network.links().degree(node) > 0)
            .toArray();
    return anchors.length == 0 ? 0 : layout.spread(anchors).rank(Thresholds.EXACTLY_FLAT);
  }

  /** Whether Theorem 2's conditions hold; they are enough for Theorem 1's, but not needed. */
  public boolean theorem2Applies() {
    return assumption.holds() && rigidity.isRigid() && anchorRank() >= 2;
  }

  /** Whether {@code law} can localize this node: it is fixed, and noise does not distort it. */
  public boolean localizes(int node) {
    return localized.get(node);
  }

  public int localizedCount() {
    return localized.cardinality();
  }

  /** The node's position in the closed-form solution, where the constraints fix it. */
  public Optional<Point> closedForm(int node) {
    return exact.leavesFree(node) || measured.leavesFree(node)
        ? Optional.empty()
        : Optional.of(solution[node]);
  }

  /** The distances of the fixed free nodes' closed-form positions from the layout's. */
  public double[] closedFormErrors() {
    return IntStream.range(0, solution.length)
        .filter(
            node ->
                layout.network().anchor(node) == null
                    && layout.isPlaced(node)
                    && closedForm(node).isPresent())
        .mapToDouble(node -> solution[node].distance(layout.place(node)))
        .toArray();
  }

  /** Empty where M_ff is singular. */
  public Optional<Spectrum> spectrum() {
    return Optional.ofNullable(spectrum);
  }

  /** Empty where M_ff is singular, or some node has no position to measure the noise by. */
  public Optional<ErrorBound> errorBound() {
    return Optional.ofNullable(errorBound);
  }

  /** The paper's matrices by name, each made when it is asked for. */
  public Map<String, Supplier<SparseMatrix>> matrices() {
    int dimension = layout.network().dimension();
    return new TreeMap<>(
        Map.of(
            "M_ff", () -> measured.freeFree().timesIdentity(dimension),
            "M_fa", () -> measured.freeAnchor().timesIdentity(dimension),
            "M_ff_exact", () -> exact.freeFree().timesIdentity(dimension),
            "M_fa_exact", () -> exact.freeAnchor().timesIdentity(dimension),
            "R", rigidity::matrix,
            "R_null", rigidity::nullSpace));
  }

  /** As in the law, a node is distorted if most of its own cliques have lost their shape. */
  private void findLocalized(Constraints constraints) {
    int[] balance = new int[solution.length];
    for (DisplacementConstraint constraint : constraints.all()) {
      balance[constraint.members()[0]] += constraint.keepsShape(node -> solution[node]) ? 1 : -1;
    }
    IntStream.range(0, solution.length)
        .filter(
            node ->
                layout.network().anchor(node) == null
                    && closedForm(node).isPresent()
                    && balance[node] >= 0)
        .forEach(localized::set);
  }

  private Spectrum spectrum(Algebra algebra) {
    double[] extremes = algebra.extremes(measured.freeFree());
    double slowest = algebra.extremes(measured.iteration())[0];
    return new Spectrum(
        extremes[0],
        extremes[1],
        Math.max(1, Math.ceil(Math.log(ERROR_FACTOR) / Math.log1p(-Math.min(1, slowest)))));
  }
}
