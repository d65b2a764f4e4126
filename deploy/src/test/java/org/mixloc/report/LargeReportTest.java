package org.mixloc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Engine;
import org.mixloc.api.Frame;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

class LargeReportTest {
  private static final Network LARGE =
      Synthetic.generate(100_000, Map.of("kinds", "distance", "degree", "8", "anchors", "8"));

  private record Ambiguous(
      String id,
      Status status,
      Optional<Point> position,
      OptionalDouble sigma,
      String reason,
      OptionalDouble error,
      int jvm)
      implements NodeResult {}

  private record TrueFrame(int size) implements Frame {
    @Override
    public int node(int index) {
      return index;
    }

    @Override
    public Optional<Point> position(int index) {
      return Optional.of(LARGE.truth(index));
    }
  }

  @Test
  void theSampleHasTheWorstNodesAFewAnchorsAndOnlyTrueLinks() {
    Sample sample = new Sample(LARGE, Optional.empty(), List.of(99_999, 7), List.of());

    List<Integer> nodes = sample.nodes();
    assertThat(nodes).hasSize(Sample.MOST_NODES).startsWith(99_999, 7);
    assertThat(nodes).filteredOn(node -> LARGE.anchor(node) != null).hasSize(8);
    int[] links = sample.links();
    assertThat(links).hasSizeGreaterThan(2_000);
    for (int at = 0; at < links.length; at += 2) {
      assertThat(LARGE.links().neighbours(nodes.get(links[at]))).contains(nodes.get(links[at + 1]));
    }
  }

  @Test
  void thePageStaysUnderTwentyMegabytesEvenWithALongReasonForEveryNode(@TempDir Path folder)
      throws IOException {
    Result small =
        Mixloc.solve(
            Synthetic.generate(10, Map.of()),
            SolveOptions.defaults().withEngine(Engine.SIM).withMethod(Method.SEQUENTIAL));
    String reason = "why ".repeat(1_000);
    OptionalDouble third = OptionalDouble.of(1 / 3.0);
    List<NodeResult> nodes =
        IntStream.range(0, LARGE.size())
            .<NodeResult>mapToObj(
                node ->
                    new Ambiguous(
                        LARGE.id(node),
                        Status.AMBIGUOUS,
                        Optional.of(LARGE.truth(node)),
                        third,
                        reason,
                        third,
                        0))
            .toList();
    Progress report =
        overriding(
            Progress.class,
            small.history().get(0),
            Map.of("frame", Optional.of(new TrueFrame(5_000))));
    Result result =
        overriding(
            Result.class,
            small,
            Map.of("network", LARGE, "nodes", nodes, "history", Collections.nCopies(70, report)));

    String page = RunPage.write(result, new Origin("large", "", ""), folder.resolve("report.html"));

    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(20_000_000);
    assertThat(page.contains("\"sampled\":true")).isTrue();
  }

  private static <T> T overriding(Class<T> type, T original, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                answers.containsKey(method.getName())
                    ? answers.get(method.getName())
                    : method.isDefault()
                        ? InvocationHandler.invokeDefault(proxy, method, arguments)
                        : method.invoke(original, arguments)));
  }
}
