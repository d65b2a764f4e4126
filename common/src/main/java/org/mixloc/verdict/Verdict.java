package org.mixloc.verdict;

import org.mixloc.network.Status;

/** Every way in which a node can end: its status, why, and what would help. */
public enum Verdict {
  ANCHOR(Status.ANCHOR, "", ""),
  SUSPECT_ANCHOR(
      Status.ANCHOR,
      "the measurements do not fit its given place",
      "check its coordinates and its id"),
  LOCALIZED(Status.LOCALIZED, "", ""),
  STOPPED_EARLY(Status.UNCONVERGED, "the run stopped early", "give it more time or fewer faults"),
  STILL_MOVING(
      Status.UNCONVERGED, "the fit was still moving at its limit of steps", "add links or anchors"),
  UNDECIDED(
      Status.UNCONVERGED,
      "the test of whether its measurements hold it did not finish",
      "add links or anchors there"),
  TWO_PLACES(
      Status.AMBIGUOUS,
      "another place fits its measurements as well",
      "link it to one more node, away from the others"),
  GROUP_FLIPS(
      Status.AMBIGUOUS,
      "it moves with a group that fits elsewhere as well",
      "add a link or an anchor to that group"),
  MIRRORED(
      Status.AMBIGUOUS,
      "the anchors are flat and the mirror image fits as well",
      "give --side or add an anchor off their plane"),
  OTHER_SIDE(
      Status.AMBIGUOUS,
      "no place on the given side of the anchors fits its measurements",
      "check --side"),
  SIGMA_REFUTED(
      Status.AMBIGUOUS,
      "the measurements fit only if their errors are many times their given sigma",
      "check the units, axes and sigmas of the kind that the warning names"),
  FEW_ANCHORS_LEFT(
      Status.AMBIGUOUS,
      "the anchors that fit its measurements are too few to check each other",
      "correct the suspect anchors"),
  ANCHORS_DISAGREE(
      Status.AMBIGUOUS,
      "the anchors do not fit the measurements, and more than one mistake would explain that",
      "correct the suspect anchors"),
  UNPROVEN(
      Status.AMBIGUOUS,
      "its region has too few links to rule out other arrangements",
      "add links or anchors there"),
  FREE(Status.UNLOCALIZED, "its measurements leave it free to move", "link it to more nodes"),
  TOO_WEAK(
      Status.UNLOCALIZED,
      "its measurements barely hold it in one direction",
      "link it to nodes in other directions"),
  CONTRADICTED(
      Status.UNLOCALIZED,
      "no place was found that fits most of its measurements",
      "check its id and outliers.csv"),
  ISLAND(
      Status.UNLOCALIZED,
      "no chain of links reaches an anchor",
      "link its group to the rest or add anchors to it"),
  OFF_THE_SHAPE(
      Status.UNLOCALIZED,
      "it is not linked to the largest group",
      "link it or solve it on its own"),
  TOO_FEW_ANCHORS(
      Status.UNLOCALIZED,
      "its group can turn about its anchors",
      "add an anchor off their line or use --anchor-free"),
  FLAT_ANCHORS(
      Status.UNLOCALIZED,
      "displacement constraints need anchors that are not flat",
      "add one or use --method auto"),
  NO_CLIQUE(
      Status.UNLOCALIZED,
      "it is in no clique that gives a displacement constraint",
      "add links or use --method auto"),
  CONSTRAINTS_LEAVE_FREE(
      Status.UNLOCALIZED,
      "the displacement constraints leave it free or nearly so",
      "add links or use --method auto"),
  DISTORTED(
      Status.UNLOCALIZED,
      "noise distorts the linear solution here beyond use",
      "add anchors or use --method auto"),
  WAVE_NEVER_CAME(
      Status.UNLOCALIZED,
      "the wave stopped with too few of its neighbours localized",
      "put anchors together or use --method auto"),
  NO_USABLE_GROUP(
      Status.UNLOCALIZED,
      "its localized neighbours form no well-shaped clique with it",
      "add links or use --method auto"),
  MOVED(
      Status.UNLOCALIZED,
      "its ranges drift, so it moved during the log",
      "solve a stretch in which it stood still, or use track"),
  MISREAD(
      Status.AMBIGUOUS,
      "the measurements fit far better when the files are read another way",
      "see the warning"),
  MISREAD_AND_LOST(
      Status.UNLOCALIZED,
      "no place fits, but the measurements fit when the files are read another way",
      "see the warning"),
  METHOD_DOUBTS(
      Status.AMBIGUOUS,
      "the plug-in's method is not sure of its place",
      "compare with --method auto"),
  METHOD_GAVE_UP(
      Status.UNLOCALIZED,
      "the plug-in's method found no place for it",
      "compare with --method auto"),
  DEAD(Status.UNLOCALIZED, "it died during the run", "restart it and solve again"),
  WORKER_LOST(
      Status.UNLOCALIZED,
      "the worker that held its measurements was lost",
      "restart that worker and solve again"),
  NO_TRACK(
      Status.UNLOCALIZED,
      "its latest measurements give it no place",
      "check that it hears enough nodes that have one"),
  DISPUTED(
      Status.AMBIGUOUS,
      "too many of its links misfit to tell which are right",
      "check the links in outliers.csv"),
  SEAM(
      Status.AMBIGUOUS,
      "the measurements in its region do not fit each other, as across a fold",
      "check them, or add links or anchors there");

  private final Status status;
  private final String cause;
  private final String cure;
  private final String reason;

  Verdict(Status status, String cause, String cure) {
    this.status = status;
    this.cause = cause;
    this.cure = cure;
    reason = cause.isEmpty() ? "" : cause + "; " + cure;
  }

  public Status status() {
    return status;
  }

  public String cause() {
    return cause;
  }

  public String cure() {
    return cure;
  }

  /** The cause and the cure in one line; empty for a node whose position is known. */
  public String reason() {
    return reason;
  }
}
