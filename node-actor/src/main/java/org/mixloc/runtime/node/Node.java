package org.mixloc.runtime.node;

import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Command;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;

/** A node: its own rows, and the program that works on them in the current epoch. */
public final class Node {
  private final NodeSetup setup;
  private final Protocol protocol;
  private @Nullable Epoch epoch;
  private @Nullable NodeProgram program;

  public Node(NodeSetup setup, Protocol protocol) {
    this.setup = setup;
    this.protocol = protocol;
  }

  public Outbox handle(Envelope envelope) {
    Epoch now = envelope.epoch();
    if (program == null || epoch == null || epoch.number() != now.number()) {
      boolean sameNodes = epoch != null && epoch.absent().equals(now.absent());
      program = protocol.start(setup.without(now.absent()), sameNodes ? program : null);
      epoch = now;
    }
    Outbox out = new Outbox();
    Command command = envelope.command();
    if (command == null) {
      program.update(envelope.mail(), out);
    } else {
      program.step(command, envelope.mail(), out);
    }
    out.estimate(program.estimate());
    return out;
  }
}
