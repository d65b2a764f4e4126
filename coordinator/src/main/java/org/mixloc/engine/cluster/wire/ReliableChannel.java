package org.mixloc.engine.cluster.wire;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One end of an ordered, lossless stream of messages between two JVMs, as a plain state machine.
 *
 * <p>Artery discards frames that are too large, overflows its queue in silence, and loses what is
 * under way when a connection breaks. So messages travel in numbered pieces, of which only a window
 * is in flight. Artery keeps the order, so a probe that finds pieces missing proves them lost: they
 * are counted and sent again. A peer that is merely slow causes no resending.
 */
public final class ReliableChannel {
  /** Well under Artery's frame of 256 KiB. */
  static final int PIECE_BYTES = 64 * 1024;

  /** Well under Artery's queue of 3,072, which also carries the cluster's own messages. */
  static final int WINDOW = 256;

  private static final int PIECES_PER_RECEIPT = WINDOW / 4;

  private final int self;
  private final Consumer<Signal.Flow> transport;
  private final Queue<Signal.Piece> waiting = new ArrayDeque<>();
  private final Queue<Signal.Piece> inFlight = new ArrayDeque<>();
  private ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private long numbered;
  private long received;
  private long waitingBytes;
  private long dropped;
  private int attempt;

  /** The end in the JVM of this number. The transport must not block. */
  public ReliableChannel(int self, Consumer<Signal.Flow> transport) {
    this.self = self;
    this.transport = transport;
  }

  public synchronized void send(byte[] message) {
    int start = 0;
    do {
      int end = start + Math.min(PIECE_BYTES, message.length - start);
      byte[] bytes =
          end - start == message.length ? message : Arrays.copyOfRange(message, start, end);
      waiting.add(new Signal.Piece(self, numbered++, end == message.length, bytes));
      start = end;
    } while (start < message.length);
    waitingBytes += message.length;
    fillWindow();
  }

  /** Takes what the other end sent, and gives the message that it completes, if any. */
  public synchronized byte @Nullable [] receive(Signal.Flow flow) {
    if (flow instanceof Signal.Piece piece) {
      return piece.sequence() == received ? append(piece) : null;
    } else if (flow instanceof Signal.Probe probe) {
      int missing = (int) Math.max(0, probe.sent() - received);
      transport.accept(new Signal.Receipt(self, received, missing, probe.attempt()));
    } else {
      acknowledge((Signal.Receipt) flow);
    }
    return null;
  }

  /** Asks the other end what it has. Call it now and then. */
  public synchronized void probe() {
    transport.accept(new Signal.Probe(self, numbered - waiting.size(), attempt));
  }

  /** The bytes that wait for room in the window. */
  public synchronized long backlog() {
    return waitingBytes;
  }

  /** Whether the other end is known to have all that was sent. */
  public synchronized boolean isDrained() {
    return inFlight.isEmpty();
  }

  /** How many pieces were lost, or came after a lost one, and were sent again. */
  public synchronized long dropped() {
    return dropped;
  }

  private byte @Nullable [] append(Signal.Piece piece) {
    if (++received % PIECES_PER_RECEIPT == 0) {
      transport.accept(new Signal.Receipt(self, received, 0, 0));
    }
    if (piece.last() && partial.size() == 0) {
      return piece.bytes();
    }
    partial.writeBytes(piece.bytes());
    if (!piece.last()) {
      return null;
    }
    byte[] message = partial.toByteArray();
    partial = new ByteArrayOutputStream();
    return message;
  }

  private void acknowledge(Signal.Receipt receipt) {
    while (!inFlight.isEmpty() && inFlight.element().sequence() < receipt.received()) {
      inFlight.remove();
    }
    // Probes from before the last resending report the gap that it has already filled.
    if (receipt.missing() > 0 && receipt.attempt() == attempt) {
      attempt++;
      dropped += receipt.missing();
      inFlight.forEach(transport);
    }
    fillWindow();
  }

  private void fillWindow() {
    while (inFlight.size() < WINDOW && !waiting.isEmpty()) {
      Signal.Piece piece = waiting.remove();
      waitingBytes -= piece.bytes().length;
      inFlight.add(piece);
      transport.accept(piece);
    }
  }
}
