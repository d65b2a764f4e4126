package org.mixloc.stage;

import org.mixloc.factor.BiasModel;

/** Which bias of the ranges is sought. */
public enum BiasChoice {
  /** Whatever the data show. */
  AUTO,
  NONE,
  OFFSET,
  SCALE,
  /** A shared offset, and one of each radio about it. */
  RADIO;

  /** The most shared biases that ranges may then have. */
  public BiasModel model() {
    return new BiasModel(this != NONE && this != SCALE, this == AUTO || this == SCALE);
  }
}
