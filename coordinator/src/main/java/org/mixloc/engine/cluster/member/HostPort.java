package org.mixloc.engine.cluster.member;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pekko.actor.Address;
import org.mixloc.network.InputException;

/**
 * An address as the user gave it.
 *
 * @param host a name, or a number with IPv6 in brackets; empty if it was left out
 * @param port 0 if it was left out
 */
public record HostPort(String host, int port) {
  public static final HostPort UNSTATED = new HostPort("", 0);
  public static final HostPort LOOPBACK = new HostPort("127.0.0.1", 0);

  private static final int LAST_PORT = 65_535;
  private static final Pattern FORM =
      Pattern.compile("([a-z0-9][a-z0-9.-]*|\\[[0-9a-f:.]+\\]|)(?::(\\d{1,5}))?");

  /** Where this actor system is dialled. */
  public static HostPort of(Address address) {
    return new HostPort(address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }

  /** Reads {@code HOST:PORT}, {@code HOST} or {@code PORT}, the value of this option. */
  public static HostPort parse(String option, String text) {
    Matcher parts =
        FORM.matcher((text.matches("\\d+") ? ":" + text : text).toLowerCase(Locale.ROOT));
    if (text.isEmpty()
        || !parts.matches()
        || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > LAST_PORT)) {
      throw new InputException(
          "%s is '%s'; give HOST:PORT, such as 10.0.0.5:7355, node-1:7355 or [::1]:7355"
              .formatted(option, text));
    }
    String host = parts.group(1).equals("localhost") ? LOOPBACK.host : parts.group(1);
    return new HostPort(host, parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)));
  }

  /** Reads an address of {@code --join}, which needs a port. */
  public static HostPort ofJoin(String text) {
    HostPort address = parse("--join", text.strip());
    if (address.port == 0) {
      throw new InputException(
          "--join is '" + address + "'; add its port, as in " + address + ":7355");
    }
    return address.or(LOOPBACK);
  }

  public static HostPort of(InetAddress address, int port) {
    String number = address.getHostAddress();
    return new HostPort(number.contains(":") ? "[" + number + "]" : number, port);
  }

  /** This, with what was left out taken from the other. */
  public HostPort or(HostPort other) {
    return new HostPort(host.isEmpty() ? other.host : host, port == 0 ? other.port : port);
  }

  /** Whether only this machine can be meant. A name that is not known yet might mean any. */
  boolean isLoopback() {
    try {
      return host.isEmpty()
          || Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException unknown) {
      return false;
    }
  }

  boolean isWildcard() {
    return host.matches("0\\.0\\.0\\.0|\\[[0:]+\\]");
  }

  @Override
  public String toString() {
    return port == 0 ? host : host + ":" + port;
  }
}
