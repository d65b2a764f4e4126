package org.mixloc.engine.cluster.member;

/** A cluster did not form, or a worker lost its coordinator. The message gives cause and cure. */
public final class ClusterFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ClusterFailure(String cause) {
    super(cause);
  }
}
