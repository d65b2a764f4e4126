package org.mixloc.engine.cluster.wire;

import java.io.NotSerializableException;
import org.apache.pekko.serialization.SerializerWithStringManifest;
import org.mixloc.network.InputException;

/** Pekko's serializer for {@link Signal}s. The manifest is the version of the format. */
public final class SignalSerializer extends SerializerWithStringManifest {
  /** The version of all that travels between JVMs. Raise it with any change to that. */
  public static final String FORMAT = "3";

  /** The greeting never changes, so that any two releases can tell each other that they differ. */
  private static final String GREETING = "0";

  private static final int IDENTIFIER = 0x6d786c63;

  private enum Tag {
    HELLO,
    REFUSAL,
    WELCOME,
    LOCATE,
    PIECE,
    PROBE,
    RECEIPT,
    DATAGRAM
  }

  private static final Tag[] TAGS = Tag.values();

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object signal) {
    return signal instanceof Signal.Hello
            || signal instanceof Signal.Refusal
            || signal instanceof Signal.Datagram
        ? GREETING
        : FORMAT;
  }

  @Override
  public byte[] toBinary(Object signal) {
    ByteSink out =
        new ByteSink(64 + (signal instanceof Signal.Piece piece ? piece.bytes().length : 0));
    if (signal instanceof Signal.Piece piece) {
      out.count(Tag.PIECE.ordinal()).count(piece.from()).count(piece.sequence());
      out.flag(piece.last()).bytes(piece.bytes());
    } else if (signal instanceof Signal.Datagram datagram) {
      out.count(Tag.DATAGRAM.ordinal())
          .text(datagram.version())
          .text(datagram.from())
          .bytes(datagram.bytes());
    } else if (signal instanceof Signal.Receipt receipt) {
      out.count(Tag.RECEIPT.ordinal()).count(receipt.from()).count(receipt.received());
      out.count(receipt.missing()).count(receipt.attempt());
    } else if (signal instanceof Signal.Probe probe) {
      out.count(Tag.PROBE.ordinal()).count(probe.from()).count(probe.sent()).count(probe.attempt());
    } else if (signal instanceof Signal.Locate locate) {
      out.count(Tag.LOCATE.ordinal()).count(locate.part());
    } else if (signal instanceof Signal.Welcome welcome) {
      out.count(Tag.WELCOME.ordinal()).count(welcome.jvm()).text(welcome.router());
    } else if (signal instanceof Signal.Hello hello) {
      out.count(Tag.HELLO.ordinal()).text(hello.version()).text(hello.router());
      out.count(hello.incarnation()).count(hello.pid());
    } else {
      out.count(Tag.REFUSAL.ordinal()).text(((Signal.Refusal) signal).reason());
    }
    return out.toArray();
  }

  @Override
  public Signal fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    if (!manifest.equals(FORMAT) && !manifest.equals(GREETING)) {
      throw new NotSerializableException("format " + manifest + " is not this release's " + FORMAT);
    }
    try {
      return ByteSource.whole(bytes, SignalSerializer::read);
    } catch (InputException damaged) {
      // Pekko logs this one, drops the frame and keeps the connection.
      throw new NotSerializableException(damaged.getMessage());
    }
  }

  private static Signal read(ByteSource in) {
    return switch (TAGS[in.count()]) {
      case HELLO -> new Signal.Hello(in.text(), in.text(), in.longCount(), in.longCount());
      case REFUSAL -> new Signal.Refusal(in.text());
      case WELCOME -> new Signal.Welcome(in.count(), in.text());
      case DATAGRAM -> new Signal.Datagram(in.text(), in.text(), in.bytes());
      case LOCATE -> new Signal.Locate(in.count());
      case PIECE -> new Signal.Piece(in.count(), in.longCount(), in.flag(), in.bytes());
      case PROBE -> new Signal.Probe(in.count(), in.longCount(), in.count());
      case RECEIPT -> new Signal.Receipt(in.count(), in.longCount(), in.count(), in.count());
    };
  }
}
