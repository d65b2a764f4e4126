package org.mixloc.factor;

import java.util.Arrays;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.plugin.End;

/**
 * How well a node's rows fix the rotation of each of its frames. With T the equations' derivatives
 * by a frame's turn and J those by the positions, its error is (TᵀT)⁻¹ Tᵀ (noise − J δp). Positions
 * were fitted to the noise that no turn explains, so the two parts are independent.
 */
public final class FrameErrors {
  /** A turn that the rows feel less than this, beside the others, is free. */
  private static final double FREE = 1e-12;

  private final Frames frames;
  private final double[][] information;
  private final Point[][] torques;

  /**
   * @param shifts for each of so many errors of the positions, that of each slot less the node's
   */
  public FrameErrors(Residuals at, Point[][] shifts) {
    frames = at.table.frames;
    information = new double[frames.count()][Symmetric3.SIZE];
    torques = new Point[frames.count()][shifts.length];
    Arrays.stream(torques).forEach(ofFrame -> Arrays.fill(ofFrame, Point.ZERO));
    at.forEachEquation(
        equation -> {
          int frame = equation.frame();
          if (frame != Equation.NO_FRAME && frames.turns(frame) > 0) {
            Point turn = equation.byTurn();
            Point slope = equation.byPoint(End.TO);
            Symmetric3.addOuter(information[frame], 0, 1, turn.x(), turn.y(), turn.z());
            for (int column = 0; column < shifts.length; column++) {
              double change = slope.dot(shifts[column][equation.slot(End.TO)]);
              torques[frame][column] = torques[frame][column].plus(turn.times(change));
            }
          }
        });
  }

  /** The mean square of the frame's error were all positions exact; infinite if it is free. */
  public double ownVariance(int frame) {
    double total = Symmetric3.trace(information[frame], 3);
    double variance = frames.turns(frame) == 3 ? Symmetric3.trace(inverse(frame), 3) : 1 / total;
    return variance * total < 0.5 / FREE ? variance : Double.POSITIVE_INFINITY;
  }

  /** The turn that one of the errors of the positions gives the frame, but for its sign. */
  public Point turn(int frame, int column) {
    return Symmetric3.times(inverse(frame), torques[frame][column]);
  }

  private double[] inverse(int frame) {
    return Symmetric3.inverse(
        information[frame], FREE * Symmetric3.trace(information[frame], 3), 3);
  }
}
