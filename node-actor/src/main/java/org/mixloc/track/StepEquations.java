package org.mixloc.track;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;

/**
 * One step's rows as linear equations in the positions of their ends, in units of their sigmas. An
 * equation has three sides: the node itself, and the first and second target.
 */
final class StepEquations {
  static final int SIDES = 3;
  static final int NO_FRAME = -1;

  /** Keeps a frame that the rows do not fix from making its inverse infinite. */
  private static final double FRAME_RIDGE = 1e-9;

  private final RowEnds ends;
  private final int axes;
  private final int lanes;

  int count;
  final int[] rows;
  final int[] sides;

  /** Three numbers a side. */
  final double[] slopes;

  /** A side's weight allows for the doubt about the other sides. */
  final double[] weights;

  /** By lane: the residual were all ends at the origin, and at their latest places. */
  final double[] constants;

  final double[] residuals;

  /** By side and lane: what the end's position adds to the residual. */
  private final double[] terms;

  /** For each end, the rows of the matrix that the frames took off its precision. */
  private double[] explained = Contact.NOTHING;

  /** The frame that an equation is measured in, and its derivatives by that frame's turns. */
  final int[] frames;

  final double[] turns;
  private double[][] frameCovariances = {};

  StepEquations(TrackSetup setup, RowEnds ends, int capacity, boolean framed) {
    this.ends = ends;
    axes = setup.axes();
    lanes = setup.lanes();

    rows = new int[capacity];
    sides = new int[SIDES * capacity];
    slopes = new double[3 * SIDES * capacity];
    weights = new double[SIDES * capacity];
    constants = new double[lanes * capacity];
    residuals = new double[lanes * capacity];
    terms = new double[SIDES * lanes * capacity];
    frames = new int[framed ? capacity : 0];
    turns = new double[3 * frames.length];
  }

  /** Starts an equation with this residual at the frozen points, and gives its number. */
  int begin(int row, double residual) {
    rows[count] = row;
    Arrays.fill(sides, SIDES * count, SIDES * (count + 1), RowEnds.NONE);
    Arrays.fill(constants, lanes * count, lanes * (count + 1), 0);
    Arrays.fill(terms, SIDES * lanes * count, SIDES * lanes * (count + 1), 0);
    constants[lanes * count] = residual;
    residuals[lanes * count] = residual;
    if (frames.length > 0) {
      frames[count] = NO_FRAME;
    }
    return count++;
  }

  /** Gives the latest equation a side. */
  void addSide(int side, int end, Point slope) {
    int equation = count - 1;
    Point free = axes == 3 ? slope : new Point(slope.x(), slope.y());
    sides[SIDES * equation + side] = end;
    free.copyTo(slopes, 3 * (SIDES * equation + side));
    constants[lanes * equation] -= free.dot(requireNonNull(ends.points[end]));
  }

  /** Once the weights are set, adds each end's precision to its {@link Pull} in {@code heads}. */
  void addPrecisions(int frameCount, double[] heads) {
    for (int side = 0; side < SIDES * count; side++) {
      if (sides[side] != RowEnds.NONE) {
        Symmetric3.addOuter(
            heads,
            sides[side] * Pull.INFORMATION + Pull.PRECISION,
            weights[side],
            slopes[3 * side],
            slopes[3 * side + 1],
            slopes[3 * side + 2]);
      }
    }
    frameCovariances = new double[frameCount][];
    explained = frameCount == 0 ? Contact.NOTHING : new double[9 * ends.count];
    for (int frame = 0; frame < frameCount; frame++) {
      eliminate(frame, heads);
    }
  }

  /** The share of an equation's error that goes into its frame. */
  double frameLeverage(int equation) {
    if (frames.length == 0 || frames[equation] == NO_FRAME) {
      return 0;
    }
    Point turn = Point.at(turns, 3 * equation);
    return weights[SIDES * equation]
        * turn.dot(Symmetric3.times(frameCovariances[frames[equation]], turn));
  }

  /** Works the residuals out, after the sides from {@code first} to {@code last} have moved. */
  void evaluate(int first, int last) {
    for (int equation = 0; equation < count; equation++) {
      for (int side = SIDES * equation + first; side <= SIDES * equation + last; side++) {
        if (sides[side] != RowEnds.NONE) {
          ends.project(sides[side], slopes, 3 * side, terms, lanes * side);
        }
      }
      int at = lanes * equation;
      int own = SIDES * at;
      for (int lane = 0; lane < lanes; lane++) {
        residuals[at + lane] =
            constants[at + lane]
                + terms[own + lane]
                + terms[own + lanes + lane]
                + terms[own + 2 * lanes + lane];
      }
    }
    projectFrames();
  }

