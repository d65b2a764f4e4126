package org.mixloc.runtime.node;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Step;

/** A node: its own rows, and the program that works on them in the current epoch. */
public final class Node {
  private final NodeSetup setup;
  private @Nullable Epoch epoch;
  private @Nullable NodeProgram program;

  public Node(NodeSetup setup) {
    this.setup = setup;
  }

  public Outbox handle(Envelope envelope) {
    Outbox out = new Outbox();
    Step<?, ?> step = envelope.step();
    if (step == null) {
      requireNonNull(program).update(envelope.mail(), out);
    } else {
      take(step, envelope, out);
    }
    out.estimate(requireNonNull(program).position());
    return out;
  }

  @SuppressWarnings("unchecked") // All the steps of a run belong to one method.
  private <P extends NodeProgram> void take(Step<P, ?> step, Envelope envelope, Outbox out) {
    Epoch now = envelope.epoch();
    if (program == null || epoch == null || epoch.number() != now.number()) {
      boolean sameNodes = epoch != null && epoch.absent().equals(now.absent());
      program = step.start(setup.without(now.absent()), sameNodes ? program : null);
      epoch = now;
    }
    out.report(step.take((P) program, envelope.mail(), out));
  }
}
