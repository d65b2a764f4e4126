package org.mixloc.checkpoint;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Attitude;
import org.mixloc.network.Covariance;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/**
 * The SHA-256 of what a run reads of a network: ids, anchors, links and rows, but neither lines nor
 * truth. Checkpoints store it, so it must never change for a network that a release could read: a
 * new column may enter only in the rows that use it.
 */
public final class NetworkDigest {
  private static final int BUFFER_BYTES = 1 << 16;

  private final MessageDigest digest;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

  private NetworkDigest() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
  }

  public static String of(Network network) {
    NetworkDigest digest = new NetworkDigest();
    digest.add(network.dimension());
    for (int node = 0; node < network.size(); node++) {
      digest.add(network.id(node));
      Point anchor = network.anchor(node);
      digest.add(anchor == null ? 0 : 1);
      digest.add(anchor == null ? Point.ZERO : anchor);
      digest.add(network.links().degree(node));
      Arrays.stream(network.links().neighbours(node)).forEach(digest::add);
      digest.add(network.readings(node));
      digest.addIfGiven("guess", network.guess(node));
      digest.addIfGiven("datum", network.datum(node));
    }
    network.height().ifPresent(height -> digest.addIfGiven("height", new Point(0, 0, height)));
    Earth earth = network.earth();
    digest.addIfGiven(
        "earth",
        earth.equals(Earth.FLAT)
            ? null
            : new Point(earth.eastRadius(), earth.northRadius(), earth.originAltitude()));
    digest.flush();
    return HexFormat.of().formatHex(digest.digest.digest());
  }

  private void add(Readings rows) {
    add(rows.size());
    for (int row = 0; row < rows.size(); row++) {
      // A label outlasts the order of the kinds, and Java fixes how its hash is made.
      add(rows.kindName(row).hashCode());
      add(rows.to(row));
      add(rows.to2(row));
      add(rows.sigma(row));
      if (rows.kind(row).isVector()) {
        add(rows.vector(row));
      } else {
        add(rows.value(row));
      }
      Setup setup = rows.setup(row);
      if (!setup.equals(Setup.PLAIN)) {
        add(setup.axes().label());
        addIfGiven(setup.name(), new Point(setup.fromHeight(), setup.toHeight()));
      }
      Attitude attitude = rows.attitude(row);
      if (attitude != null) {
        addIfGiven("attitude", attitude.rotation().turn());
        add(attitude.sigma());
        attitude.covariance().forEach(this::add);
      }
      Covariance given = rows.covariance(row);
      if (given != null) {
        addIfGiven("covariance", new Point(given.xx(), given.xy(), given.xz()));
        add(new Point(given.yy(), given.yz(), given.zz()));
      }
    }
  }

  private void addIfGiven(String name, @Nullable Point point) {
    if (point != null) {
      add(name);
      add(point);
    }
  }

  private void add(String text) {
    add(text.length());
    text.chars().forEach(this::add);
  }

  private void add(Point point) {
    add(point.x());
    add(point.y());
    add(point.z());
  }

  private void add(int number) {
    room().putInt(number);
  }

  private void add(double number) {
    room().putLong(Double.doubleToLongBits(number));
  }

  private ByteBuffer room() {
    if (buffer.remaining() < Long.BYTES) {
      flush();
    }
    return buffer;
  }

  private void flush() {
    digest.update(buffer.flip());
    buffer.clear();
  }
}
