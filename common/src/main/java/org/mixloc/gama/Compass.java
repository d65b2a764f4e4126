package org.mixloc.gama;

import java.util.List;
import org.mixloc.diagnosis.Findings;

/**
 * Where a file's axes point and which way its angles run. Its x, y and z are taken as they are. If
 * they are left-handed, the network is the mirror image of the ground, and its angles are too.
 *
 * @param axes the directions of x and y, as in {@code ne}
 */
record Compass(String axes, boolean clockwise) {
  private static final List<String> RIGHT_HANDED = List.of("en", "nw", "se", "ws");
  private static final List<String> LEFT_HANDED = List.of("ne", "sw", "es", "wn");

  static Compass of(XmlElement network) {
    String axes = network.word("axes-xy", "ne");
    String angles = network.word("angles", "left-handed");
    if (!RIGHT_HANDED.contains(axes) && !LEFT_HANDED.contains(axes)) {
      throw network.fault(
          "has %s as axes-xy; use ne, sw, es, wn, en, nw, se or ws"
              .formatted(Findings.quote(axes)));
    }
    if (!angles.equals("left-handed") && !angles.equals("right-handed")) {
      throw network.fault(
          "has %s as angles; use left-handed or right-handed".formatted(Findings.quote(angles)));
    }
    return new Compass(axes, angles.equals("left-handed"));
  }

  /** An observed angle as one from x toward y. */
  double turn(double observed) {
    return RIGHT_HANDED.contains(axes) == clockwise ? -observed : observed;
  }

  /** An observed angle from the north as one from x toward y. */
  double azimuth(double observed) {
    return StrictMath.atan2(northward(axes.charAt(1)), northward(axes.charAt(0))) + turn(observed);
  }

  private static int northward(char axis) {
    return axis == 'n' ? 1 : axis == 's' ? -1 : 0;
  }
}
