package org.mixloc.runtime.node;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Step;

/** A node: its own rows, and the program that works on them in the current epoch. */
public final class Node implements Function<Request, Object> {
  private final NodeSetup setup;
  private int epoch;
  private @Nullable NodeProgram program;

  /** What the program takes up when the next step makes it. */
  private @Nullable SavedNode from;

  public Node(NodeSetup setup) {
    this.setup = setup;
  }

  /** Answers an envelope with an {@link Outbox}, and a wish to save with a {@link SavedNode}. */
  @Override
  public Object apply(Request request) {
    if (request instanceof Request.Recover recovery) {
      recover(recovery);
      return recovery;
    }
    return request instanceof Envelope envelope ? handle(envelope) : save();
  }

  public Outbox handle(Envelope envelope) {
    Outbox out = new Outbox();
    Step<?, ?> step = envelope.step();
    if (step == null) {
      requireNonNull(program).update(envelope.mail(), out);
      if (envelope.timer()) {
        program.onTimer(out);
      }
    } else {
      take(step, envelope, out);
    }
    if (step == null || step.mayMoveNodes()) {
      out.estimate(requireNonNull(program).position());
    }
    return out;
  }

  private SavedNode save() {
    return program == null
        ? requireNonNull(from)
        : new SavedNode(setup.self(), program.position(), program.save());
  }

  private void recover(Request.Recover request) {
    epoch = request.epoch().number();
    program = null;
    from = request.from();
    request.rounds().forEach(this::handle);
  }

  @SuppressWarnings("unchecked") // All the steps of a run belong to one method.
  private <P extends NodeProgram> void take(Step<P, ?> step, Envelope envelope, Outbox out) {
    Epoch now = envelope.epoch();
    if (program == null || epoch != now.number()) {
      program = step.start(setup.without(now.absent()));
      if (from != null && epoch == now.number()) {
        takeUp(from, program);
      }
      from = null;
      epoch = now.number();
    }
    out.report(step.take((P) program, envelope.mail(), out));
  }

  private static void takeUp(SavedNode saved, NodeProgram program) {
    Point position = saved.position();
    if (saved.words().length > 0) {
      program.load(saved.words());
    } else if (position != null) {
      program.guess(position);
    }
  }
}
