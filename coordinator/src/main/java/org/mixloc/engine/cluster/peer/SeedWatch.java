package org.mixloc.engine.cluster.peer;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.engine.cluster.member.PortProbe;
import org.mixloc.engine.cluster.tls.Tls;
import org.mixloc.network.InputException;

/**
 * Looks after the addresses of {@code --join}, on a thread of its own, as names may be slow to
 * resolve. Artery answers only to the spelling that it was started with, so each is tried.
 */
final class SeedWatch implements AutoCloseable {
  private static final long PAUSE_MILLIS = 3_000;

  /** After so many pauses with no word from anyone, it looks for the cause. */
  private static final int PAUSES = 3;

  private final Queue<String> spellings = new ConcurrentLinkedQueue<>();
  private final Thread thread;
  private volatile boolean answered;

  SeedWatch(List<HostPort> seeds, String own, Optional<Tls> tls, Consumer<String> warn) {
    seeds.forEach(seed -> spellings.add(seed.toString()));
    thread = new Thread(() -> watch(seeds, own, tls, warn), "mixloc-seeds");
    thread.setDaemon(true);
    thread.start();
  }

  /** This machine's address on the way to the first seed that it has a way to. */
  static HostPort ownAddress(List<HostPort> seeds) {
    for (HostPort seed : seeds) {
      // To connect a datagram socket only chooses a route, and sends nothing.
      try (DatagramSocket socket = new DatagramSocket()) {
        socket.connect(new InetSocketAddress(seed.host(), seed.port()));
        return HostPort.of(socket.getLocalAddress(), 0);
      } catch (IOException unreachable) {
        // The next may do.
      }
    }
    return HostPort.LOOPBACK;
  }

  @Nullable String next() {
    return spellings.poll();
  }

  void noteAnswer() {
    answered = true;
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void watch(List<HostPort> seeds, String own, Optional<Tls> tls, Consumer<String> warn) {
    Set<String> known = new HashSet<>();
    try {
      for (long pauses = 0; !seeds.isEmpty(); pauses++) {
        for (HostPort seed : seeds) {
          List<String> numbers = numbers(seed);
          numbers.stream().filter(known::add).forEach(spellings::add);
          if (pauses == PAUSES
              && !answered
              && !numbers.contains(own)
              && !own.equals(seed.toString())) {
            warn.accept(
                "no answer from "
                    + seed
                    + " yet: "
                    + cause(seed, tls)
                    + "; this process goes on, and keeps trying");
          }
        }
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private static List<String> numbers(HostPort seed) {
    try {
      return Arrays.stream(InetAddress.getAllByName(seed.host()))
          .map(number -> HostPort.of(number, seed.port()).toString())
          .toList();
    } catch (UnknownHostException notYet) {
      return List.of();
    }
  }

  private static String cause(HostPort seed, Optional<Tls> tls) {
    try {
      String hint = PortProbe.examine(seed, tls);
      return hint.isEmpty()
          ? "check that a node runs there, and that --join spells it as its --listen does"
          : hint;
    } catch (InputException certificates) {
      return String.valueOf(certificates.getMessage());
    }
  }
}
