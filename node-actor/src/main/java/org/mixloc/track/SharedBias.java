package org.mixloc.track;

import java.util.Arrays;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.stage.BiasChoice;
import org.mixloc.verdict.Thresholds;

/**
 * The offset and the scale that all ranges share, by Friedland's two stages: the states ignore
 * them, and two {@link Lane}s carry what each would do to the states. The bias is then a regression
 * of the mean's residuals on those lanes' residuals. Neighbours blend their sums, so nodes agree
 * with no global sum.
 *
 * <p>Real links have errors that persist, which no number of repeats averages away, and which would
 * pass for a bias wherever one is hard to see. So their share is measured too, and discounts the
 * sums.
 */
final class SharedBias {
  private static final int OFFSETS = 0;
  private static final int BOTH = 1;
  private static final int SCALES = 2;
  private static final int BY_OFFSET = 3;
  private static final int BY_SCALE = 4;
  private static final int ROWS = 5;
  private static final int ROWS_A_LINK = 6;
  private static final int PERSISTING = 7;
  private static final int SUMS = 8;

  /** A link's error persists if it agrees with the mean of about this many before it. */
  private static final double LINK_ROWS = 16;

  /** What chance alone gives as the share that persists, times the root of the number of rows. */
  private static final double BY_CHANCE = 0.5;

  /** A node that has ranges takes this share of its sums from its neighbours in each step. */
  private static final double BLEND = 0.2;

  /** The sums remember some thousands of steps, so that a bias may wander. */
  private static final double KEPT = 0.9995;

  /** The standard deviation of a bias before there are readings, as a share of a link. */
  private static final double USUAL = 0.05;

  /** A radio's own offset follows about this many steps' residuals. */
  private static final int RADIO_STEPS = 100;

  /** More than 1, since the positions hide a part of each offset. */
  private static final double RADIO_GAIN = 2;

  private final BiasChoice choice;
  private final boolean sought;
  private double[] sums = Contact.NOTHING;
  private final double[] fresh = new double[SUMS];
  private boolean ranging;
  private double offset;
  private double share;
  private double jointOffset;
  private double jointShare;
  private double radio;
  private int radioSteps;

  /** The covariance of the offset and the share, in the order of the first three sums. */
  private final double[] covariance = new double[3];

  SharedBias(TrackSetup setup) {
    choice = setup.auto().bias();
    sought = setup.seeksBias();
  }

  double[] sums() {
    return sums;
  }

  double radioOffset() {
    return radio;
  }

  /** This bias on top of the start's. */
  RangeCorrection onTopOf(RangeCorrection base) {
    return new RangeCorrection(base.offset() + offset, base.share() + share, base.radioSigma());
  }

  /** A number of the mean's lane, less what the bias adds to it. Lanes are {@code stride} apart. */
  double without(double[] lanes, int at, int stride) {
    return offset == 0 && share == 0
        ? lanes[at]
        : lanes[at]
            - offset * lanes[at + Lane.OFFSET * stride]
            - share * lanes[at + Lane.SCALE * stride];
  }

  /** What the doubt about the bias adds to the covariance of two numbers of a state. */
  double covariance(double[] lanes, int first, int second, int stride) {
    if (!sought) {
      return 0;
    }
    int offsets = Lane.OFFSET * stride;
    int scales = Lane.SCALE * stride;
    return lanes[offsets + first]
            * (covariance[OFFSETS] * lanes[offsets + second]
                + covariance[BOTH] * lanes[scales + second])
        + lanes[scales + first]
            * (covariance[BOTH] * lanes[offsets + second]
                + covariance[SCALES] * lanes[scales + second]);
  }

  /**
   * The share of the ranges' variance that stays the same from one reading of a link to the next.
   */
  double persistence() {
    double rows = sums.length == 0 ? 0 : sums[ROWS];
    return rows > 0 ? Math.max(0, sums[PERSISTING] / rows - BY_CHANCE / Math.sqrt(rows)) : 0;
  }

