package org.mixloc.gama;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;

/**
 * Turns one element into an observation, by the units and the default deviations of its section.
 */
final class ObservationReader {
  /**
   * An observation whose variance is yet to be settled.
   *
   * @param deviation in the file's unit, or NaN
   * @param unit the metres or radians in that unit
   */
  record Draft(
      Observed kind,
      int line,
      List<String> ids,
      Point value,
      Setup setup,
      double deviation,
      double unit) {
    /** The axes of its numbers, in the order of a covariance matrix. */
    List<Integer> axes() {
      return IntStream.range(0, 3).filter(axis -> !Double.isNaN(value.get(axis))).boxed().toList();
    }

    Observation with(Covariance inFileUnits) {
      return new Observation(kind, line, ids, value, inFileUnits.times(unit * unit), setup);
    }
  }

  static final double MILLIMETRE = 1e-3;

  static final double GON = Math.PI / 200;
  static final double CENTESIMAL_SECOND = GON / 10_000;
  private static final double ARC_SECOND = Math.PI / 180 / 3600;
  private static final Pattern DEGREES =
      Pattern.compile("([+-]?)(\\d{1,4})-([0-5]?\\d|60)-((?:[0-5]?\\d|60)(?:\\.\\d*)?)");
  private static final String SIGHTING = "from to val stdev from_dh to_dh";
  private static final Setup LEVEL = Setup.PLAIN.withAxes(Axes.LEVEL);
  private static final Setup WORLD = Setup.PLAIN.withAxes(Axes.WORLD);

  private final XmlElement section;
  private final Compass compass;
  private final double referenceDeviation;

  /** a, b and c of the deviation a + b Dᶜ of a distance of D kilometres. */
  private final double[] ofDistance = {Double.NaN, 0, 1};

  ObservationReader(XmlElement section, Compass compass, double referenceDeviation) {
    this.section =
        section.allowing(
            "distance-stdev direction-stdev angle-stdev zenith-angle-stdev azimuth-stdev");
    this.compass = compass;
    this.referenceDeviation = referenceDeviation;
    String[] terms = section.word("distance-stdev", "").split("\\s+", -1);
    if (terms.length > ofDistance.length) {
      throw section.fault("has over three numbers as distance-stdev; give a, b and c of a + b D^c");
    }
    for (int term = 0; term < terms.length && section.has("distance-stdev"); term++) {
      ofDistance[term] = section.toNumber("distance-stdev", terms[term]);
    }
  }

  /** Reads an element of the set with this number. */
  Draft read(XmlElement set, int number, XmlElement element) {
    return switch (set.name() + " " + element.name()) {
      case "obs distance" -> distance(Observed.HORIZONTAL, set, element);
      case "obs s-distance" -> distance(Observed.DISTANCE, set, element);
      case "obs direction" ->
          sighting(
              Observed.AZIMUTH,
              set,
              element,
              LEVEL.withName("set " + number),
              "direction",
              compass::azimuth);
      case "obs azimuth" ->
          sighting(Observed.AZIMUTH, set, element, WORLD, "azimuth", compass::azimuth);
      // A zenith angle past a half turn was read in the second face.
      case "obs z-angle" ->
          sighting(
              Observed.ELEVATION,
              set,
              element,
              LEVEL,
              "zenith-angle",
              zenith -> Math.PI / 2 - Math.abs(Math.IEEEremainder(zenith, 2 * Math.PI)));
      case "obs angle" -> angle(set, element);
      case "obs dh", "height-differences dh" -> rise(set, element);
      case "vectors vec" -> vector(set, element);
      case "coordinates point" -> coordinates(element);
      default -> throw set.misplaced(element);
    };
  }

  private Draft distance(Observed kind, XmlElement set, XmlElement element) {
    double length = element.leaf(SIGHTING).number("val");
    double usual = ofDistance[0] + ofDistance[1] * StrictMath.pow(length / 1000, ofDistance[2]);
    return new Draft(
        kind,
        element.line(),
        ends(set, element),
        scalar(length),
        raised(Setup.PLAIN, set, element),
        deviation(element, usual),
        MILLIMETRE);
  }

