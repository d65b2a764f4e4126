package org.mixloc.api;

import java.util.Locale;

/** Why a run ended. All but {@link #CONVERGED} are early stops. */
public enum Stop {
  /** The method ran to its end; some nodes may still not be localized. */
  CONVERGED,
  /** The time limit passed. */
  TIMEOUT,
  /** The caller cancelled, or the process was interrupted. */
  INTERRUPTED,
  /** The run could make no more progress. */
  STALLED,
  /** The cluster did not form, or lost nodes that cannot be restarted. */
  CLUSTER_LOST,
  /** The run had the rounds of {@link SolveOptions#withMaxRounds}. */
  MAX_ROUNDS;

  /** The name used in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