  /** Takes a settled range's residuals, lane by lane and in sigmas. */
  void observe(double[] residuals, int at, double weight, Contact target) {
    if (sought) {
      double byOffset = residuals[at + Lane.OFFSET];
      double byScale = residuals[at + Lane.SCALE];
      fresh[OFFSETS] += weight * byOffset * byOffset;
      fresh[BOTH] += weight * byOffset * byScale;
      fresh[SCALES] += weight * byScale * byScale;
      fresh[BY_OFFSET] += weight * byOffset * residuals[at];
      fresh[BY_SCALE] += weight * byScale * residuals[at];
      double left = residuals[at] - jointOffset * byOffset - jointShare * byScale;
      fresh[ROWS] += weight;
      fresh[PERSISTING] += weight * left * target.usualResidual;
      target.usualResidual += (left - target.usualResidual) / LINK_ROWS;
      ranging = true;
    }
  }

  /** Takes the mean of fitted minus measured over a step's ranges at this radio. */
  void observeRadio(double misfit) {
    radioSteps = Math.min(RADIO_STEPS, radioSteps + 1);
    radio -= RADIO_GAIN * misfit / (radioSteps + RADIO_GAIN * 2 * TrackSetup.LEAST_WINDOW);
  }

  /** Ends a step. A node with no ranges of its own only passes its neighbours' sums on. */
  void update(Contacts contacts, double reach) {
    if (!sought) {
      return;
    }
    double[] next = new double[SUMS];
    int heard = 0;
    for (int index = 0; index < contacts.size(); index++) {
      double[] theirs = contacts.get(index).belief.biasSums();
      heard += theirs.length == 0 ? 0 : 1;
      for (int at = 0; at < theirs.length; at++) {
        next[at] += theirs[at];
      }
    }
    if (heard == 0 && !ranging) {
      return;
    }
    fresh[ROWS_A_LINK] = fresh[ROWS] / Math.max(1, contacts.size());
    double blend = heard == 0 ? 0 : ranging && sums.length > 0 ? BLEND : 1;
    for (int at = 0; at < SUMS; at++) {
      double own = sums.length == 0 ? 0 : sums[at];
      next[at] = KEPT * (blend * next[at] / Math.max(1, heard) + (1 - blend) * own) + fresh[at];
    }
    Arrays.fill(fresh, 0);
    sums = next;
    choose(reach);
  }

  /** As in a solve, a bias needs evidence, and a second one as much again. */
  private void choose(double reach) {
    double discount = 1 + persistence() * sums[ROWS_A_LINK];
    double offsets = sums[OFFSETS] + discount / (USUAL * USUAL * reach * reach);
    double scales = sums[SCALES] + discount / (USUAL * USUAL);
    double determinant = offsets * scales - sums[BOTH] * sums[BOTH];
    jointOffset = (scales * sums[BY_OFFSET] - sums[BOTH] * sums[BY_SCALE]) / determinant;
    jointShare = (offsets * sums[BY_SCALE] - sums[BOTH] * sums[BY_OFFSET]) / determinant;
    double ofOffset = sums[BY_OFFSET] * sums[BY_OFFSET] / offsets / discount;
    double ofScale = sums[BY_SCALE] * sums[BY_SCALE] / scales / discount;
    double ofBoth = (jointOffset * sums[BY_OFFSET] + jointShare * sums[BY_SCALE]) / discount;
    double better = Math.max(ofOffset, ofScale);
    boolean free = choice == BiasChoice.AUTO;
    Arrays.fill(covariance, 0);
    offset = 0;
    share = 0;
    if (free && ofBoth > better + 2 * Thresholds.BIAS_EVIDENCE) {
      offset = jointOffset;
      share = jointShare;
      covariance[OFFSETS] = discount * scales / determinant;
      covariance[BOTH] = -discount * sums[BOTH] / determinant;
      covariance[SCALES] = discount * offsets / determinant;
    } else if (free && better < Thresholds.BIAS_EVIDENCE) {
      return;
    } else if (free ? ofScale > ofOffset : choice == BiasChoice.SCALE) {
      share = sums[BY_SCALE] / scales;
      covariance[SCALES] = discount / scales;
    } else {
      offset = sums[BY_OFFSET] / offsets;
      covariance[OFFSETS] = discount / offsets;
    }
  }
}
