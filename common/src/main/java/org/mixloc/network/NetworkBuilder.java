package org.mixloc.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Network} in code. Angles are in radians. A {@code sigma} is a reading's standard
 * deviation; pass {@link #UNKNOWN_SIGMA} to have it estimated. A bad value throws an {@link
 * InputException} and leaves the builder as it was.
 */
public final class NetworkBuilder {
  /** Stands for a standard deviation that is to be estimated from the residuals. */
  public static final double UNKNOWN_SIGMA = Double.NaN;

  private final int dimension;
  private final NodeTable nodes = new NodeTable();
  private final GivenPlaces places;

  private Earth earth = Earth.FLAT;
  private Setup setup = Setup.PLAIN;
  private int line = 1;

  NetworkBuilder(int dimension) {
    Rules.checkDimension(dimension);
    this.dimension = dimension;
    places = new GivenPlaces(dimension);
  }

  /** Gives a node's position. No two anchors may share one. */
  public NetworkBuilder anchor(String id, Point position) {
    places.anchor(id, position);
    nodes.number(id);
    return this;
  }

  /** Gives a node's true position, which is used for scoring alone. */
  public NetworkBuilder truth(String id, Point position) {
    places.truth(id, position);
    return this;
  }

  /** Gives a rough position: a start, and a choice between places that tie. It adds no node. */
  public NetworkBuilder guess(String id, Point position) {
    places.guess(id, position);
    return this;
  }

  /**
   * Makes a node part of the datum of a free network, with NaN for the coordinates that are not.
   * What anchors, fixes and rows leave free to shift, turn or scale is then chosen so that the
   * datum's nodes lie nearest these places. It adds no node.
   */
  public NetworkBuilder datum(String id, Point position) {
    Rules.checkId(id);
    places.datum.put(id, RowDetails.partial("'" + id + "'", position, dimension));
    return this;
  }

  /** Says that the ground is curved. A fix of z alone is then an altitude, and so is a height. */
  public NetworkBuilder earth(Earth ground) {
    Rules.checkEarth(ground);
    earth = dimension == 3 ? ground : Earth.FLAT;
    return this;
  }

  /** Says how the instrument stands for all later readings, until it is said again. */
  public NetworkBuilder setup(Setup value) {
    setup = value;
    return this;
  }

  /** Sets the line by which results name the next reading. Later readings count on from it. */
  public NetworkBuilder line(int number) {
    line = number;
    return this;
  }

  /** Adds the vector from one node to another, in the first one's frame. */
  public NetworkBuilder position(String from, String to, Point vector, double sigma) {
    Rules.checkPoint("the position", vector, dimension);
    return addVector(Kind.POSITION, from, to, vector, sigma);
  }

  /** The same, with a covariance in the vector's own axes. */
  public NetworkBuilder position(String from, String to, Point vector, Covariance covariance) {
    return addVector(Kind.POSITION, from, to, vector, covariance);
  }

  /**
   * Adds a node's own coordinates, with NaN for those that were not measured. A sigma of 0 is
   * exact, and makes a node with all its coordinates an anchor.
   */
  public NetworkBuilder fix(String id, Point position, double sigma) {
    Rules.checkId(id);
    Point place =
        RowDetails.partial("the fix", position, dimension)
            .minus(new Point(0, 0, setup.fromHeight()));
    if (sigma == 0) {
      places.hold(id, place);
    } else {
      Rules.checkSigma(sigma);
    }
    nodes.rows(id).addVector(Kind.FIX, Readings.NO_TARGET, place, sigma + 0.0, line++);
    return this;
  }

  /** The same, with a covariance. A coordinate whose variance is 0 is exact. */
  public NetworkBuilder fix(String id, Point position, Covariance covariance) {
    Point place = RowDetails.partial("the fix", position, dimension);
    Point held = RowDetails.exact(place, covariance, true);
    Point rough = RowDetails.exact(place, covariance, false);
    if (RowDetails.count(rough) == 0) {
      return fix(id, held, 0);
    }
    double sigma = RowDetails.sigma(covariance, rough);
    if (RowDetails.count(held) > 0) {
      fix(id, held, 0).line(line - 1);
    }
    fix(id, rough, sigma);
    nodes.rows(id).describeLast(Setup.PLAIN, covariance.of(rough));
    return this;
  }

  /** Adds a node's own place and orientation, with the {@link Attitude#covariance} of both. */
  public NetworkBuilder fix(String id, Point position, Quaternion rotation, double[][] covariance) {
    return addPose(Kind.FIX, id, id, position, rotation, covariance);
  }

