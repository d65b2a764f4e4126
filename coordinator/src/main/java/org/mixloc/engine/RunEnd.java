package org.mixloc.engine;

/** Why a run ended. All but {@link #CONVERGED} come with an {@link EarlyStop} or lost rows. */
public enum RunEnd {
  CONVERGED,
  TIMEOUT,
  INTERRUPTED,
  STALLED,
  CLUSTER_LOST,
  MAX_ROUNDS
}
