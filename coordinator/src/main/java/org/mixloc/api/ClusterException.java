package org.mixloc.api;

import org.mixloc.engine.cluster.member.ClusterFailure;

/** A cluster did not form, or a worker lost its coordinator. The message gives cause and cure. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ClusterException(String cause) {
    super(cause);
  }

  static ClusterException of(ClusterFailure failure) {
    return new ClusterException(String.valueOf(failure.getMessage()));
  }
}
