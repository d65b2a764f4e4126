package org.mixloc.linear;

import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;

/** A step of every iteration of a linear solve. Only its nodes take it, and they stand still. */
interface SolveStep<S extends Reduction<S>> extends AutoStep<S>, Step.Awake {
  @Override
  default boolean mayMoveNodes() {
    return false;
  }
}
