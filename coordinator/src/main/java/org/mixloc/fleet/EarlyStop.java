package org.mixloc.fleet;

import org.mixloc.api.Stop;

/** Ends a run before its method has. The message is the cause, in a sentence for the user. */
public final class EarlyStop extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Stop stop;

  public EarlyStop(Stop stop, String cause) {
    super(cause);
    this.stop = stop;
  }

  public Stop stop() {
    return stop;
  }
}