  private Draft sighting(
      Observed kind,
      XmlElement set,
      XmlElement element,
      Setup setup,
      String usual,
      DoubleUnaryOperator sense) {
    element.leaf(SIGHTING);
    return angular(kind, element, ends(set, element), raised(setup, set, element), usual, sense);
  }

  /** Older files call the backsight {@code to} and the foresight {@code rs}. */
  private Draft angle(XmlElement set, XmlElement element) {
    element.leaf("from bs fs val stdev from_dh bs_dh fs_dh to rs");
    List<String> ids =
        List.of(
            standpoint(set, element),
            element.word(element.has("to") ? "to" : "bs"),
            element.word(element.has("rs") ? "rs" : "fs"));
    return angular(Observed.TURN, element, ids, Setup.PLAIN, "angle", compass::turn);
  }

  /** The spelling of an angle decides the unit of its deviation too. */
  private Draft angular(
      Observed kind,
      XmlElement element,
      List<String> ids,
      Setup setup,
      String usual,
      DoubleUnaryOperator sense) {
    Matcher parts = DEGREES.matcher(element.word("val"));
    boolean degrees = parts.matches();
    double seconds = 0;
    for (int part = 2; degrees && part <= 4; part++) {
      seconds = 60 * seconds + Double.parseDouble(parts.group(1) + parts.group(part));
    }
    double radians = degrees ? seconds * ARC_SECOND : element.number("val") * GON;
    return new Draft(
        kind,
        element.line(),
        ids,
        scalar(sense.applyAsDouble(radians)),
        setup,
        deviation(element, section.number(usual + "-stdev", Double.NaN)),
        degrees ? ARC_SECOND : CENTESIMAL_SECOND);
  }

  private Draft rise(XmlElement set, XmlElement element) {
    element.leaf("from to val stdev dist");
    double usual = referenceDeviation * Math.sqrt(element.number("dist", Double.NaN));
    return new Draft(
        Observed.RISE,
        element.line(),
        ends(set, element),
        scalar(element.number("val")),
        Setup.PLAIN,
        deviation(element, usual),
        MILLIMETRE);
  }

  private static Draft vector(XmlElement set, XmlElement element) {
    element.leaf("from to dx dy dz from_dh to_dh");
    return new Draft(
        Observed.POSITION,
        element.line(),
        ends(set, element),
        new Point(element.number("dx"), element.number("dy"), element.number("dz")),
        raised(WORLD, set, element),
        Double.NaN,
        MILLIMETRE);
  }

  private static Draft coordinates(XmlElement element) {
    if (!element.has("x") && !element.has("z")) {
      throw element.fault("among observed coordinates needs x and y, or z");
    }
    return new Draft(
        Observed.FIX,
        element.line(),
        List.of(element.word("id")),
        SurveyPoint.coordinates(element),
        Setup.PLAIN,
        Double.NaN,
        MILLIMETRE);
  }

  /** A default of zero stands for none. */
  private static double deviation(XmlElement element, double usual) {
    double deviation = element.number("stdev", usual == 0 ? Double.NaN : usual);
    if (deviation <= 0) {
      throw element.fault("has a standard deviation of " + deviation + "; give a positive one");
    }
    return deviation;
  }

  private static Setup raised(Setup setup, XmlElement set, XmlElement element) {
    return setup.withHeights(
        element.number("from_dh", set.number("from_dh", 0)), element.number("to_dh", 0));
  }

  private static List<String> ends(XmlElement set, XmlElement element) {
    return List.of(standpoint(set, element), element.word("to"));
  }

  private static String standpoint(XmlElement set, XmlElement element) {
    return (element.has("from") || !set.has("from") ? element : set).word("from");
  }

  private static Point scalar(double value) {
    return new Point(value, Double.NaN, Double.NaN);
  }
}
