package org.mixloc.track;

import java.util.Arrays;
import org.mixloc.geometry.Symmetric3;

/** A node's state at one step, with what a Kalman smoother keeps of it. Means have all lanes. */
final class Knot {
  final int step;
  private final int axes;
  private final int lanes;
  private final int width;

  /**
   * What the motion model adds on the way here: a drift, a factor, and the twins' made-up turns.
   */
  double drift;

  double inflation = 1;
  final double[] jolts;

  /** The sum of the pulls on it. */
  final double[] precision;

  final double[] information;
  private final double[] fixedInformation;
  private final RelativePulls ties = new RelativePulls();
  double rows;
  double shutOut;

  /** Given the pulls before this step, up to it, and of all steps. */
  final double[] predicted;

  final double[] filtered;
  final double[] smoothed;
  final double[] predictedCovariance;
  final double[] filteredCovariance;
  final double[] smoothedCovariance;

  /** How a correction to the next state bears on this one. */
  final double[] gain;

  /** What the neighbours were last told, and by how much that had changed. */
  final double[] shown;

  final double[] momentum;

  private final double[] predictedPrecision;

  private boolean refactor;

  Knot(int step, TrackSetup setup) {
    this.step = step;
    axes = setup.axes();
    lanes = setup.lanes();
    width = setup.width();
    int means = lanes * width;
    jolts = new double[means];
    information = new double[means];
    fixedInformation = new double[means];
    predicted = new double[means];
    filtered = new double[means];
    smoothed = new double[means];
    shown = new double[means];
    momentum = new double[means];
    precision = new double[width * width];

    predictedCovariance = new double[precision.length];
    predictedPrecision = new double[precision.length];
    filteredCovariance = new double[precision.length];
    smoothedCovariance = new double[precision.length];
    gain = new double[precision.length];
  }

  void clearPulls() {
    Arrays.fill(precision, 0);
    Arrays.fill(fixedInformation, 0);
    ties.clear();
    refactor = true;
    rows = 0;
    shutOut = 0;
  }

  /** Adds those of a contact's run of pulls that are of this step. */
  void add(Contact contact, double[] pulls) {
    for (int at = 0; at < pulls.length; at += Pull.INFORMATION + lanes * axes) {
      if (pulls[at + Pull.STEP] == step) {
        add(pulls, at);
        if (pulls[at + Pull.RELATIVE] != 0) {
          ties.add(contact, pulls, at);
        }
      }
    }
  }

  /** Between steps a pull bears on the velocity too. */
  private void add(double[] pulls, int at) {
    rows += pulls[at + Pull.ROWS];
    shutOut += pulls[at + Pull.SHUT_OUT];
    double offset = pulls[at + Pull.OFFSET];
    addPrecision(pulls, at + Pull.PRECISION, 1, 0);
    addInformation(pulls, at + Pull.INFORMATION, 1, 0);
    if (offset != 0) {
      addPrecision(pulls, at + Pull.PRECISION, offset, axes);
      addPrecision(pulls, at + Pull.PRECISION, offset, axes * width);
      addPrecision(pulls, at + Pull.PRECISION, offset * offset, axes * width + axes);
      addInformation(pulls, at + Pull.INFORMATION, offset, axes);
    }
  }

  boolean needsFactoring() {
    return refactor;
  }

  /** Takes the predicted covariance from the knot before, and gives that one its gain. */
  void follow(Knot before, double[] scratch) {
    Squares.predict(before.filteredCovariance, axes, drift, predictedCovariance);
    for (int at = 0; inflation != 1 && at < predictedCovariance.length; at++) {
      predictedCovariance[at] *= inflation;
    }
    invertPrediction();
    // Each row of a covariance is a state, so this is P Fᵀ.
    Squares.advance(before.filteredCovariance, axes, scratch);
    Squares.timesTransposed(scratch, predictedPrecision, width, before.gain);
  }

  void invertPrediction() {
    System.arraycopy(predictedCovariance, 0, predictedPrecision, 0, precision.length);
    Squares.invert(predictedPrecision, width);
  }

  void factor() {
    refactor = false;
    for (int at = 0; at < precision.length; at++) {
      filteredCovariance[at] = predictedPrecision[at] + precision[at];
    }
    Squares.invert(filteredCovariance, width);
  }

  void predictFrom(Knot before) {
    Squares.advance(before.filtered, axes, predicted);
    for (int at = Lane.TWIN * width; at < Lane.OFFSET * width; at++) {
      predicted[at] += jolts[at];
    }
  }

  void filter(double[] scratch) {
    System.arraycopy(fixedInformation, 0, information, 0, information.length);
    ties.addTo(information, step, axes);
    Squares.addTimes(information, -1, precision, predicted, width, scratch);
    Squares.addTimes(predicted, 1, filteredCovariance, scratch, width, filtered);
  }

  /** Rauch, Tung and Striebel's step back from the next knot. */
  void smooth(Knot next, double[] scratch) {
    for (int at = 0; at < scratch.length; at++) {
      scratch[at] = next.smoothed[at] - next.predicted[at];
    }
    Squares.addTimes(filtered, 1, gain, scratch, width, smoothed);
  }

  void smoothCovariance(Knot next, double[] scratch) {
    for (int at = 0; at < precision.length; at++) {
      smoothedCovariance[at] = next.smoothedCovariance[at] - next.predictedCovariance[at];
    }
    Squares.timesTransposed(gain, smoothedCovariance, width, scratch);
    Squares.timesTransposed(scratch, gain, width, smoothedCovariance);
    for (int at = 0; at < precision.length; at++) {
      smoothedCovariance[at] += filteredCovariance[at];
    }
  }

  /** The position's part of one of the covariances, as a {@link Symmetric3}. */
  void writePosition(double[] covariance, double[] into, int at) {
    into[at] = covariance[0];
    into[at + 1] = covariance[1];
    into[at + 3] = covariance[width + 1];
    if (axes == 3) {
      into[at + 2] = covariance[2];
      into[at + 4] = covariance[width + 2];
      into[at + 5] = covariance[2 * width + 2];
    }
  }

  private void addPrecision(double[] pulls, int from, double factor, int to) {
    precision[to] += factor * pulls[from];
    precision[to + 1] += factor * pulls[from + 1];
    precision[to + width] += factor * pulls[from + 1];
    precision[to + width + 1] += factor * pulls[from + 3];
    if (axes == 3) {
      precision[to + 2] += factor * pulls[from + 2];
      precision[to + width + 2] += factor * pulls[from + 4];
      precision[to + 2 * width] += factor * pulls[from + 2];
      precision[to + 2 * width + 1] += factor * pulls[from + 4];
      precision[to + 2 * width + 2] += factor * pulls[from + 5];
    }
  }

  private void addInformation(double[] pulls, int first, double factor, int offset) {
    for (int lane = 0, to = offset, from = first; lane < lanes; lane++, to += width, from += axes) {
      fixedInformation[to] += factor * pulls[from];
      fixedInformation[to + 1] += factor * pulls[from + 1];
      if (axes == 3) {
        fixedInformation[to + 2] += factor * pulls[from + 2];
      }
    }
  }
}
