package org.mixloc.runtime.node;

import org.jspecify.annotations.Nullable;
import org.mixloc.auto.AutoNode;
import org.mixloc.law.LawNode;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.sequential.SequentialNode;

/** The methods that a node can run. */
public enum Protocol {
  AUTO,
  LAW,
  SEQUENTIAL;

  NodeProgram start(NodeSetup setup, @Nullable NodeProgram earlier) {
    return switch (this) {
      case AUTO -> new AutoNode(setup);
      case LAW -> new LawNode(setup, earlier);
      case SEQUENTIAL -> new SequentialNode(setup);
    };
  }
}