  /** Gives a node's position, and the rotation from its body axes to the anchors'. */
  public NetworkBuilder anchor(String id, Point position, Quaternion rotation) {
    Attitude attitude = Attitude.checked(rotation, UNKNOWN_SIGMA, dimension);
    Readings.Builder rows = anchor(id, position).nodes.rows(id);
    rows.addVector(Kind.FIX, Readings.NO_TARGET, RowDetails.each(axis -> Double.NaN), 0, line++);
    rows.orientLast(new Attitude(attitude.rotation(), 0, List.of()));
    return this;
  }

  /** Adds the place and orientation of another node's body, in the first one's body axes. */
  public NetworkBuilder pose(
      String from, String to, Point vector, Quaternion rotation, double sigma, double sigmaAngle) {
    return addPose(
        Kind.POSE, from, to, vector, sigma, Attitude.checked(rotation, sigmaAngle, dimension));
  }

  /** The same, with the {@link Attitude#covariance} of both. */
  public NetworkBuilder pose(
      String from, String to, Point vector, Quaternion rotation, double[][] covariance) {
    return addPose(Kind.POSE, from, to, vector, rotation, covariance);
  }

  /** Adds how a node's body has moved and turned; see {@link Kind#ODOMETRY}. */
  public NetworkBuilder odometry(
      String id, Point vector, Quaternion rotation, double sigma, double sigmaAngle) {
    return addPose(
        Kind.ODOMETRY, id, id, vector, sigma, Attitude.checked(rotation, sigmaAngle, dimension));
  }

  /** The same, with the {@link Attitude#covariance} of both. */
  public NetworkBuilder odometry(
      String id, Point vector, Quaternion rotation, double[][] covariance) {
    return addPose(Kind.ODOMETRY, id, id, vector, rotation, covariance);
  }

  /** Adds a node's own velocity in lengths a second, in the axes of the set-up. */
  public NetworkBuilder velocity(String id, Point vector, double sigma) {
    Rules.checkPoint("the velocity", vector, dimension);
    return addVector(Kind.VELOCITY, id, id, vector, sigma);
  }

  /** The same, with a covariance in those axes. */
  public NetworkBuilder velocity(String id, Point vector, Covariance covariance) {
    return addVector(Kind.VELOCITY, id, id, vector, covariance);
  }

  /**
   * Adds the direction to a neighbour seen from above, from x toward y. Its axes are at least
   * level.
   */
  public NetworkBuilder azimuth(String from, String to, double radians, double sigma) {
    Rules.checkNumber("the azimuth", radians);
    Point direction = new Point(StrictMath.cos(radians), StrictMath.sin(radians));
    return addVector(dimension == 2 ? Kind.BEARING : Kind.AZIMUTH, from, to, direction, sigma);
  }

  /** Adds the angle of a neighbour above the horizon. */
  public NetworkBuilder elevation(String from, String to, double radians, double sigma) {
    Rules.checkSolid("an elevation", dimension);
    Rules.checkElevation(radians, sigma);
    return addValue(Kind.ELEVATION, from, to, radians, sigma);
  }

  /** Adds the height of {@code to} above {@code from}. */
  public NetworkBuilder rise(String from, String to, double height, double sigma) {
    Rules.checkSolid("a rise", dimension);
    Rules.checkNumber("the rise", height);
    return addValue(Kind.RISE, from, to, height, sigma);
  }

  /** Adds the distance to a neighbour, leaving out z. In 2-D that is a distance. */
  public NetworkBuilder horizontal(String from, String to, double distance, double sigma) {
    Rules.checkPositive("the horizontal distance", distance);
    return addValue(Kind.HORIZONTAL, from, to, distance, sigma);
  }

  /** Adds the angle about z from {@code to} to {@code to2}, counter-clockwise seen from above. */
  public NetworkBuilder turn(String from, String to, String to2, double radians, double sigma) {
    Rules.checkNumber("the turn", radians);
    return addNumber(Kind.TURN, "", from, to, to2, radians, sigma);
  }

  /** Adds the direction from one node to another, in the first one's frame, of any length. */
  public NetworkBuilder bearing(String from, String to, Point direction, double sigma) {
    Rules.checkVector("the bearing", direction, dimension);
    return addVector(Kind.BEARING, from, to, direction.unit(), sigma);
  }

  /** Adds the distance that one node measured to another. */
  public NetworkBuilder distance(String from, String to, double distance, double sigma) {
    Rules.checkTarget(from, to);
    Rules.checkPositive("the distance", distance);
    return addValue(Kind.DISTANCE, from, to, distance, sigma);
  }

  /** Adds the angle at {@code from} between two neighbours; noise may carry it just past 0 or π. */
  public NetworkBuilder angle(String from, String to, String to2, double radians, double sigma) {
    Rules.checkAngle(radians, sigma);
    return addNumber(Kind.ANGLE, "", from, to, to2, radians, sigma);
  }

