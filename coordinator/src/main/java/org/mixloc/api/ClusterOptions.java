package org.mixloc.api;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.network.InputException;

/** How this JVM takes part in a cluster across machines. Immutable. */
public final class ClusterOptions {
  private static final Duration USUAL_WAIT = Duration.ofSeconds(60);

  private final Endpoint endpoint;
  private final Duration wait;

  private ClusterOptions(Endpoint endpoint, Duration wait) {
    this.endpoint = endpoint;
    this.wait = wait;
  }

  /** A free port on loopback; for a worker, on its own address on the way to the coordinator. */
  public static ClusterOptions defaults() {
    return new ClusterOptions(Endpoint.LOOPBACK, USUAL_WAIT);
  }

  /** The address that the others dial: {@code HOST:PORT}, or either alone. */
  public ClusterOptions withListen(String address) {
    return with(
        HostPort.parse("--listen", address),
        endpoint.bind(),
        endpoint.certificates(),
        endpoint.insecure());
  }

  /** Where the socket is, if that differs from what the others dial, as it does in a container. */
  public ClusterOptions withBind(String address) {
    return with(
        endpoint.listen(),
        HostPort.parse("--bind", address),
        endpoint.certificates(),
        endpoint.insecure());
  }

  /** Mutual TLS, with a folder from {@link Cluster#writeCertificates}. */
  public ClusterOptions withTls(Path folder) {
    return with(endpoint.listen(), endpoint.bind(), folder, endpoint.insecure());
  }

  /** Allows addresses other than loopback without TLS. Anyone who can reach them can then join. */
  public ClusterOptions withInsecure(boolean value) {
    return with(endpoint.listen(), endpoint.bind(), endpoint.certificates(), value);
  }

  /**
   * How long to wait for the other side at the start, and for a lost worker that holds
   * measurements, or a lost coordinator that has a checkpoint, to come back. Default: 60 s.
   */
  public ClusterOptions withWait(Duration value) {
    if (value.isNegative() || value.isZero()) {
      throw new InputException("the wait is " + value.toMillis() + " ms; it must be positive");
    }
    return new ClusterOptions(endpoint, value);
  }

  Endpoint endpoint() {
    return endpoint;
  }

  Duration patience() {
    return wait;
  }

  private ClusterOptions with(
      HostPort listen, HostPort bind, @Nullable Path tls, boolean insecure) {
    return new ClusterOptions(new Endpoint(listen, bind, tls, insecure), wait);
  }
}
