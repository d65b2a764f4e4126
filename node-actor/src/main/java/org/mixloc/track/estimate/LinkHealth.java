package org.mixloc.track.estimate;

import org.mixloc.factor.Contamination;

/** What one hypothesis makes of a link: whether it is at fault, and how much of its error lasts. */
final class LinkHealth {
  /** The errors of a sound link. */
  static final Contamination SOUND =
      new Contamination(0.01, Contamination.RARE.width(), Contamination.ONE_SIDED);

  /** The chance that a faulty one gives another outlier. */
  private static final double STAYING_CHANCE = 0.9;

  /** A link that misfits for this long, while the others hold the node, is at fault. */
  static final double FAULT_SECONDS = 1;

  /** The lasting error is averaged over this long, and over at least so many rows. */
  private static final double MEMORY_SECONDS = 10;

  private static final int MEMORY_ROWS = 40;

  /** One that always misfits is taken to err by so many sigmas. */
  private static final double SUSPECT_SIGMAS = 8;

  /** A conviction fades in about this long. */
  private static final double CONVICTION_SECONDS = 600;

  /** One residual counts as at most this many sigmas, so that a lone outlier adds little. */
  private static final double CLIP = 4;

  /** The chance that its last row was at fault. */
  double fault;

  /** Whether its last row misfit, and the step and the count of the rows since one last fitted. */
  boolean misfits;

  long misfitSince;

  /** Whether that row was a range, and longer than the fit. */
  boolean tooLong;

  int misfitRows;

  /** The covariance of its successive errors, in units of its stated sigma. */
  double lasting;

  /** The share of its rows that have misfit, over a longer time. */
  private double misfitShare;

  /** From 1, where it was at fault under an earlier hypothesis, slowly down to 0. */
  private double conviction;

  long step;
  private double[] last = {};
  private int rows;

  /** That of a link which is taken to be like the others. */
  LinkHealth(double lasting) {
    this.lasting = lasting;
  }

  boolean isMeasured() {
    return rows > 0;
  }

  LinkHealth copy() {
    LinkHealth copy = new LinkHealth(lasting);
    copy.fault = fault;
    copy.misfitShare = misfitShare;
    copy.conviction = conviction;

    copy.step = step;
    copy.rows = rows;
    return copy;
  }

  /**
   * Takes on the record of misfits that the link has under another hypothesis.
   *
   * @param convicted whether other links showed it to be at fault there. That it fits here proves
   *     little, as this hypothesis was found by fitting it
   */
  void inherit(LinkHealth other, boolean convicted) {
    misfitShare = other.misfitShare;
    conviction = convicted ? 1 : other.conviction;
  }

  /** The errors that its next row may have. */
  Contamination errors() {
    return new Contamination(
        SOUND.share() + STAYING_CHANCE * fault, SOUND.width(), SOUND.longShare());
  }

  /**
   * The variance of its lasting error, on a link with this noise. One that has long misfit may now
   * fit by chance, as a moved anchor's does in some directions.
   */
  double lasting(double level) {
    double suspect = Math.max(conviction, misfitShare * misfitShare) * SUSPECT_SIGMAS * level;
    return Math.max(lasting, suspect * suspect);
  }

  /** Takes the verdict on a row, which came so many seconds after the one before. */
  void judge(long now, double seconds, double chance, boolean misfit) {
    double gain = Math.min(1.0 / MEMORY_ROWS, seconds / MEMORY_SECONDS);
    misfitShare += gain * ((misfit ? 1 : 0) - misfitShare);
    conviction *= conviction > 0 && rows > 0 ? Math.max(0, 1 - seconds / CONVICTION_SECONDS) : 1;
    fault = chance;
    misfitSince = misfits ? misfitSince : now;
    misfitRows = misfit ? misfitRows + 1 : 0;
    misfits = misfit;
    step = now;
  }

  /**
   * Takes the errors of a row at the fit.
   *
   * @param variance that each was expected to have, lasting or not
   * @param seconds since the row before
   */
  void measure(double[] errors, int freedom, double variance, double seconds) {
    double most = CLIP * Math.sqrt(variance);
    double product = 0;
    for (int at = 0; at < errors.length; at++) {
      errors[at] = Math.max(-most, Math.min(most, errors[at]));
      product += last.length == errors.length ? errors[at] * last[at] : 0;
    }
    last = errors;
    double gain =
        Math.max(
            1.0 / (++rows + MEMORY_ROWS / 2.0),
            Math.min(1.0 / MEMORY_ROWS, seconds / MEMORY_SECONDS));
    lasting += gain * (product / freedom - lasting);
  }
}
