package org.mixloc.api;

/** A cluster did not form, or a worker lost its coordinator. The message gives cause and cure. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ClusterException(String cause) {
    super(cause);
  }
}
