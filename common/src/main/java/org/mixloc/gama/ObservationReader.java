package org.mixloc.gama;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;

/**
 * Turns one element after another into an observation, by the units and the default deviations of
 * their section.
 */
final class ObservationReader {
  /** An observation with its own deviation, and the metres or radians in the unit of that. */
  record Draft(Observation seen, double unit) {
    /** The axes of its numbers, in the order of a covariance matrix. */
    List<Integer> axes() {
      return IntStream.range(0, 3)
          .filter(axis -> !Double.isNaN(seen.value().get(axis)))
          .boxed()
          .toList();
    }

    Observation with(Covariance inFileUnits) {
      return new Observation(
          seen.kind(),
          seen.line(),
          seen.ids(),
          seen.value(),
          inFileUnits.times(unit * unit),
          seen.setup());
    }
  }

  static final double MILLIMETRE = 1e-3;

  static final double GON = Math.PI / 200;
  static final double CENTESIMAL_SECOND = GON / 10_000;
  private static final double ARC_SECOND = Math.PI / 180 / 3600;
  private static final Pattern DEGREES =
      Pattern.compile("([+-]?)(\\d{1,4})-([0-5]?\\d|60)-((?:[0-5]?\\d|60)(?:\\.\\d*)?)");

  private static final Setup LEVEL = Setup.PLAIN.withAxes(Axes.LEVEL);
  private static final Setup WORLD = Setup.PLAIN.withAxes(Axes.WORLD);

  private final XmlElement section;
  private final Compass compass;
  private final double referenceDeviation;

  /** a, b and c of the deviation a + b Dᶜ of a distance of D kilometres. */
  private final double[] ofDistance = {Double.NaN, 0, 1};

  /** The element that is being read, and its set. */
  private XmlElement element;

  private XmlElement set;

  ObservationReader(XmlElement section, Compass compass, double referenceDeviation) {
    element = section;
    set = section;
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
  Draft read(XmlElement parent, int number, XmlElement child) {
    set = parent;
    element = child;
    return switch (set.name() + " " + element.name()) {
      case "obs distance" -> distance(Observed.HORIZONTAL);
      case "obs s-distance" -> distance(Observed.DISTANCE);
      case "obs direction" ->
          angular(Observed.AZIMUTH, sighted(LEVEL.withName("set " + number)), "direction");
      case "obs azimuth" -> angular(Observed.AZIMUTH, sighted(WORLD), "azimuth");
      case "obs z-angle" -> angular(Observed.ELEVATION, sighted(LEVEL), "zenith-angle");
      case "obs angle" -> {
        element.leaf("from bs fs val stdev from_dh bs_dh fs_dh to rs");
        yield angular(Observed.TURN, Setup.PLAIN, "angle");
      }
      case "obs dh", "height-differences dh" -> {
        element.leaf("from to val stdev dist");
        double usual = referenceDeviation * Math.sqrt(element.number("dist", Double.NaN));
        yield draft(Observed.RISE, scalar(element.number("val")), Setup.PLAIN, usual, MILLIMETRE);
      }
      case "vectors vec" -> {
        element.leaf("from to dx dy dz from_dh to_dh");
        Point vector = new Point(element.number("dx"), element.number("dy"), element.number("dz"));
        yield draft(Observed.POSITION, vector, raised(WORLD), 0, MILLIMETRE);
      }
      case "coordinates point" -> {
        if (!element.has("x") && !element.has("z")) {
          throw element.fault("among observed coordinates needs x and y, or z");
        }
        yield draft(Observed.FIX, SurveyPoint.coordinates(element), Setup.PLAIN, 0, MILLIMETRE);
      }
      default -> throw set.misplaced(element);
    };
  }

  private Draft distance(Observed kind) {
    Setup setup = sighted(Setup.PLAIN);
    double length = element.number("val");
    double usual = ofDistance[0] + ofDistance[1] * StrictMath.pow(length / 1000, ofDistance[2]);
    return draft(kind, scalar(length), setup, usual, MILLIMETRE);
  }

  /** The spelling of an angle decides the unit of its deviation too. */
  private Draft angular(Observed kind, Setup setup, String name) {
    Matcher parts = DEGREES.matcher(element.word("val"));
    boolean degrees = parts.matches();
    double seconds = 0;
    for (int part = 2; degrees && part <= 4; part++) {
      seconds = 60 * seconds + Double.parseDouble(parts.group(1) + parts.group(part));
    }
    double given = degrees ? seconds * ARC_SECOND : element.number("val") * GON;
    double radians =
        switch (kind) {
          case AZIMUTH -> compass.azimuth(given);
          case TURN -> compass.turn(given);
          // A zenith angle past a half turn was read in the second face.
          default -> Math.PI / 2 - Math.abs(Math.IEEEremainder(given, 2 * Math.PI));
        };
    double usual = section.number(name + "-stdev", Double.NaN);
    return draft(kind, scalar(radians), setup, usual, degrees ? ARC_SECOND : CENTESIMAL_SECOND);
  }

  /** A usual deviation of zero stands for none. */
  private Draft draft(Observed kind, Point value, Setup setup, double usual, double unit) {
    double deviation = element.number("stdev", usual == 0 ? Double.NaN : usual);
    if (deviation <= 0) {
      throw element.fault("has a standard deviation of " + deviation + "; give a positive one");
    }
    Covariance variance = new Covariance(deviation * deviation, 0, 0).times(unit * unit);
    return new Draft(
        new Observation(kind, element.line(), ids(kind), value, variance, setup), unit);
  }

  /** Older files call an angle's backsight {@code to} and its foresight {@code rs}. */
  private List<String> ids(Observed kind) {
    if (kind == Observed.FIX) {
      return List.of(element.word("id"));
    }
    String from = (element.has("from") || !set.has("from") ? element : set).word("from");
    String to = element.word(kind != Observed.TURN || element.has("to") ? "to" : "bs");
    return kind == Observed.TURN
        ? List.of(from, to, element.word(element.has("rs") ? "rs" : "fs"))
        : List.of(from, to);
  }

  private Setup sighted(Setup setup) {
    element.leaf("from to val stdev from_dh to_dh");
    return raised(setup);
  }

  private Setup raised(Setup setup) {
    return setup.withHeights(
        element.number("from_dh", set.number("from_dh", 0)), element.number("to_dh", 0));
  }

  private static Point scalar(double value) {
    return new Point(value, Double.NaN, Double.NaN);
  }
}
