package org.mixloc.state;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/** What is held for and against a node's position. It changes only through the transitions here. */
public final class Assessment {
  /** How far an audit has got with the node. */
  enum Proof {
    /** Only trials can tell whether it has another place. */
    OPEN,
    /** Certified neighbours leave it no other place. */
    CERTIFIED,
    /** Its region is beyond what trials can vouch for. */
    UNTESTABLE
  }

  /** Which rows fitted at one moment, to return to. */
  public record RowFit(BitSet rejected, double misfit) {}

  /** The fields between two stages. A list of one item or none stands for what may be null. */
  record Stored(
      Proof proof,
      List<Verdict> doubt,
      boolean sided,
      double[] rejected,
      double misfit,
      double lastStep,
      double sigma) {}

  private final boolean anchor;
  private Proof proof;
  private @Nullable Verdict doubt;
  private boolean sided;
  private BitSet rejected = new BitSet(0);
  private double misfit;
  private double lastStep;
  private double sigma = Double.NaN;

  public Assessment(boolean anchor) {
    this.anchor = anchor;
    proof = anchor ? Proof.CERTIFIED : Proof.OPEN;
  }

  /** A linearisation found these of the node's own rows to be outliers. Nobody changes the set. */
  public void rejectRows(BitSet rows) {
    rejected = rows;
  }

  /** This share of the links at the node has outliers, whichever end measured them. */
  public void noteMisfit(double share) {
    misfit = share;
  }

  public RowFit rowFit() {
    return new RowFit(rejected, misfit);
  }

  /** A trial was given up, so the rows fit as they did before it. */
  public void returnTo(RowFit earlier) {
    rejected = earlier.rejected();
    misfit = earlier.misfit();
  }

  /** A refinement wanted to move the node this far. */
  public void noteStep(double length) {
    lastStep = length;
  }

  public void predictError(double rootMeanSquare) {
    sigma = rootMeanSquare;
  }

  /** A new audit withdraws every proof but an anchor's. Doubts stay, since their rivals do. */
  public void reopen() {
    proof = anchor ? Proof.CERTIFIED : Proof.OPEN;
  }

  public void certify() {
    proof = Proof.CERTIFIED;
  }

  /** Gives up on testing a node that is not certified. */
  public void setAside() {
    proof = proof == Proof.CERTIFIED ? proof : Proof.UNTESTABLE;
  }

  /** Holds something against the position. The first doubt stands, and an anchor takes none. */
  public void doubt(Verdict reason) {
    doubt = doubt == null && !anchor ? reason : doubt;
  }

  /** The node can move without any row noticing, which outweighs every other doubt. */
  public void findFree() {
    doubt = Verdict.FREE;
  }

  /** Its rows hold it after all, at the positions of a later fit. */
  public void findHeld() {
    doubt = doubt == Verdict.FREE ? null : doubt;
  }

  /** The given side chose between its position and a mirror image. */
  public void takeSide() {
    sided = true;
  }

  public boolean isCertified() {
    return proof == Proof.CERTIFIED;
  }

  /** Whether a trial should look for other places for it. */
  public boolean isOpen() {
    return proof == Proof.OPEN;
  }

  /** Whether it is open, and no doubt has been raised yet. */
  public boolean isUnsettled() {
    return isOpen() && doubt == null;
  }

  public boolean isDoubtedAs(Verdict reason) {
    return doubt == reason;
  }

  public boolean isSided() {
    return sided;
  }

  public boolean isRejected(int row) {
    return rejected.get(row);
  }

  public double misfit() {
    return misfit;
  }

  /** Whether so many links are rejected that the node may have flipped over. */
  public boolean isMisfit() {
    return misfit >= Thresholds.MISFIT_SHARE;
  }

  public boolean isContradicted() {
    return misfit > Thresholds.CONTRADICTED_SHARE;
  }

  /** The predicted root-mean-square error; NaN before there is one. */
  public double sigma() {
    return sigma;
  }

  /** The verdict on this estimate, after a last refinement that ended in this way. */
  public Verdict verdict(Estimate estimate, Convergence convergence) {
    // Certified nodes may share a large error, such as a turn of the whole network: that is linear.
    double error = isCertified() ? estimate.blur() : sigma;
    if (anchor) {
      return Verdict.ANCHOR;
    } else if (isContradicted()) {
      return Verdict.CONTRADICTED;
    } else if (doubt != null) {
      return doubt;
    } else if (!(error < Thresholds.TOO_WEAK * estimate.reach())) {
      return Verdict.TOO_WEAK;
    } else if (proof == Proof.UNTESTABLE) {
      return Verdict.UNPROVEN;
    }
    return switch (convergence) {
      case SETTLED -> Verdict.LOCALIZED;
      case MOVING ->
          lastStep < Thresholds.AT_REST_SIGMAS * sigma ? Verdict.LOCALIZED : Verdict.STILL_MOVING;
      case CUT_SHORT -> Verdict.STILL_MOVING;
    };
  }

  Stored store() {
    double[] rows = rejected.stream().asDoubleStream().toArray();
    return new Stored(
        proof, Stream.ofNullable(doubt).toList(), sided, rows, misfit, lastStep, sigma);
  }

  void load(Stored stored) {
    proof = stored.proof();
    doubt = stored.doubt().stream().findFirst().orElse(null);
    sided = stored.sided();
    rejected = new BitSet(0);
    Arrays.stream(stored.rejected()).forEach(row -> rejected.set((int) row));
    misfit = stored.misfit();
    lastStep = stored.lastStep();
    sigma = stored.sigma();
  }
}
