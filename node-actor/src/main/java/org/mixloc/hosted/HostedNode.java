package org.mixloc.hosted;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;
import org.mixloc.plugin.LocalNode;
import org.mixloc.plugin.LocalizationMethod;
import org.mixloc.plugin.loading.Plugins;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.verdict.Verdict;

/** Runs a plug-in's program on one node, and is all that the program sees. */
final class HostedNode implements NodeProgram, LocalNode {
  private static final Duration LONGEST_TIMER = Duration.ofDays(1);

  private final NodeSetup setup;
  private final LocalizationMethod method;
  private final boolean asynchronous;
  private final Map<String, Double> parameters = new TreeMap<>();
  private final double radius;
  private final RandomGenerator random;
  private final List<Integer> neighbours;
  private final List<Reading> rows;
  private final LocalizationMethod.Program program;
  private Map<Integer, double[]> mail = Map.of();
  private double[] sums = {};
  private double[] shares = {};
  private double[] @Nullable [] messages;
  private @Nullable Outbox out;
  private @Nullable Point position;
  private Status status;
  private boolean begun;
  private int updates;

  HostedNode(NodeSetup setup, LocalizationMethod method, double[] values, double radius) {
    this.setup = setup;
    this.method = method;
    this.radius = radius;
    Plugins.parametersOf(method)
        .keySet()
        .forEach(key -> parameters.put(key, values[parameters.size()]));
    asynchronous = Plugins.call(method, method::isAsynchronous);
    random = setup.random(0);
    neighbours = Arrays.stream(setup.neighbours()).boxed().toList();
    rows = IntStream.range(0, setup.rows().size()).mapToObj(this::reading).toList();
    messages = new double[setup.degree()][];
    position = setup.anchor();
    status = position == null ? Status.UNCONVERGED : Status.ANCHOR;
    program =
        Plugins.call(
            method, () -> Objects.requireNonNull(method.start(this), "start gave no program"));
  }

  /** Takes a round, given the sums of the one before. */
  HostedSteps.Tally round(double[] totals, Inbox inbox, Outbox outbox) {
    sums = totals;
    shares = new double[0];
    read(inbox);
    run(program::step, outbox);
    return tally();
  }

  @Override
  public void update(Inbox inbox, Outbox outbox) {
    updates++;
    read(inbox);
    if (!begun || !mail.isEmpty()) {
      begun = true;
      run(program::step, outbox);
    }
  }

  @Override
  public void onTimer(Outbox outbox) {
    run(program::onTimer, outbox);
  }

  HostedSteps.Tally tally() {
    boolean astray = position != null && !position.isFinite();
    return new HostedSteps.Tally(
        1, status == Status.UNCONVERGED ? 1 : 0, astray ? 1 : 0, updates, shares);
  }

  Outcome outcome() {
    Verdict verdict =
        switch (status) {
          case ANCHOR, LOCALIZED -> setup.anchor() == null ? Verdict.LOCALIZED : Verdict.ANCHOR;
          case AMBIGUOUS -> Verdict.METHOD_DOUBTS;
          case UNLOCALIZED -> Verdict.METHOD_GAVE_UP;
          case UNCONVERGED -> Verdict.STILL_MOVING;
        };
    return new Outcome(self(), verdict, position());
  }

  @Override
  public @Nullable Point position() {
    return position != null && position.isFinite() ? position : null;
  }

  @Override
  public int self() {
    return setup.self();
  }

  @Override
  public int dimension() {
    return setup.dimension();
  }

  @Override
  public List<Integer> neighbours() {
    return neighbours;
  }

  @Override
  public List<Reading> rows() {
    return rows;
  }

  @Override
  public Optional<Point> anchor() {
    return Optional.ofNullable(setup.anchor());
  }

  @Override
  public Optional<Point> guess() {
    return Optional.ofNullable(setup.premises().guess());
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public double parameter(String key) {
    Double value = parameters.get(key);
    if (value == null) {
      throw new IllegalArgumentException("'" + key + "' is not among its parameters()");
    }
    return value;
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public Map<Integer, double[]> mail() {
    return mail;
  }

  @Override
  public void send(int neighbour, double... message) {
    Outbox outbox = outbox();
    int slot = setup.slotOf(neighbour);
    if (slot < 0) {
      throw new IllegalArgumentException("node " + neighbour + " is no neighbour of " + self());
    }
    messages[slot] = message.clone();
    outbox.address(messages);
  }

  @Override
  public void broadcast(double... message) {
    outbox().address(messages);
    Arrays.fill(messages, message.clone());
  }

  @Override
  public void addToSums(double... more) {
    if (asynchronous || out == null) {
      throw new IllegalStateException("only the step of a method in rounds has sums");
    }
    shares = HostedSteps.Tally.add(shares, more);
  }

  @Override
  public double[] sums() {
    return sums.clone();
  }

  @Override
  public void setTimer(Duration delay) {
    if (!asynchronous) {
      throw new IllegalStateException("only an asynchronous method has timers");
    } else if (delay.isNegative() || delay.compareTo(LONGEST_TIMER) > 0) {
      throw new IllegalArgumentException("a timer runs from 0 to 24 hours, not " + delay);
    }
    outbox().setTimer(delay.toNanos() / 1_000);
  }

  @Override
  public void report(Point at, Status given) {
    if (setup.anchor() == null) {
      if (given == Status.ANCHOR) {
        throw new IllegalArgumentException("node " + self() + " is no anchor");
      }
      position = new Point(at.x(), at.y(), dimension() == 2 ? 0 : at.z());
    }
    status = Objects.requireNonNull(given, "it reported no status");
  }

  private Reading reading(int row) {
    Readings all = setup.rows();
    boolean vector = Models.of(all, row) instanceof VectorModel;
    return new Reading(
        all.kindName(row),
        all.to(row),
        all.to2(row),
        vector ? Double.NaN : all.value(row),
        vector ? all.vector(row) : Point.ZERO,
        all.sigma(row),
        all.setup(row));
  }

  /** Neighbours in one JVM share a message's array, so each program gets a copy. */
  private void read(Inbox inbox) {
    mail = new LinkedHashMap<>();
    for (int slot = 0; slot < inbox.degree(); slot++) {
      double[] message = inbox.from(slot);
      if (message != null) {
        mail.put(neighbours.get(slot), message.clone());
      }
    }
  }

  private void run(Runnable call, Outbox outbox) {
    // What was sent must not change, but a step and a timer may share an outbox.
    messages = outbox.hasMessages() ? messages : new double[setup.degree()][];
    out = outbox;
    Plugins.run(method, call);
    out = null;
    mail = Map.of();
  }

  private Outbox outbox() {
    if (out == null) {
      throw new IllegalStateException("a node can send or set a timer only in step or onTimer");
    }
    return out;
  }
}
