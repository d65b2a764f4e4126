package org.mixloc.rounds;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.mixloc.engine.Backend;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Command;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.Tally;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;

/**
 * What a method's script sees of the network: it names a step, and gets the nodes' sums back. Any
 * call may throw {@link StateLost} or {@link EarlyStop}, which the script lets pass.
 */
public final class Rounds {
  private final Backend backend;
  private final Runnable watchdog;
  private final Recorder recorder;
  private final FaultSchedule schedule;
  private final Faults faults;
  private int orders;
  private int epochs;
  private int roundOfEpoch;

  public Rounds(Plan plan, Backend backend, Recorder recorder, Runnable watchdog) {
    this.backend = backend;
    this.recorder = recorder;
    this.watchdog = watchdog;
    faults = plan.faults();
    schedule = new FaultSchedule(plan, backend, recorder, order -> ask(order, watchdog));
  }

  /** Starts all nodes over, with only these taking part. */
  public void begin(BitSet members, int size) {
    BitSet absent = (BitSet) members.clone();
    absent.flip(0, size);
    roundOfEpoch = 0;
    ask(number -> new Order.Begin(number, new Epoch(++epochs, absent)), watchdog);
  }

  /** The rounds since the nodes last started over. */
  public int spent() {
    return roundOfEpoch;
  }

  /** Runs one round, and gives the sums over all nodes. */
  public Tally run(Step step, double... arguments) {
    Tally total = new Tally();
    round(Command.of(step, arguments)).forEach(report -> total.addAll(report.tally()));
    return total;
  }

  /** Runs the round in which the nodes conclude, and gives their results. */
  public List<Outcome> gather(Step step, double... arguments) {
    return round(Command.of(step, arguments)).stream()
        .flatMap(report -> report.outcomes().stream())
        .toList();
  }

  /** Lets free-running nodes work for this long on the engine's clock. */
  public void pause(long micros) {
    backend.pause(micros, watchdog);
  }

  /** Names what the nodes do from now on. */
  public void phase(String name) {
    recorder.phase(name);
  }

  /** Records the phase's measure of what is left to do. */
  public void residual(double value) {
    recorder.residual(value);
  }

  /** Counts the updates that free-running nodes made, on average, as rounds. */
  public void countUpdates(long updates) {
    recorder.addRounds(updates);
  }

  /** Adds a line to the run's warnings. */
  public void warn(String warning) {
    recorder.warn(warning);
  }

  public FaultSchedule schedule() {
    return schedule;
  }

  /** Stops the nodes, and gives their latest estimates as {@link PartReport#estimates} does. */
  public List<double[]> halt(Runnable patience) {
    return ask(Order.Halt::new, patience).stream().map(PartReport::estimates).toList();
  }

  private List<PartReport> round(Command command) {
    watchdog.run();
    schedule.strike(recorder.rounds());
    boolean sample = recorder.wantsFrame();
    List<PartReport> reports =
        ask(number -> new Order.Round(number, ++roundOfEpoch, command, sample), watchdog);
    int unanswered = reports.stream().mapToInt(PartReport::unanswered).sum();
    if (unanswered > 0) {
      throw new EarlyStop(
          RunEnd.STALLED,
          String.format(
              Locale.ROOT,
              "%d messages between nodes got no answer in %.0f s of resending; the links are down",
              unanswered,
              faults.patienceMicros() / 1e6));
    }
    recorder.addRounds(command.reach() == Step.Reach.FREE_RUNNING ? 0 : 1);
    recorder.finishRound(reports, sample);
    return reports;
  }

  private List<PartReport> ask(IntFunction<Order> order, Runnable watching) {
    List<PartReport> reports = backend.ask(order.apply(++orders), watching);
    recorder.countTraffic(reports);
    return reports;
  }
}
