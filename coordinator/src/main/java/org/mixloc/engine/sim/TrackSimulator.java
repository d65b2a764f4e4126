package org.mixloc.engine.sim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.UnaryOperator;
import org.mixloc.engine.TrackBackend;
import org.mixloc.runtime.track.NodeTurn;
import org.mixloc.runtime.track.TrackHost;
import org.mixloc.runtime.track.TrackMessage;
import org.mixloc.runtime.track.TrackPart;
import org.mixloc.track.TrackNode;

/** Runs a tracking run's parts and nodes on the caller's thread, with no actors. */
public final class TrackSimulator implements TrackBackend, TrackHost {
  private final List<TrackPart> parts = new ArrayList<>();
  private final Queue<Runnable> events = new ArrayDeque<>();
  private final Queue<TrackMessage.Report> reports = new ArrayDeque<>();

  private final UnaryOperator<TrackMessage> wire;

  public TrackSimulator() {
    this(message -> message);
  }

  /** Every message passes through this on its way. */
  public TrackSimulator(UnaryOperator<TrackMessage> wire) {
    this.wire = wire;
  }

  @Override
  public void plant(List<TrackMessage.Seed> seeds, Runnable watchdog) {
    seeds.forEach(seed -> parts.add(new TrackPart(seed, this, new Residents())));
  }

  @Override
  public void send(int part, TrackMessage message) {
    events.add(() -> parts.get(part).onMessage(wire.apply(message)));
  }

  @Override
  public TrackMessage.Report next(Runnable watchdog) {
    watchdog.run();
    while (reports.isEmpty()) {
      events.remove().run();
    }
    return reports.remove();
  }

  @Override
  public boolean isRemote(int part) {
    return false;
  }

  @Override
  public void report(TrackMessage.Report report) {
    reports.add((TrackMessage.Report) wire.apply(report));
  }

  @Override
  public void fail(Throwable failure) {
    throw new IllegalStateException(failure);
  }

  @Override
  public void close() {
    events.clear();
  }

  private static final class Residents implements TrackPart.Nodes {
    private final List<TrackNode> nodes = new ArrayList<>();

    @Override
    public void create(int local, TrackNode node) {
      if (local == nodes.size()) {
        nodes.add(node);
      } else {
        nodes.set(local, node);
      }
    }

    @Override
    public NodeTurn.Reply ask(int local, NodeTurn turn) {
      return turn.takeBy(nodes.get(local));
    }
  }
}
