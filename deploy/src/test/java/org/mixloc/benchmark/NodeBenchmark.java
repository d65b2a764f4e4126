package org.mixloc.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mixloc.api.Synthetic;
import org.mixloc.engine.Watchdog;
import org.mixloc.engine.sim.Simulator;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.plan.Plan;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.plan.Study;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.run.Coordinator;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Node;
import org.mixloc.runtime.part.PartSeed;
import org.mixloc.stage.AutoOptions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The mean time of one node's update. It records all that an inner node gets in a simulated run of
 * {@code auto}, and plays that to a new node again and again, so each step has its true weight.
 */
@State(Scope.Thread)
public class NodeBenchmark {
  private static final int NODES = 343;

  /** What the node measures. */
  @Param({"POSITION", "DISTANCE", "BEARING", "ANGLE", "RATIO"})
  public Kind kind;

  private final List<Envelope> life = new ArrayList<>();
  private Supplier<Node> birth;
  private Node node;
  private int next;

  @Setup
  public void record() {
    Network network = Synthetic.generate(NODES, Map.of());
    int chosen =
        IntStream.range(NODES / 2, NODES)
            .filter(each -> network.anchor(each) == null && network.readings(each).kind(0) == kind)
            .findFirst()
            .orElseThrow();
    Plan plan =
        new Plan(
            network,
            new RunSettings(
                Protocol.AUTO,
                true,
                1,
                FaultParser.parse(""),
                1,
                null,
                AutoOptions.DEFAULTS,
                false,
                null,
                Study.NONE));
    Simulator.Tap tap =
        (seen, envelope, answer) -> {
          if (seen == chosen) {
            life.add(lasting(envelope));
          }
        };
    new Coordinator(plan, new Simulator(plan, tap), progress -> {}, new Watchdog(null)).run();
    PartSeed seed = plan.seed(plan.partOf(chosen));
    birth = () -> seed.node(Arrays.binarySearch(seed.layout().nodes(), chosen));
  }

  @Benchmark
  public Outbox update() {
    node = next == 0 ? birth.get() : node;
    Envelope envelope = life.get(next);
    next = (next + 1) % life.size();
    return node.handle(envelope);
  }

  /** An inbox is valid only during its call, so the record needs a copy. */
  private static Envelope lasting(Envelope envelope) {
    Inbox mail = envelope.mail();
    double[][] payloads = new double[mail.degree()][];
    Arrays.setAll(payloads, slot -> mail.from(slot) == null ? null : mail.from(slot).clone());
    int[] offsets = IntStream.range(0, mail.degree()).map(mail::offset).toArray();
    return new Envelope(
        envelope.epoch(),
        envelope.round(),
        envelope.step(),
        new Inbox(payloads, offsets, 0, mail.degree()));
  }
}
