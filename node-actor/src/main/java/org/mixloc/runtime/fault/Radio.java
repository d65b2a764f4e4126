package org.mixloc.runtime.fault;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One node's transmitter, under {@code bandwidth} and {@code duty}. It sends one message at a time.
 * The rest wait in order, and a newer one takes the place of a waiting one with its key.
 *
 * @param <M> what it sends
 */
public final class Radio<M> {
  private record Waiting<M>(M message, long bytes, long round, long sinceMicros) {}

  private final LinkFaults faults;
  private final Map<Object, Waiting<M>> queue = new LinkedHashMap<>();
  private @Nullable M onAir;

  /** With its fraction, so that rounding neither adds to the rate nor takes from it. */
  private double freeMicros;

  public Radio(LinkFaults faults) {
    this.faults = faults;
  }

  /** Hands it a message of this round. */
  public void offer(Object key, M message, long bytes, long round, long nowMicros) {
    queue.put(key, new Waiting<>(message, bytes, round, nowMicros));
    if (onAir == null) {
      startNext();
    }
  }

  public boolean isBusy() {
    return onAir != null;
  }

  /** When the message on the air will have left; {@link Long#MAX_VALUE} if there is none. */
  public long dueMicros() {
    return onAir == null ? Long.MAX_VALUE : (long) Math.ceil(freeMicros);
  }

  /** Gives the message on the air, once it is {@link #dueMicros due}, and starts the next. */
  public M take() {
    M sent = Objects.requireNonNull(onAir);
    onAir = null;
    if (!queue.isEmpty()) {
      startNext();
    }
    return sent;
  }

  private void startNext() {
    Iterator<Waiting<M>> first = queue.values().iterator();
    Waiting<M> next = first.next();
    first.remove();
    onAir = next.message();
    freeMicros =
        faults.endOfSending(
            Math.max(freeMicros, (double) next.sinceMicros()), next.bytes(), next.round());
  }
}
