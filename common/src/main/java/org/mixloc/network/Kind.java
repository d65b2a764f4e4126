package org.mixloc.network;

import java.util.Locale;

/** What a node measured about a neighbour, in its own right-handed frame of unknown orientation. */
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
  DIFFERENCE(Form.NUMBER_OF_TWO, true);

  /** How a row is stored. */
  private enum Form {
    VECTOR,
    NUMBER,
    NUMBER_OF_TWO
  }

  private final Form form;
  private final boolean hasLength;

  Kind(Form form, boolean hasLength) {
    this.form = form;
    this.hasLength = hasLength;
  }

  /** Whether a reading is a vector in the measuring node's frame, rather than one number. */
  public boolean isVector() {
    return form == Form.VECTOR;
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
