package org.mixloc.network;

import java.util.Locale;

/** What a node measured. Vectors are in the axes of their {@link Setup}. */
public enum Kind {
  /** The vector to a neighbour. */
  POSITION(Form.VECTOR, true),
  /** The distance to a neighbour. */
  DISTANCE(Form.NUMBER, true),
  /** The direction to a neighbour. */
  BEARING(Form.VECTOR, false),
  /** The angle between two neighbours, from 0 to π. */
  ANGLE(Form.NUMBER_OF_TWO, false),
  /** The distance to one neighbour over the distance to another. */
  RATIO(Form.NUMBER_OF_TWO, false),
  /** The distance to one neighbour less the distance to another: a time difference of arrival. */
  DIFFERENCE(Form.NUMBER_OF_TWO, true),
  /** Some or all of the node's own coordinates, in the anchors' axes; the others are NaN. */
  FIX(Form.PLACE, true),
  /** The height of a neighbour above the node. */
  RISE(Form.NUMBER, true),
  /** The distance to a neighbour, leaving out z. */
  HORIZONTAL(Form.NUMBER, true),
  /** The signed angle about z from one neighbour to another, counter-clockwise. */
  TURN(Form.NUMBER_OF_TWO, false),
  /** A bearing in 3-D that gives only its azimuth, held as a level vector of length one. */
  AZIMUTH(Form.VECTOR, false),
  /** A bearing that gives only its angle above the horizon. */
  ELEVATION(Form.NUMBER, false),
  /**
   * The vector to a neighbour and the {@link Attitude} of its body, in the node's own body axes.
   */
  POSE(Form.VECTOR, true),
  /**
   * The same of the node's own body, in the axes that it had at its last such row, or else at its
   * first row of any kind.
   */
  ODOMETRY(Form.MOTION, true),
  /** The node's own velocity, in lengths a second. */
  VELOCITY(Form.MOTION, true),
  /**
   * Any kind that a plug-in adds. {@link Readings#kindName} says which, and {@link Readings#to2}
   * whether it has a second target.
   */
  PLUGIN(Form.NUMBER, false);

  /** How a row is stored. */
  private enum Form {
    VECTOR,
    PLACE,
    MOTION,
    NUMBER,
    NUMBER_OF_TWO
  }

  private final Form form;
  private final boolean hasLength;

  Kind(Form form, boolean hasLength) {
    this.form = form;
    this.hasLength = hasLength;
  }

  /** Whether a reading is a vector, rather than one number. */
  public boolean isVector() {
    return form == Form.VECTOR || !hasTarget();
  }

  /** Whether a reading names a neighbour, as all but a fix and a motion do. */
  public boolean hasTarget() {
    return form != Form.PLACE && !isMotion();
  }

  /** Whether a reading is of the node's own place or orientation, in the anchors' axes. */
  public boolean isFix() {
    return form == Form.PLACE;
  }

  /** Whether a reading is of the node's own motion, which only a track can use. */
  public boolean isMotion() {
    return form == Form.MOTION;
  }

  /** Whether a reading always has an {@link Attitude}. */
  public boolean isOriented() {
    return this == POSE || this == ODOMETRY;
  }

  /** Whether a reading names two neighbours. */
  public boolean hasSecondTarget() {
    return form == Form.NUMBER_OF_TWO;
  }

  /** Whether a reading carries a length, and so fixes the network's scale. */
  public boolean hasLength() {
    return hasLength;
  }

  /** The name used in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
