package org.mixloc.watch;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixloc.network.InputException;

/**
 * Serves {@code /metrics} alone, at an address that the user chose. It answers to any host name,
 * since it gives away no id and no position.
 */
public final class MetricsServer implements AutoCloseable {
  private static final Pattern HOST_PORT =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");

  private final Watched run;
  private final String host;
  private final Http server;

  private volatile boolean finished;

  /** Starts to serve at {@code HOST:PORT}; port 0 is a free one. */
  public MetricsServer(String address, Watched run) {
    this.run = run;
    Matcher parts = HOST_PORT.matcher(address);
    if (!parts.matches()) {
      throw new InputException(
          "--metrics-listen is '"
              + address
              + "'; give HOST:PORT, such as 127.0.0.1:9464, or 0.0.0.0:9464 in a container");
    }
    host = parts.group(1);
    server =
        new Http(
            host,
            Integer.parseInt(parts.group(2)),
            why ->
                "cannot serve metrics at %s: %s; choose another --metrics-listen"
                    .formatted(address, why),
            this::answer);
  }

  public String address() {
    return "http://" + host + ":" + server.port() + "/metrics";
  }

  /** Says from now on that the run has ended. */
  public void finish() {
    finished = true;
  }

  @Override
  public void close() {
    server.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    if (!"/metrics".equals(exchange.getRequestURI().getPath())) {
      Http.send(exchange, 404, Http.PLAIN, "There is only /metrics.\n");
    } else if (Http.admitsMethod(exchange)) {
      Http.send(exchange, 200, Metrics.CONTENT_TYPE, run.metrics().apply(finished));
    }
  }
}
