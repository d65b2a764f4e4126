package org.mixloc.engine.cluster.member;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.tls.Tls;
import org.mixloc.network.InputException;

/**
 * How one JVM is reached.
 *
 * @param listen the address that the others dial
 * @param bind where its socket is, if that differs
 * @param certificates the folder for mutual TLS; null for none
 * @param insecure whether it may leave loopback without TLS
 */
public record Endpoint(
    HostPort listen, HostPort bind, @Nullable Path certificates, boolean insecure) {
  public static final Endpoint LOOPBACK =
      new Endpoint(HostPort.UNSTATED, HostPort.UNSTATED, null, false);

  /** Refuses what is unsafe or cannot work, before anything waits. It will dial {@code peer}. */
  public void check(HostPort peer) {
    if (certificates != null && insecure) {
      throw new InputException("--tls and --insecure contradict each other; give one");
    }
    for (HostPort address : List.of(listen, bind, peer)) {
      if (certificates == null && !insecure && !address.isLoopback()) {
        throw new InputException(
            address
                + " is not a loopback address; give --tls DIR, from 'mixloc certificates', or --insecure on a network that you trust");
      }
    }
    if (listen.isWildcard()) {
      throw new InputException(
          "--listen is %s, which the others cannot dial; give this machine's name or address there, and add --bind %s"
              .formatted(listen, listen.host()));
    }
    tls();
    HostPort socket = bound(HostPort.LOOPBACK);
    try {
      new ServerSocket(socket.port(), 1, InetAddress.getByName(socket.host())).close();
    } catch (IOException refused) {
      throw cannotListen(socket, refused);
    }
  }

  public Optional<Tls> tls() {
    return Optional.ofNullable(certificates).map(Tls::load);
  }

  /** The address that the others dial, on this host unless one was given. */
  HostPort advertised(HostPort usual) {
    return listen.or(bind.isWildcard() ? new HostPort("", bind.port()) : bind).or(usual);
  }

  HostPort bound(HostPort usual) {
    return bind.or(advertised(usual));
  }

  static InputException cannotListen(HostPort socket, Throwable cause) {
    String why = String.valueOf(cause.getMessage());
    return new InputException(
        why.contains("in use")
            ? "the port of %s is in use; choose another, or stop what holds it".formatted(socket)
            : "cannot listen on %s (%s); give an address of this machine, or say with --bind where the socket goes"
                .formatted(socket, why));
  }
}
