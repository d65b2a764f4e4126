package org.mixloc.network;

/**
 * How the instrument stood for a reading.
 *
 * @param axes of a position, a bearing or an azimuth
 * @param name one node's rows with different names have different unknown rotations
 * @param fromHeight of the instrument or antenna above the node that measures
 * @param toHeight of the target above the node that is measured, or above both
 */
public record Setup(Axes axes, String name, double fromHeight, double toHeight) {
  /** One frame a node, turned in any way, and no heights. */
  public static final Setup PLAIN = new Setup(Axes.OWN, "", 0, 0);

  /** Throws an {@link InputException} for a height that is not finite. */
  public Setup {
    Rules.checkNumber("from_height", fromHeight);
    Rules.checkNumber("to_height", toHeight);
    // Adding zero turns -0.0 into 0.0, so that equal set-ups are equal records.
    fromHeight += 0.0;
    toHeight += 0.0;
  }

  public Setup withAxes(Axes value) {
    return new Setup(value, name, fromHeight, toHeight);
  }

  public Setup withName(String value) {
    return new Setup(axes, value, fromHeight, toHeight);
  }

  public Setup withHeights(double from, double to) {
    return new Setup(axes, name, from, to);
  }

  /** How much more the line of sight rises than the line between the nodes. */
  public double lift() {
    return toHeight - fromHeight;
  }
}
