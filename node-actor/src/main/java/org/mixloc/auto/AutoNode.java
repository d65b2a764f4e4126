package org.mixloc.auto;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Similarity;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Command;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Verdict;

/** Hands each step of {@code auto} to the phase that it belongs to, and gives the verdict. */
public final class AutoNode implements NodeProgram {
  private static final AutoStep[] STEPS = AutoStep.values();

  /** Past this share of its reach, a node's error is no longer described by a linearised sigma. */
  private static final double MAX_RELATIVE_SIGMA = 0.25;

  private final Standing standing;
  private final LinearStart linear;
  private final Growth growth;
  private final Refinement refinement;
  private final Uncertainty uncertainty;
  private @Nullable LocalView introduced;
  private @Nullable CoarseStart coarse;
  private @Nullable Trial trial;
  private @Nullable StressTest stress;
  private @Nullable QuickAudit quickAudit;
  private @Nullable ClusterTree tree;

  public AutoNode(NodeSetup setup) {
    standing = new Standing(setup);
    linear = new LinearStart(standing);
    growth = new Growth(standing);
    refinement = new Refinement(standing);
    uncertainty = new Uncertainty(standing, refinement);
  }

  @Override
  public void step(Command command, Inbox mail, Outbox out) {
    double[] given = command.arguments();
    switch (STEPS[command.step()]) {
      case COUNT -> Census.add(standing.setup.rows(), out);
      case SHOW -> show(out);
      case CONCLUDE ->
          conclude(
              Weighting.decode(given),
              Refinement.End.values()[(int) given[Weighting.SIZE]],
              mail,
              out);

      case INTRODUCE -> introduce(out);
      case CONSTRAIN -> constrain(given, mail, out);
      case ASSEMBLE -> linear.assemble(mail, out);
      case SEEP -> linear.seep(mail, out);
      case LINEAR_OPEN -> linear.open(given[0] != 0, mail, out);
      case LINEAR_STEP -> linear.step(given[0], given[1], mail, out);
      case LINEAR_SETTLE -> linear.settle(given[0] != 0, given[1]);

      case NOMINATE -> growth.nominate((long) given[0], out);
      case PLANT -> growth.plant((int) given[0]);
      case HINT -> growth.hint(given, mail, out);
      case PLACE -> growth.place(Placing.decode(given), mail, out);
      case OFFER -> growth.offer(out);
      case PRUNE -> growth.prune(mail, out);
      case PAIR -> Alignment.pair(standing, given[0] != 0, out);
      case TRANSFORM -> Alignment.transform(standing, Similarity.decode(given));
      case SUM_SHAPE -> Alignment.sumShape(standing, out);

      case LINEARISE -> refinement.linearise(Weighting.decode(given), mail, out);
      case REWEIGH -> refinement.linearise(Weighting.decode(given), out);
      case OPEN -> refinement.open(given[0], mail, out);
      case PRODUCT -> refinement.product((int) given[0], mail, out);
      case ADVANCE -> refinement.advance(given, mail, out);
      case MODES_SHOW -> coarse = new CoarseStart(standing, refinement, out);
      case MODES_PRODUCT -> requireNonNull(coarse).multiply(mail, out);
      case MODES_GATHER -> requireNonNull(coarse).gather(mail, out);
      case MODES_OPEN -> requireNonNull(coarse).open(out);
      case MOVE -> refinement.move(given[0], out);

      case OPEN_TRIAL -> trial = new Trial(standing, given, mail, out);
      case WIDEN -> trial().widen(given[0] != 0, mail, out);
      case PROPOSE -> growth.propose(given[0], mail, out);
      case DIFFER -> tree = trial().differ(Weighting.decode(given), mail, out);
      case LINK -> tree().link(mail, out);
      case GATHER -> trial().gather(new Plane(Point.at(given, 0), Point.at(given, 3)), out);
      case CLIMB -> tree().climb(mail, out);
      case DECIDE -> trial().decide(AutoStep.Doubt.values()[(int) given[0]], given[1] != 0, out);
      case DESCEND -> tree().descend(mail, out);
      case CLOSE_TRIAL -> closeTrial(out);

      case PERTURB -> uncertainty.perturb((int) given[0], out);
      case PROBE_OPEN -> uncertainty.openProbes(mail, out);
      case SUM_MODES -> uncertainty.sumModes(out);
      case TAKE_SIGMA -> uncertainty.takeSigma(given);
      case JOLT -> uncertainty.jolt((int) given[0], out);
      case JOLT_PRODUCT -> uncertainty.multiplyJolt(mail, out);
      case JOLT_OPEN -> uncertainty.openJolt(mail, out);
      case TAKE_FREEDOM -> uncertainty.takeFreedom();

      case STRESS_PERTURB -> stress = new StressTest(standing, refinement, out);
      case STRESS_SHOW -> stress().showSolution(out);
      case STRESS_SHARE -> stress().shareStress(mail, out);
      case STRESS_JOLT -> stress().jolt(mail, out);
      case STRESS_PRODUCT -> stress().stretch(mail, out);
      case STRESS_ADVANCE -> stress().advance(given, mail, out);
      case STRESS_CLOSE -> stress().close();

      case AUDIT_OPEN -> openAudit((int) given[0], out);
      case QUICK_TELL -> requireNonNull(quickAudit).tell(mail, out);
      case QUICK_CONFIRM -> requireNonNull(quickAudit).confirm(mail, out);
      case AUDIT_RESET -> growth.resetAudit(refinement.rejected());
      case VOUCH -> growth.vouch(Placing.decode(given), mail, out);
      case AUDIT_SUM -> growth.sumCertified(out);
      case AUDIT_CLOSE -> growth.closeAudit(given[0] != 0, out);
      case REGION_OPEN -> tree = Regions.open(standing, out);
      case REGION_COUNT ->
          Regions.count(standing, tree(), Regions.Fit.values()[(int) given[0]], out);
      case REGION_JUDGE -> Regions.judge(tree(), out);
      case REGION_CLOSE -> Regions.close(standing, tree(), out);
    }
  }

