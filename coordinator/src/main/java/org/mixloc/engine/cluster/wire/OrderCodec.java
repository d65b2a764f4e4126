package org.mixloc.engine.cluster.wire;

import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Step;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.Steps;

/** The binary form of an order. */
final class OrderCodec {
  private enum Tag {
    BEGIN,
    ROUND,
    HALT,
    CRASH,
    CUT,
    LOAD,
    SAVE,
    LOG
  }

  private static final Tag[] TAGS = Tag.values();

  private OrderCodec() {}

  static void write(Order order, ByteSink out) {
    out.signed(order.number());
    if (order instanceof Order.Round round) {

      out.count(Tag.ROUND.ordinal()).count(round.round());
      out.count(round.steps().byIsland().length);
      RecordCodec records = new RecordCodec();
      for (Step<?, ?> step : round.steps().byIsland()) {
        out.flag(step != null);
        if (step != null) {
          records.write(step, out);
        }
      }
      out.flag(round.sample());
    } else if (order instanceof Order.Begin begin) {
      out.count(Tag.BEGIN.ordinal()).count(begin.epoch().number()).bits(begin.epoch().absent());
      out.ints(begin.epoch().outlying()).ints(begin.epoch().islands());
    } else if (order instanceof Order.Crash crash) {
      out.count(Tag.CRASH.ordinal()).bits(crash.nodes()).flag(crash.forGood());
    } else if (order instanceof Order.Cut cut) {
      out.count(Tag.CUT.ordinal()).bits(cut.side()).count(cut.micros());
    } else if (order instanceof Order.Load load) {
      out.count(Tag.LOAD.ordinal()).list(load.byPart(), nodes -> ReportCodec.write(nodes, out));
    } else if (order instanceof Order.Save save) {
      out.count(Tag.SAVE.ordinal()).bits(save.islands()).flag(save.afresh());
    } else if (order instanceof Order.Log log) {
      out.count(Tag.LOG.ordinal()).bits(log.nodes());
    } else if (order instanceof Order.Halt) {
      out.count(Tag.HALT.ordinal());
    } else {
      throw new IllegalArgumentException(order + " has no binary form");
    }
  }

  static Order read(ByteSource in) {
    int number = in.signed();
    return switch (TAGS[in.count()]) {
      case BEGIN -> new Order.Begin(number, new Epoch(in.count(), in.bits(), in.ints(), in.ints()));
      case ROUND -> new Order.Round(number, in.count(), readSteps(in), in.flag());
      case LOAD -> new Order.Load(number, in.list(() -> ReportCodec.readSaved(in)));
      case SAVE -> new Order.Save(number, in.bits(), in.flag());
      case LOG -> new Order.Log(number, in.bits());
      case HALT -> new Order.Halt(number);
      case CRASH -> new Order.Crash(number, in.bits(), in.flag());
      case CUT -> new Order.Cut(number, in.bits(), in.longCount());
    };
  }

  private static Steps readSteps(ByteSource in) {
    RecordCodec records = new RecordCodec();
    @Nullable Step<?, ?>[] steps = new Step<?, ?>[in.length()];
    for (int island = 0; island < steps.length; island++) {
      steps[island] = in.flag() ? records.read(Step.class, in) : null;
    }
    return new Steps(steps);
  }
}
