package org.mixloc.runtime.device;

import java.util.List;
import java.util.Map;
import org.mixloc.network.Point;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;

/** What a {@link Device} needs from its process, or from a simulator. */
public interface DeviceHost {
  /** Starts a node. */
  NodeRef<NodeTurn, NodeTurn.Reply> run(TrackNode node);

  /** Must not wait. */
  void send(String address, Packet packet);

  /** Takes its own nodes' bulletins at the end of a step. */
  void onStep(long step, List<Bulletin> bulletins);

  /** Takes all that they still held, as they end or begin anew. */
  void onEnd(List<Bulletin> bulletins);

  /** Takes what an observer has been sent by a device whose steps take so many seconds. */
  default void onEstimates(String address, double seconds, Packet.Estimates estimates) {}

  /** Hears that it has learnt of other anchors, or of the swarm's terms. */
  default void onSite(Terms terms, Map<String, Point> anchors) {}

  void warn(String warning);
}
