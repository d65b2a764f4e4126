package org.mixloc.engine.cluster.wire;

import org.mixloc.runtime.link.Batch;

/** The bytes of a {@link ClusterMessage}. */
public final class MessageCodec {
  /** Room for a typical message of a batch, so that the buffer seldom has to grow. */
  private static final int BYTES_PER_MESSAGE = 24;

  private static final WireForm<ClusterMessage> FORM = WireForms.of(ClusterMessage.class);

  private MessageCodec() {}

  public static byte[] encode(ClusterMessage message) {
    int messages =
        message instanceof ClusterMessage.Route route && route.mail() instanceof Batch batch
            ? batch.size()
            : 0;
    ByteSink out = new ByteSink(256 + BYTES_PER_MESSAGE * messages);
    FORM.write(message, out);
    return out.toArray();
  }

  /** Throws an {@link org.mixloc.network.InputException} for bytes that are no message. */
  public static ClusterMessage decode(byte[] bytes) {
    return ByteSource.whole(bytes, FORM::read);
  }
}
