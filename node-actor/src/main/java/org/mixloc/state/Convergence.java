package org.mixloc.state;

/** How a refinement ended. */
public enum Convergence {
  SETTLED,
  /** Some nodes still had some way to go; each can tell by its last step. */
  MOVING,
  /** A linear solve did not finish, so the softest modes may be far off and barely move. */
  CUT_SHORT
}
