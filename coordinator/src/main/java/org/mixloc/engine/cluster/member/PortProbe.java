package org.mixloc.engine.cluster.member;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.mixloc.engine.cluster.tls.Tls;
import org.mixloc.network.InputException;

/** Looks at another JVM's port with plain sockets, since Artery fails without saying why. */
public final class PortProbe {
  private static final int CONNECT_MILLIS = 3_000;
  private static final int HANDSHAKE_MILLIS = 10_000;

  /** In TLS 1.3 a server turns a client down only after the client's handshake has ended. */
  private static final int VERDICT_MILLIS = 1_500;

  private static final long RETRY_MILLIS = 250;

  /**
   * The two ends of a connection, by number.
   *
   * @param own this machine's address on the way to the coordinator
   * @param coordinator what the coordinator's name resolved to
   */
  public record Route(HostPort own, HostPort coordinator) {}

  private PortProbe() {}

  /** Waits until something listens at the address, with a patience that counts from that time. */
  public static Route await(HostPort address, Duration patience, long startNanos)
      throws InterruptedException {
    while (true) {
      try (Socket socket = new Socket()) {
        connect(socket, address);
        return new Route(
            HostPort.of(socket.getLocalAddress(), 0),
            HostPort.of(socket.getInetAddress(), address.port()));
      } catch (IOException failure) {
        if (Duration.ofNanos(System.nanoTime() - startNanos).compareTo(patience) > 0) {
          throw new ClusterFailure(
              "no coordinator at %s in %s s (%s); check the address, start 'mixloc solve --listen' there, or give a longer --wait"
                  .formatted(
                      address,
                      patience.toMillis() / 1e3,
                      failure instanceof UnknownHostException
                          ? "unknown host"
                          : failure.getMessage()));
        }
      }
      Thread.sleep(RETRY_MILLIS);
    }
  }

  /** Throws if certificates are why it is silent; else gives a hint, or nothing. */
  public static String examine(HostPort address, Optional<Tls> tls) {
    boolean shookHands = false;
    try (SSLSocket socket =
        tls.isPresent()
            ? tls.get().clientSocket()
            : (SSLSocket) SSLSocketFactory.getDefault().createSocket()) {
      connect(socket, address);
      socket.setSoTimeout(HANDSHAKE_MILLIS);
      socket.startHandshake();
      shookHands = true;
      socket.setSoTimeout(VERDICT_MILLIS);
      if (socket.getInputStream().read() >= 0) {
        return "what listens there is not mixloc";
      }
    } catch (SocketTimeoutException silent) {
      return "";
    } catch (IOException failure) {
      if (!shookHands && !blamesCertificate(failure)) {
        return tls.isPresent() ? "it does not speak TLS; give --tls to both or to neither" : "";
      } else if (!shookHands && tls.isPresent()) {
        throw new InputException(
            "the certificate of %s is not trusted here (%s); give every JVM the same folder from 'mixloc certificates'"
                .formatted(address, failure.getMessage()));
      }
    }
    throw new InputException(
        tls.isPresent()
            ? "the JVM at %s refused this one's certificate; give every JVM the same folder from 'mixloc certificates'"
                .formatted(address)
            : "the JVM at %s uses TLS; give --tls with a copy of its folder".formatted(address));
  }

  private static boolean blamesCertificate(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(CertificateException.class::isInstance);
  }

  private static void connect(Socket socket, HostPort address) throws IOException {
    socket.connect(new InetSocketAddress(address.host(), address.port()), CONNECT_MILLIS);
  }
}