  /** Adds the distance to {@code to} over the distance to {@code to2}. */
  public NetworkBuilder ratio(String from, String to, String to2, double ratio, double sigma) {
    Rules.checkPositive("the ratio", ratio);
    return addNumber(Kind.RATIO, "", from, to, to2, ratio, sigma);
  }

  /** Adds the distance to {@code to} less the distance to {@code to2}. */
  public NetworkBuilder difference(
      String from, String to, String to2, double length, double sigma) {
    Rules.checkPoint("the difference", new Point(length, 0), dimension);
    return addNumber(Kind.DIFFERENCE, "", from, to, to2, length, sigma);
  }

  /** Adds a reading of a kind that a plug-in gives, by that kind's name. */
  public NetworkBuilder reading(String kind, String from, String to, double value, double sigma) {
    Rules.checkNumber("the " + kind, value);
    return addNumber(Kind.PLUGIN, kind, from, to, null, value, sigma);
  }

  /** The same for a kind with two targets. */
  public NetworkBuilder reading(
      String kind, String from, String to, String to2, double value, double sigma) {
    Rules.checkNumber("the " + kind, value);
    return addNumber(Kind.PLUGIN, kind, from, to, to2, value, sigma);
  }

  /** Links two nodes whose readings of each other are held elsewhere, by a cluster's worker. */
  public NetworkBuilder link(String from, String to) {
    Rules.checkTarget(from, to);
    Rules.checkRow(from, to, UNKNOWN_SIGMA);
    nodes.link(from, to);
    return this;
  }

  /** Adds a node whose fixes are held elsewhere, by a cluster's worker. */
  public NetworkBuilder fixElsewhere(String id) {
    Rules.checkId(id);
    nodes.fixElsewhere(id);
    return this;
  }

  /** Forgets all nodes and readings, so that a stream's next moment can be described. */
  public NetworkBuilder clear() {
    nodes.clear();
    places.clear();

    return this;
  }

  /** The network as described so far. */
  public Network build() {
    return nodes.build(dimension, places, earth);
  }

  private NetworkBuilder addPose(
      Kind kind, String from, String to, Point vector, Quaternion rotation, double[][] covariance) {
    Attitude attitude = Attitude.checked(rotation, covariance, dimension);
    return addPose(kind, from, to, vector, Attitude.meanSigma(covariance, 0, dimension), attitude);
  }

  private NetworkBuilder addPose(
      Kind kind, String from, String to, Point vector, double sigma, Attitude attitude) {
    Rules.checkPoint("the " + kind.label(), vector, dimension);
    Point place = kind == Kind.FIX ? RowDetails.partial("the fix", vector, dimension) : vector;
    addVector(kind, from, to, place, sigma);
    nodes.rows(from).orientLast(attitude);
    return this;
  }

  private NetworkBuilder addVector(
      Kind kind, String from, String to, Point vector, Covariance covariance) {
    Rules.checkPoint("the " + kind.label(), vector, dimension);
    Point given = RowDetails.partial("the " + kind.label(), vector, dimension);
    addVector(kind, from, to, vector, RowDetails.sigma(covariance, given));
    nodes.rows(from).describeLast(RowDetails.of(kind, setup, dimension), covariance.of(given));
    return this;
  }

  private NetworkBuilder addVector(Kind kind, String from, String to, Point vector, double sigma) {
    if (kind.hasTarget()) {
      Rules.checkTarget(from, to);
    }
    Rules.checkRow(from, to, sigma);
    int target = kind.hasTarget() ? nodes.number(to) : Readings.NO_TARGET;
    nodes.rows(from).addVector(kind, target, vector, sigma, line++);
    return described(kind, from);
  }

  private NetworkBuilder addValue(Kind kind, String from, String to, double value, double sigma) {
    return addNumber(kind, "", from, to, null, value, sigma);
  }

  /** The name is that of a plug-in's kind. */
  private NetworkBuilder addNumber(
      Kind kind,
      String name,
      String from,
      String to,
      @Nullable String to2,
      double value,
      double sigma) {
    Rules.checkTarget(from, to);
    if (to2 != null) {
      Rules.checkSecondTarget(from, to, to2);
    }
    Rules.checkRow(from, to, sigma);
    Kind stored = kind == Kind.HORIZONTAL && dimension == 2 ? Kind.DISTANCE : kind;
    int second = to2 == null ? Readings.NO_TARGET : nodes.number(to2);
    nodes.rows(from).addValue(stored, name, nodes.number(to), second, value, sigma, line++);
    return described(kind, from);
  }

  private NetworkBuilder described(Kind kind, String from) {
    Setup kept = RowDetails.of(kind, setup, dimension);
    if (!kept.equals(Setup.PLAIN)) {
      nodes.rows(from).describeLast(kept, null);
    }
    return this;
  }
}