  @Override
  public @Nullable Point estimate() {
    Point position = standing.position;
    return standing.saved != null || position == null ? standing.saved : linear.shown(position);
  }

  private void show(Outbox out) {
    growth.restart();
    standing.show(out);
  }

  private void introduce(Outbox out) {
    introduced = standing.setup.view();
    out.broadcast(introduced.words());
  }

  private void constrain(double[] given, Inbox mail, Outbox out) {
    linear.constrain(requireNonNull(introduced), given, mail, out);
    introduced = null;
  }

  private void openAudit(int seed, Outbox out) {
    quickAudit = new QuickAudit(standing, refinement.rejected());
    growth.openAudit(seed, out);
  }

  private StressTest stress() {
    return requireNonNull(stress);
  }

  private Trial trial() {
    return requireNonNull(trial);
  }

  private ClusterTree tree() {
    return requireNonNull(tree);
  }

  private void closeTrial(Outbox out) {
    trial().close(out);
    trial = null;
  }

  private void conclude(Weighting weighting, Refinement.End end, Inbox mail, Outbox out) {
    standing.around.read(mail);
    out.conclude(
        new Outcome(
            standing.setup.self(),
            verdict(end),
            standing.position,
            standing.sigma,
            rejections(standing.residuals(weighting))));
  }

  private List<Outcome.Rejection> rejections(Residuals residuals) {
    Readings rows = standing.setup.rows();
    return IntStream.range(0, rows.size())
        .filter(residuals::isOutlier)
        .mapToObj(
            row ->
                new Outcome.Rejection(
                    rows.kind(row),
                    rows.to(row),
                    rows.to2(row),
                    rows.line(row),
                    residuals.error(row)))
        .toList();
  }

  private Verdict verdict(Refinement.End end) {
    // Certified nodes may share a large error, such as a turn of the whole network: that is linear.
    double error = standing.certified ? standing.blur : standing.sigma;
    if (standing.isAnchor()) {
      return Verdict.ANCHOR;
    } else if (standing.misfit > Refinement.CONTRADICTED_SHARE) {
      return Verdict.CONTRADICTED;
    } else if (standing.doubt != null) {
      return standing.doubt;
    } else if (!(error < MAX_RELATIVE_SIGMA * standing.reach)) {
      return Verdict.TOO_WEAK;
    } else if (standing.untestable) {
      return Verdict.UNPROVEN;
    }
    boolean atRest =
        end == Refinement.End.OUT_OF_STEPS && refinement.lastStep() < standing.sigma / 3;
    return end == Refinement.End.SETTLED || atRest ? Verdict.LOCALIZED : Verdict.STILL_MOVING;
  }
}
