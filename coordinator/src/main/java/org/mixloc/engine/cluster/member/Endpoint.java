package org.mixloc.engine.cluster.member;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.remote.artery.tcp.SSLEngineProviderSetup;
import org.apache.pekko.stream.BindFailedException;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.ActorSystems;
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

  /** Refuses what is unsafe or cannot work, before anything waits. It will dial these peers. */
  public void check(List<HostPort> peers) {
    if (certificates != null && insecure) {
      throw new InputException("--tls and --insecure contradict each other; give one");
    }
    for (HostPort address : Stream.concat(Stream.of(listen, bind), peers.stream()).toList()) {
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

  /**
   * Starts an actor system with its socket here, on the usual host unless this names one.
   *
   * @param resource the name of its settings
   */
  public <S> S open(HostPort usual, String resource, Function<ActorSystemSetup, S> start) {
    Optional<Tls> tls = tls();
    HostPort advertised = advertised(usual);
    HostPort bound = bound(usual);
    Map<String, Object> own =
        Map.of(
            "pekko.loglevel", System.getenv("MIXLOC_LOG") == null ? "OFF" : "DEBUG",
            "pekko.remote.artery.transport", tls.isPresent() ? "tls-tcp" : "tcp",
            "pekko.remote.artery.canonical.hostname", advertised.host(),
            "pekko.remote.artery.canonical.port", advertised.port(),
            "pekko.remote.artery.bind.hostname", bound.host(),
            "pekko.remote.artery.bind.port", bound.port());
    ActorSystemSetup setup =
        ActorSystems.setup(
            ConfigFactory.parseMap(own)
                .withFallback(
                    ConfigFactory.parseResources(Endpoint.class.getClassLoader(), resource)));
    try {
      return start.apply(
          tls.map(keys -> setup.withSetup(SSLEngineProviderSetup.create(unused -> keys)))
              .orElse(setup));
    } catch (RuntimeException failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof BindException || cause instanceof BindFailedException) {
          throw cannotListen(bound, cause);
        }
      }
      throw failure;
    }
  }

  /** The address that the others dial, on this host unless one was given. */
  private HostPort advertised(HostPort usual) {
    return listen.or(bind.isWildcard() ? new HostPort("", bind.port()) : bind).or(usual);
  }

  private HostPort bound(HostPort usual) {
    return bind.or(advertised(usual));
  }

  private static InputException cannotListen(HostPort socket, Throwable cause) {
    String why = String.valueOf(cause.getMessage());
    return new InputException(
        why.contains("in use")
            ? "the port of %s is in use; choose another, or stop what holds it".formatted(socket)
            : "cannot listen on %s (%s); give an address of this machine, or say with --bind where the socket goes"
                .formatted(socket, why));
  }
}
