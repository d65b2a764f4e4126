package org.mixloc.hosted;

import java.util.Arrays;
import org.mixloc.plugin.loading.Plugins;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;

/** The steps of a plug-in's method. */
final class HostedSteps {
  private HostedSteps() {}

  /**
   * What the nodes say of themselves.
   *
   * @param working those that have work left
   * @param astray those whose position is not finite
   * @param updates those of all nodes so far, in an asynchronous method
   * @param sums the method's own
   */
  record Tally(int nodes, int working, int astray, double updates, double[] sums)
      implements Reduction<Tally> {
    static final Tally NONE = new Tally(0, 0, 0, 0, new double[0]);

    /** The shorter one goes on with zeros. */
    static double[] add(double[] first, double[] second) {
      int length = Math.max(first.length, second.length);
      return Reduction.add(Arrays.copyOf(first, length), Arrays.copyOf(second, length));
    }

    @Override
    public Tally plus(Tally other) {
      return new Tally(
          nodes + other.nodes,
          working + other.working,
          astray + other.astray,
          updates + other.updates,
          add(sums, other.sums));
    }
  }

  private interface HostedStep extends Step<HostedNode, Tally> {
    @Override
    default HostedNode start(NodeSetup setup) {
      throw new IllegalStateException("only the first step names the method");
    }

    @Override
    default Tally none() {
      return Tally.NONE;
    }
  }

  /**
   * Makes the programs. A method in rounds takes its first.
   *
   * @param name the method's, letter by letter
   * @param parameters in the order of their keys
   */
  record Begin(double[] name, double[] parameters, double radius, boolean inRounds)
      implements HostedStep {
    @Override
    public HostedNode start(NodeSetup setup) {
      StringBuilder text = new StringBuilder();
      Arrays.stream(name).forEach(letter -> text.append((char) letter));
      return new HostedNode(setup, Plugins.method(text.toString()), parameters, radius);
    }

    @Override
    public Tally take(HostedNode node, Inbox mail, Outbox out) {
      return inRounds ? node.round(new double[0], mail, out) : node.tally();
    }
  }

  /** A further round, with the sums of the one before. */
  record Round(double[] sums) implements HostedStep {
    @Override
    public Tally take(HostedNode node, Inbox mail, Outbox out) {
      return node.round(sums, mail, out);
    }
  }

  /** Runs on messages and timers, and reports. */
  record Look() implements HostedStep, Step.EventDriven {
    @Override
    public Tally take(HostedNode node, Inbox mail, Outbox out) {
      return node.tally();
    }
  }

  record Conclude() implements HostedStep {
    @Override
    public Tally take(HostedNode node, Inbox mail, Outbox out) {
      out.conclude(node.outcome());
      return none();
    }
  }
}
