package org.mixloc.api;

import java.util.concurrent.CompletionStage;

/** A run that has started. */
public interface Run {
  /** Asks the run to stop soon; its result then holds the best so far. */
  void cancel();

  /** Completes when the run has ended and has released its actors and processes. */
  CompletionStage<Result> completion();

  /** Waits for the result. */
  Result await();
}
