package org.mixloc.engine;

/** Ends a run before its method has. The message is the cause, in a sentence for the user. */
public final class EarlyStop extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final RunEnd end;

  public EarlyStop(RunEnd end, String cause) {
    super(cause);
    this.end = end;
  }

  public RunEnd end() {
    return end;
  }
}
