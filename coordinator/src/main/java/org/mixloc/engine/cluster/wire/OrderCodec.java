package org.mixloc.engine.cluster.wire;

import org.mixloc.protocol.Command;
import org.mixloc.protocol.Step;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.part.Order;

/** The binary form of an order. */
final class OrderCodec {
  private enum Tag {
    BEGIN,
    ROUND,
    HALT,
    CRASH,
    CUT
  }

  private static final Tag[] TAGS = Tag.values();
  private static final Step.Reach[] REACHES = Step.Reach.values();

  private OrderCodec() {}

  static void write(Order order, ByteSink out) {
    out.signed(order.number());
    if (order instanceof Order.Round round) {
      Command command = round.command();
      out.count(Tag.ROUND.ordinal()).count(round.round());
      out.count(command.step()).count(command.reach().ordinal()).reals(command.arguments());
      out.flag(round.sample());
    } else if (order instanceof Order.Begin begin) {
      out.count(Tag.BEGIN.ordinal()).count(begin.epoch().number()).bits(begin.epoch().absent());
    } else if (order instanceof Order.Crash crash) {
      out.count(Tag.CRASH.ordinal()).bits(crash.nodes()).flag(crash.forGood());
    } else if (order instanceof Order.Cut cut) {
      out.count(Tag.CUT.ordinal()).bits(cut.side()).count(cut.micros());
    } else if (order instanceof Order.Halt) {
      out.count(Tag.HALT.ordinal());
    } else {
      throw new IllegalArgumentException(order + " has no binary form");
    }
  }

  static Order read(ByteSource in) {
    int number = in.signed();
    return switch (TAGS[in.count()]) {
      case BEGIN -> new Order.Begin(number, new Epoch(in.count(), in.bits()));
      case ROUND ->
          new Order.Round(
              number,
              in.count(),
              new Command(in.count(), REACHES[in.count()], in.reals()),
              in.flag());
      case HALT -> new Order.Halt(number);
      case CRASH -> new Order.Crash(number, in.bits(), in.flag());
      case CUT -> new Order.Cut(number, in.bits(), in.longCount());
    };
  }
}
