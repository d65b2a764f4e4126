package org.mixloc.engine.cluster.wire;

import static java.util.Objects.requireNonNull;

import java.io.NotSerializableException;
import java.util.Map;
import org.apache.pekko.serialization.SerializerWithStringManifest;
import org.mixloc.network.InputException;
import org.mixloc.wire.ByteSink;
import org.mixloc.wire.ByteSource;
import org.mixloc.wire.WireForm;

/** Pekko's serializer for {@link Signal}s. The manifest is the version of the format. */
public final class SignalSerializer extends SerializerWithStringManifest {
  /** The version of all that travels between JVMs. Raise it with any change to that. */
  public static final String FORMAT = "5";

  /** The greeting never changes, so that any two releases can tell each other that they differ. */
  private static final String GREETING = "0";

  private static final int HELLO = 0;
  private static final int REFUSAL = 1;
  private static final int DATAGRAM = 7;
  private static final int IDENTIFIER = 0x6d786c63;

  private static final Map<String, WireForm<Signal>> FORMS =
      Map.of(
          FORMAT,
          WireForm.of(Signal.class),
          GREETING,
          new WireForm<>(SignalSerializer::writeGreeting, SignalSerializer::readGreeting));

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
    return requireNonNull(FORMS.get(manifest(signal))).encode((Signal) signal);
  }

  @Override
  public Signal fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    WireForm<Signal> form = FORMS.get(manifest);
    if (form == null) {
      throw new NotSerializableException("format " + manifest + " is not this release's " + FORMAT);
    }
    try {
      return form.decode(bytes);
    } catch (InputException damaged) {
      // Pekko logs this one, drops the frame and keeps the connection.
      throw new NotSerializableException(damaged.getMessage());
    }
  }

  private static void writeGreeting(Signal signal, ByteSink out) {
    if (signal instanceof Signal.Datagram datagram) {
      out.count(DATAGRAM).text(datagram.version()).text(datagram.from()).bytes(datagram.bytes());
    } else if (signal instanceof Signal.Hello hello) {
      out.count(HELLO).text(hello.version()).text(hello.router());
      out.count(hello.incarnation()).count(hello.pid());
    } else {
      out.count(REFUSAL).text(((Signal.Refusal) signal).reason());
    }
  }

  private static Signal readGreeting(ByteSource in) {
    return switch (in.count()) {
      case HELLO -> new Signal.Hello(in.text(), in.text(), in.longCount(), in.longCount());
      case REFUSAL -> new Signal.Refusal(in.text());
      case DATAGRAM -> new Signal.Datagram(in.text(), in.text(), in.bytes());
      default -> throw new IllegalArgumentException("it is no greeting");
    };
  }
}
