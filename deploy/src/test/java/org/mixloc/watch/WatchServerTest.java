package org.mixloc.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.network.InputException;
import org.mixloc.report.Origin;

class WatchServerTest {
  private static final Origin ORIGIN = new Origin("net", "mixloc solve net", "1");
  private static final Result RESULT =
      Mixloc.solve(
          Synthetic.generate(16, Map.of("dimension", "2", "placement", "corners")),
          SolveOptions.defaults().withEngine(Engine.SIM).withMethod(Method.LAW));

  private final Recording progress = new Recording();
  private final Watched run = Watched.solve(RESULT.network(), RESULT.options(), ORIGIN, progress);

  @Test
  void theMetricsAreTheLatestReportInPrometheussFormat() throws IOException {
    try (WatchServer server = serve(0)) {
      assertThat(get(server.address(), "/metrics", "localhost"))
          .contains("\nmixloc_nodes 16\n")
          .doesNotContain("rounds");
      RESULT.history().forEach(progress::add);

      String[] response = get(server.address(), "/metrics", "localhost").split("\r\n\r\n");

      assertThat(response[0]).contains("text/plain; version=0.0.4");
      assertThat(response[1].lines())
          .contains(
              "mixloc_rounds_total " + RESULT.rounds(),
              "mixloc_messages_sent_total " + RESULT.traffic().sent(),
              "# TYPE mixloc_rounds_total counter")
          .allMatch(
              line ->
                  line.matches(
                      "# (HELP|TYPE) mixloc_\\w+ .+|mixloc_\\w+(\\{phase=\"[^\"]+\"})? [-+.\\dE]+"));
    }
  }

  @Test
  void itAnswersOnlyToLoopbackNamesAndItsOwnPaths() throws IOException {
    try (WatchServer server = serve(0)) {
      assertThat(get(server.address(), "/", "127.0.0.1:80")).startsWith("HTTP/1.1 200");
      assertThat(get(server.address(), "/", "localhost.example")).startsWith("HTTP/1.1 403");
      assertThat(get(server.address(), "/other", "localhost")).startsWith("HTTP/1.1 404");
    }
  }

  @Test
  void aPortInUseIsBadInput() {
    try (WatchServer server = serve(0)) {
      assertThatThrownBy(() -> serve(URI.create(server.address()).getPort()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("--watch-port");
    }
  }

  @Test
  void aLongRunKeepsABoundedRecording() {
    Progress framed = RESULT.history().get(RESULT.history().size() - 1);
    Recording recording = new Recording();

    IntStream.range(0, 10_000).forEach(count -> recording.add(framed));

    assertThat(recording.from(0).reports())
        .hasSizeBetween(Recording.MOST_FRAMED / 2, Recording.MOST_FRAMED);
    assertThat(recording.from(9_999).reports()).hasSize(1);
    assertThat(recording.from(10_000).reports()).isEmpty();
  }

  @Test
  void theMetricsAddressAnswersAnyNameWithTheMetricsAndNothingElse() throws IOException {
    try (MetricsServer server = new MetricsServer("127.0.0.1:0", run)) {
      RESULT.history().forEach(progress::add);

      assertThat(get(server.address(), "/metrics", "coordinator:9464"))
          .contains("\nmixloc_rounds_total " + RESULT.rounds(), "\nmixloc_running 1");
      assertThat(get(server.address(), "/", "localhost")).startsWith("HTTP/1.1 404");
      assertThat(get(server.address(), "/progress", "localhost")).startsWith("HTTP/1.1 404");
      String taken = URI.create(server.address()).getAuthority();
      for (String bad : List.of(taken, "9464", ":9464", "127.0.0.1", "127.0.0.1:70000")) {
        assertThatThrownBy(() -> new MetricsServer(bad, run))
            .isInstanceOf(InputException.class)
            .hasMessageContainingAll("--metrics-listen", bad);
      }
    }
  }

  private WatchServer serve(int port) {
    return new WatchServer(port, run);
  }

  /** A bare socket, because Java's HTTP clients do not let a caller choose the Host header. */
  private static String get(String address, String path, String host) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", URI.create(address).getPort())) {
      socket
          .getOutputStream()
          .write(
              ("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
