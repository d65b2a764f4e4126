package org.mixloc.engine.sim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mixloc.engine.Backend;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;
import org.mixloc.runtime.track.Mailbag;
import org.mixloc.runtime.track.TrackPart;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;

/** Runs a tracking run's nodes as one part, on the caller's thread and with no actors. */
public final class TrackSimulator implements Backend, TrackPart.Driver {
  private final Map<String, TrackNode> nodes = new HashMap<>();
  private final TrackPart part;
  private List<PartReport> reports = List.of();

  public TrackSimulator(Seed.Tracking seed) {
    part = seed.grow(this);
  }

  @Override
  public List<PartReport> ask(Order order, Runnable watchdog) {
    part.onOrder(order.number(), Objects.requireNonNull(((Order.Feed) order).byPart().get(0)));
    return reports;
  }

  @Override
  public NodeTurn.Reply ask(String id, NodeTurn turn) {
    return Objects.requireNonNull(nodes.get(id)).take(turn);
  }

  @Override
  public void create(String id, TrackNode node) {
    nodes.put(id, node);
  }

  @Override
  public void stop(String id) {
    nodes.remove(id);
  }

  @Override
  public void send(int to, Mailbag bag) {
    throw new IllegalStateException("there is no part " + to);
  }

  @Override
  public boolean isRemote(int other) {
    return false;
  }

  @Override
  public void report(int order, Counts counts, List<Bulletin> bulletins) {
    reports = List.of(PartReport.ofStep(0, order, counts, bulletins));
  }

  /** Its only clock is the log's, which no pause moves. */
  @Override
  public void pause(long micros, Runnable watchdog) {}

  @Override
  public long nowMicros() {
    return 0;
  }

  @Override
  public void close() {
    nodes.clear();
  }
}
