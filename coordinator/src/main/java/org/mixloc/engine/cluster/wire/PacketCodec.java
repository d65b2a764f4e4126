package org.mixloc.engine.cluster.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.mixloc.network.InputException;
import org.mixloc.runtime.device.Packet;
import org.mixloc.wire.WireForm;

/** The bytes of a {@link Packet}: a checksum, and then its form. */
public final class PacketCodec {
  private static final WireForm<Packet> FORM = WireForm.of(Packet.class);

  private PacketCodec() {}

  public static byte[] encode(Packet packet) {
    byte[] body = FORM.encode(packet);
    return ByteBuffer.allocate(Integer.BYTES + body.length)
        .putInt(checksum(body))
        .put(body)
        .array();
  }

  /** Throws an {@link InputException} for bytes that are no packet. */
  public static Packet decode(byte[] bytes) {
    byte[] body = Arrays.copyOfRange(bytes, Math.min(Integer.BYTES, bytes.length), bytes.length);
    if (body.length == 0 || ByteBuffer.wrap(bytes).getInt() != checksum(body)) {
      throw new InputException("a message from another process is damaged");
    }
    return FORM.decode(body);
  }

  private static int checksum(byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return (int) sum.getValue();
  }
}