  /** Adds to the pull on each of these sides' ends the place that the other sides leave for it. */
  void addInformation(int first, int last, double[][] pulls) {
    for (int equation = 0; equation < count; equation++) {
      for (int side = SIDES * equation + first; side <= SIDES * equation + last; side++) {
        if (sides[side] != RowEnds.NONE && pulls[sides[side]].length > 0) {
          addWanted(side, residuals, pulls[sides[side]]);
        }
      }
    }
  }

  /**
   * Where no equation has a third side or a frame, adds each to the pull on the node itself, or on
   * its target. Pulls go by the target's end, or for a fix by the node's own.
   */
  void addRelative(boolean onOwn, double[][] pulls) {

    for (int own = 0; own < SIDES * count; own += SIDES) {
      boolean fix = sides[own + 1] == RowEnds.NONE;
      double[] pull = pulls[sides[fix ? own : own + 1]];
      if (pull.length > 0) {
        int side = onOwn ? own : own + 1;
        Symmetric3.addOuter(
            pull,
            Pull.PRECISION,
            weights[side],
            slopes[3 * side],
            slopes[3 * side + 1],
            slopes[3 * side + 2]);
        addWanted(side, constants, pull);
      }
    }
  }

  /** Takes from an end's information what the frames took from its precision. */
  void eliminateFrames(int end, double[] pull) {
    if (explained.length > 0) {
      double[] shares = new double[lanes];
      for (int axis = 0; axis < axes; axis++) {
        ends.project(end, explained, 9 * end + 3 * axis, shares, 0);
        for (int lane = 0; lane < lanes; lane++) {
          pull[Pull.INFORMATION + lane * axes + axis] -= shares[lane];
        }
      }
    }
  }

  private void addWanted(int side, double[] residual, double[] pull) {
    double x = weights[side] * slopes[3 * side];
    double y = weights[side] * slopes[3 * side + 1];
    double z = weights[side] * slopes[3 * side + 2];
    int first = side / SIDES * lanes;
    for (int lane = 0, to = Pull.INFORMATION; lane < lanes; lane++, to += axes) {
      double wanted = terms[lanes * side + lane] - residual[first + lane];
      pull[to] += x * wanted;
      pull[to + 1] += y * wanted;
      if (axes == 3) {
        pull[to + 2] += z * wanted;
      }
    }
  }

  private void projectFrames() {
    for (int frame = 0; frame < frameCovariances.length; frame++) {
      for (int lane = 0; lane < lanes; lane++) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int equation = 0; equation < count; equation++) {
          if (frames[equation] == frame) {
            double force = weights[SIDES * equation] * residuals[lanes * equation + lane];
            x += force * turns[3 * equation];
            y += force * turns[3 * equation + 1];
            z += force * turns[3 * equation + 2];
          }
        }
        Point turn = Symmetric3.times(frameCovariances[frame], new Point(x, y, z));
        for (int equation = 0; equation < count; equation++) {
          if (frames[equation] == frame) {
            residuals[lanes * equation + lane] -= turn.dot(Point.at(turns, 3 * equation));
          }
        }
      }
    }
  }

  /** Takes from each end's precision what a turn of the frame explains: the Schur complement. */
  private void eliminate(int frame, double[] heads) {
    double[] stiffness = new double[Symmetric3.SIZE];
    double[] couplings = new double[9 * ends.count];
    for (int equation = 0; equation < count; equation++) {
      if (frames[equation] != frame) {
        continue;
      }
      Point turn = Point.at(turns, 3 * equation);
      double own = weights[SIDES * equation];
      Symmetric3.addOuter(stiffness, 0, own, turn.x(), turn.y(), turn.z());
      for (int side = SIDES * equation; side < SIDES * equation + 2; side++) {
        Rotation.addPair(
            couplings,
            9 * sides[side],
            Math.sqrt(own * weights[side]),
            Point.at(slopes, 3 * side),
            turn);
      }
    }
    double[] covariance =
        Symmetric3.inverse(stiffness, FRAME_RIDGE * Symmetric3.trace(stiffness, 3), 3);
    frameCovariances[frame] = covariance;
    for (int end = 0; end < ends.count; end++) {
      int at = end * Pull.INFORMATION + Pull.PRECISION;
      for (int row = 0; row < 3; row++) {
        Point turn = Symmetric3.times(covariance, Point.at(couplings, 9 * end + 3 * row));
        for (int column = 0; column < 3; column++) {
          double share = turn.dot(Point.at(couplings, 9 * end + 3 * column));
          explained[9 * end + 3 * row + column] += share;
          if (column >= row) {
            heads[at++] -= share;
          }
        }
      }
    }
  }
}
