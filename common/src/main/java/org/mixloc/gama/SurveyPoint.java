package org.mixloc.gama;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Point;

/** All that the {@code <point>} elements of one id say. */
final class SurveyPoint {
  /** What the adjustment does with x and y, or with z. A later one overrides an earlier one. */
  enum Use {
    UNUSED,
    ADJUSTED,
    CONSTRAINED,
    FIXED
  }

  private static final List<String> SPELLINGS =
      List.of("xy", "XY", "z", "Z", "xyz", "XYZ", "xyZ", "XYz");

  private Point given = new Point(Double.NaN, Double.NaN, Double.NaN);
  private Use plane = Use.UNUSED;
  private Use height = Use.UNUSED;
  private int line;
  private boolean adjustedAfterFixing;

  /** The coordinates of an element, with NaN for those that it lacks. */
  static Point coordinates(XmlElement point) {
    if (point.has("x") != point.has("y")) {
      throw point.fault("has only one of x and y; give both or neither");
    }
    return new Point(
        point.number("x", Double.NaN),
        point.number("y", Double.NaN),
        point.number("z", Double.NaN));
  }

  /** Takes in an element. Coordinates that were observed give way to those that were stated. */
  void add(XmlElement point, boolean observed) {
    Point stated = coordinates(point.leaf("id x y z fix adj"));
    given = observed ? filled(given, stated) : filled(stated, given);
    line = point.line();
    for (String attribute : List.of("adj", "fix")) {
      String axes = point.word(attribute, "");
      if (!axes.isEmpty() && !SPELLINGS.contains(axes)) {
        throw point.fault(
            "has %s as %s; use %s"
                .formatted(Findings.quote(axes), attribute, String.join(", ", SPELLINGS)));
      }
      String lower = axes.toLowerCase(Locale.ROOT);
      adjustedAfterFixing |=
          attribute.equals("adj")
              && ((plane == Use.FIXED && lower.contains("x"))
                  || (height == Use.FIXED && lower.contains("z")));
      plane = use(plane, attribute, axes, "x");
      height = use(height, attribute, axes, "z");
    }
  }

  /** Fixed or approximate, and NaN where the file has none. */
  Point given() {
    return given;
  }

  int line() {
    return line;
  }

  /** Whether an element adjusts what an earlier one fixed. */
  boolean isAdjustedAfterFixing() {
    return adjustedAfterFixing;
  }

  /** The use of an axis. What is fixed at no value cannot be used. */
  Use use(int axis) {
    Use use = axis < 2 ? plane : height;
    return use == Use.FIXED && Double.isNaN(given.get(axis)) ? Use.UNUSED : use;
  }

  /** The first point, with its NaN coordinates taken from the second. */
  static Point filled(Point first, Point second) {
    return each(axis -> Double.isNaN(first.get(axis)) ? second.get(axis) : first.get(axis));
  }

  static Point each(IntToDoubleFunction coordinate) {
    return new Point(
        coordinate.applyAsDouble(0), coordinate.applyAsDouble(1), coordinate.applyAsDouble(2));
  }

  private static Use use(Use before, String attribute, String axes, String axis) {
    if (before == Use.FIXED || !axes.toLowerCase(Locale.ROOT).contains(axis)) {
      return before;
    }
    return attribute.equals("fix")
        ? Use.FIXED
        : axes.contains(axis) ? Use.ADJUSTED : Use.CONSTRAINED;
  }
}
