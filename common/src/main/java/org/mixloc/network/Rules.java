package org.mixloc.network;

/** What every value of a network must satisfy, whether it came from a file or from code. */
final class Rules {
  /** The most neighbours of one node: its share of each message and its memory grow with them. */
  static final int MAX_DEGREE = 20_000;

  static final int MAX_ID_LENGTH = 1_000;

  /** The solvers take sixth powers of lengths, which must neither overflow nor vanish. */
  private static final double LARGEST = 1e30;

  private static final double SMALLEST = 1e-30;

  /** How far noise may carry an angle outside 0..π, in radians; 200 gon read as degrees is more. */
  private static final double ANGLE_SLACK = 0.3;

  /** A stated sigma widens that slack to this many standard deviations. */
  private static final double ANGLE_SLACK_SIGMAS = 6;

  private Rules() {}

  static void checkDimension(int dimension) {
    if (dimension != 2 && dimension != 3) {
      throw new InputException("the dimension is " + dimension + "; it must be 2 or 3");
    }
  }

  static void checkId(String id) {
    if (id.isBlank()) {
      throw new InputException("an id is empty; give every node a name");
    }
    if (id.length() > MAX_ID_LENGTH) {
      throw new InputException(
          "an id has " + id.length() + " characters; shorten it to " + MAX_ID_LENGTH + " or fewer");
    }
    for (int i = 0; i < id.length(); i++) {
      if (Character.isISOControl(id.charAt(i))) {
        throw new InputException(
            "the id '"
                + id.substring(0, Math.min(i, 40))
                + "...' holds a line break or control character; remove it, or close the quote");
      }
    }
    if (!id.equals(id.strip())) {
      throw new InputException("the id '" + id + "' starts or ends with a space; remove it");
    }
  }

  static void checkPoint(String what, Point point, int dimension) {
    for (int axis = 0; axis < 3; axis++) {
      if (!(Math.abs(point.get(axis)) <= LARGEST)) {
        throw new InputException(
            "%s has %s = %s; give a finite number of size below %s"
                .formatted(what, "xyz".charAt(axis), point.get(axis), LARGEST));
      }
    }
    if (dimension == 2 && point.z() != 0) {
      throw new InputException(
          what
              + " has z = "
              + point.z()
              + " in a 2-D network; leave z out, or give the anchors one");
    }
  }

  static void checkNumber(String what, double value) {
    if (!(Math.abs(value) <= LARGEST)) {
      throw new InputException(
          "%s is %s; give a finite number of size below %s".formatted(what, value, LARGEST));
    }
  }

  static void checkDegree(String id, int degree) {
    if (degree > MAX_DEGREE) {
      throw new InputException(
          "'%s' has %s neighbours, and the limit is %s; keep its nearest ones"
              .formatted(id, degree, MAX_DEGREE));
    }
  }

  static void checkRow(String from, String to, double sigma) {
    checkId(from);
    checkId(to);
    checkSigma(sigma);
  }

  static void checkEarth(Earth ground) {
    if (!(ground.eastRadius() > 0 && ground.northRadius() > 0)) {
      throw new InputException(
          "the earth's radii are %s and %s; give positive ones"
              .formatted(ground.eastRadius(), ground.northRadius()));
    }
    checkNumber("the origin's altitude", ground.originAltitude());
  }

  static void checkSolid(String what, int dimension) {
    if (dimension == 2) {
      throw new InputException(
          what + " needs a 3-D network; give the anchors a z, or leave it out");
    }
  }

  static void checkElevation(double radians, double sigma) {
    if (!(Math.abs(radians) <= Math.PI / 2 + slack(sigma))) {
      throw new InputException(
          "the elevation is " + radians + "; give it in radians, from -pi/2 to pi/2");
    }
  }

  private static double slack(double sigma) {
    return ANGLE_SLACK_SIGMAS * sigma > ANGLE_SLACK ? ANGLE_SLACK_SIGMAS * sigma : ANGLE_SLACK;
  }

  static void checkVector(String what, Point vector, int dimension) {
    checkPoint(what, vector, dimension);
    if (vector.norm() < SMALLEST) {
      throw new InputException(what + " is a zero vector; correct the reading or leave it out");
    }
  }

  static void checkPositive(String what, double value) {
    if (!(value >= SMALLEST && value <= LARGEST)) {
      throw new InputException(
          "%s is %s; give a positive number between %s and %s"
              .formatted(what, value, SMALLEST, LARGEST));
    }
  }

  static void checkSigma(double sigma) {
    checkSigma("sigma", sigma);
  }

  static void checkSigma(String name, double sigma) {
    if (!Double.isNaN(sigma) && !(sigma >= SMALLEST && sigma <= LARGEST)) {
      throw new InputException(
          name + " is " + sigma + "; give a positive number, or leave it out to have it estimated");
    }
  }

  static void checkAngle(double radians, double sigma) {
    double slack = slack(sigma);
    if (!(radians >= -slack && radians <= Math.PI + slack)) {
      throw new InputException("the angle is " + radians + "; give it in radians, from 0 to pi");
    }
  }

  static void checkTarget(String from, String to) {
    if (from.equals(to)) {
      throw new InputException(
          "'" + from + "' measures itself; correct the id or leave the reading out");
    }
  }

  static void checkSecondTarget(String from, String to, String to2) {
    checkTarget(from, to2);
    if (to.equals(to2)) {
      throw new InputException("to and to2 are both '" + to + "'; name two different neighbours");
    }
    checkId(to2);
  }
}
