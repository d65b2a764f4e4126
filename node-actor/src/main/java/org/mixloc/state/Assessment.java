package org.mixloc.state;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Covariance;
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

  private final boolean given;
  private boolean anchor;
  private boolean suspect;
  private boolean loose;
  private double widening = 1;

  /** The fields between two stages. A list of one item or none stands for what may be null. */
  record Stored(
      Proof proof,
      List<Verdict> doubt,
      boolean sided,
      boolean againstRows,
      boolean flipped,
      RowFit rows,
      double[] frameSigmas,
      double lastStep,
      boolean anchor,
      boolean suspect,
      boolean loose,
      double widening,
      PredictedError error) {}

  private Proof proof;
  private @Nullable Verdict doubt;
  private boolean sided;
  private boolean againstRows;
  private boolean flipped;
  private RowFit rows = RowFit.NONE;
  private double[] frameSigmas = {};
  private double lastStep;
  private PredictedError error = PredictedError.NONE;

  public Assessment(boolean anchor) {
    given = anchor;
    this.anchor = anchor;
    proof = anchor ? Proof.CERTIFIED : Proof.OPEN;
  }

  public RowFit rows() {
    return rows;
  }

  public void setRows(RowFit fit) {
    rows = fit;
  }

  /** The rows fit far better without this anchor's given place. It may stay pinned at another. */
  public void suspect(boolean pinned) {
    suspect = true;
    anchor = pinned;
    proof = anchor ? Proof.CERTIFIED : Proof.OPEN;
  }

  /** Its rows contradict each other by this many sigmas, and nothing singles one out. */
  public void widenRows(double factor) {
    widening = Math.max(widening, factor);
  }

  /** A refinement wanted to move the node this far. */
  public void noteStep(double length) {
    lastStep = length;
  }

  public void setError(PredictedError predicted) {
    error = predicted;
  }

  /** Of the predicted error; null if that is not finite. */
  public @Nullable Covariance covariance() {
    return Double.isFinite(sigma()) ? error.covariance() : null;
  }

  /** A new audit, of a better fit, withdraws the last one's proofs and doubts. */
  public void reopen() {
    flipped = mayFlip();
    proof = anchor ? Proof.CERTIFIED : Proof.OPEN;
    doubt = doubt == Verdict.ANCHORS_DISAGREE ? doubt : null;
    sided = false;
    againstRows = false;
  }

  public void certify() {
    proof = Proof.CERTIFIED;
    loose = false;
  }

  /** Gives up on vouching for a free node. */
  public void setAside() {
    proof = anchor ? proof : Proof.UNTESTABLE;
  }

  /** Holds something against the position. The first doubt stands, and an anchor takes none. */
  public void doubt(Verdict reason) {
    doubt = doubt == null && !anchor ? reason : doubt;
  }

  /** The node can move without any row noticing, which outweighs every other doubt. */
  public void findFree() {
    doubt = Verdict.FREE;
    loose = true;
  }

  /** The check of that did not end, and had not cleared the node. */
  public void findUndecided() {
    doubt(Verdict.UNDECIDED);
    loose = true;
  }

  /**
   * Doubts a node whose error is too large. It is loose if that would be so at the promised noise
   * too.
   */
  public void weigh(Estimate estimate, double inflation) {
    if (isTooWeak(estimate)) {
      doubt(Verdict.TOO_WEAK);
    }
    loose |=
        !estimate.isTethered()
            && !(sigma() < inflation * Thresholds.TOO_WEAK * estimate.linkLength());
  }

  /** Its rows hold it. */
  public void findHeld() {
    loose = false;
  }

  /** Takes over what a trial on a copy of the node has found. */
  public void learnFrom(Assessment copy) {
    doubt = doubt == null ? copy.doubt : doubt;
    sided |= copy.sided;
    againstRows |= copy.againstRows;
  }

  /** The given side chose between its position and a mirror image, which may fit clearly better. */
  public void takeSide(boolean imageFitsBetter) {
    sided = true;
    againstRows |= imageFitsBetter;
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

  /**
   * Whether this audit or an earlier one found it to flip in a group, or could not clear it of
   * that.
   */
  public boolean mayFlip() {
    return flipped
        || doubt == Verdict.UNPROVEN
        || doubt == Verdict.UNDECIDED
        || doubt == Verdict.GROUP_FLIPS;
  }

  /** Whether it may be elsewhere, other than with the whole network's mirror image. */
  public boolean hasRival() {
    return doubt != null && doubt != Verdict.MIRRORED;
  }

  public boolean isSuspect() {
    return suspect;
  }

  /** Whether its rows say nothing of the noise, because it was found free or they were widened. */
  public boolean isApart() {
    return loose || widening > 1;
  }

  /** Whether its rows leave it free, or as good as free. */
  public boolean isLoose() {
    return loose;
  }

  public double widening() {
    return widening;
  }

  public boolean isSided() {
    return sided;
  }

  public boolean isSidedAgainstRows() {
    return againstRows;
  }

  /** Notes the predicted error of each of the node's frames, and after those of its body. */
  public void predictFrames(double[] sigmas) {
    frameSigmas = sigmas;
  }

  /** In radians; NaN before there is one. */
  public double frameSigma(int frame) {
    return frame < frameSigmas.length ? frameSigmas[frame] * widening() : Double.NaN;
  }

  public PredictedError error() {
    return error;
  }

  /** The predicted root-mean-square error; NaN before there is one. */
  public double sigma() {
    return error.sigma();
  }

  /**
   * Certified nodes may share a large error, such as a turn of the whole network: that is linear.
   */
  public boolean isTooWeak(Estimate estimate) {
    if (estimate.isTethered() && Double.isFinite(sigma())) {
      return false;
    }
    return !((isCertified() ? estimate.conditionalSigma() : sigma())
        < Thresholds.TOO_WEAK * estimate.linkLength());
  }

  /** The verdict on this estimate, after a last refinement that ended in this way. */
  public Verdict verdict(Estimate estimate, Convergence convergence) {

    if (given) {
      return suspect || rows.isContradicted() ? Verdict.SUSPECT_ANCHOR : Verdict.ANCHOR;
    } else if (rows.isContradicted()) {
      return Verdict.CONTRADICTED;
    } else if (doubt != null && doubt != Verdict.UNDECIDED) {
      return doubt;
    } else if (isTooWeak(estimate)) {
      return Verdict.TOO_WEAK;
    } else if (doubt != null) {
      return doubt;
    } else if (proof == Proof.UNTESTABLE) {
      return Verdict.UNPROVEN;
    }
    return switch (convergence) {
      case SETTLED -> Verdict.LOCALIZED;
      case MOVING ->
          lastStep < Thresholds.AT_REST_SIGMAS * sigma() ? Verdict.LOCALIZED : Verdict.STILL_MOVING;
      case CUT_SHORT -> Verdict.STILL_MOVING;
    };
  }

  Stored store() {

    return new Stored(
        proof,
        Stream.ofNullable(doubt).toList(),
        sided,
        againstRows,
        flipped,
        rows,
        frameSigmas,
        lastStep,
        anchor,
        suspect,
        loose,
        widening,
        error);
  }

  void load(Stored stored) {
    proof = stored.proof();
    doubt = stored.doubt().stream().findFirst().orElse(null);
    sided = stored.sided();
    againstRows = stored.againstRows();
    flipped = stored.flipped();
    rows = stored.rows();
    frameSigmas = stored.frameSigmas();
    lastStep = stored.lastStep();

    anchor = stored.anchor();
    suspect = stored.suspect();
    loose = stored.loose();
    widening = stored.widening();

    error = stored.error();
  }
}
