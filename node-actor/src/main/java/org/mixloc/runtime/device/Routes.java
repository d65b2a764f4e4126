package org.mixloc.runtime.device;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;
import org.mixloc.track.message.TrackEstimate;

/** Takes letters to the process that hosts their node, and lets in only what may be believed. */
final class Routes {
  private final Gossip gossip;
  private final HostedNodes nodes;
  private final AnchorBook anchors;
  private final Notices notices;
  private final DeviceHost host;
  private final Map<String, List<Letter>> outgoing = new LinkedHashMap<>();

  Routes(Gossip gossip, HostedNodes nodes, AnchorBook anchors, Notices notices, DeviceHost host) {
    this.gossip = gossip;
    this.nodes = nodes;
    this.anchors = anchors;
    this.notices = notices;
    this.host = host;
  }

  /** A letter to a node with no usable host is dropped, unless a stand-in can take it. */
  void post(Letter letter, double now) {
    if (!nodes.hosts(letter.to())) {
      gossip.want(letter.to(), now);
      Peer peer = gossip.peers.hostOf(letter.to(), now);
      if (peer != null && gossip.isUsable(peer, now)) {
        outgoing.computeIfAbsent(peer.address, unused -> new ArrayList<>()).add(letter);
        return;
      }
    }
    nodes.deliver(letter);
  }

  /** Sends what has been posted, in one packet to each peer. */
  void flush() {
    outgoing.forEach((address, letters) -> host.send(address, new Packet.Mail(letters)));
    outgoing.clear();
  }

  void report(Packet.Estimates estimates, double now) {
    for (Peer peer : gossip.peers.all()) {
      if (peer.observes() && peer.agrees && peer.isLive(now)) {
        host.send(peer.address, estimates);
      }
    }
  }

  /** News from another time, such as waits in a socket during a freeze, is of no use. */
  void onMail(String address, Packet.Mail mail, long step, double now) {
    Peer peer = gossip.peers.mention(address, now);
    peer.needed = now;
    peer.heard = now;
    if (!gossip.isUsable(peer, now)) {
      return;
    }
    for (Letter letter : mail.letters()) {
      News news = letter.content() instanceof News some ? some : null;
      if (news != null && !news.isSound(letter, nodes.setup().dimension())) {
        damaged(peer);
      } else if (nodes.hosts(letter.to())
          && speaksFor(peer, letter.from(), now)
          && (news == null || Math.abs(news.step() - step) <= TrackNode.LATEST_STEPS)) {
        nodes.deliver(letter);
      }
    }
  }

  void onEstimates(String address, Packet.Estimates estimates, double now) {
    Peer peer = gossip.peers.find(address);
    if (peer == null || peer.card == null || !peer.agrees || !gossip.terms().observes()) {
      return;
    }
    peer.heard = now;
    peer.needed = now;
    if (estimates.bulletins().stream()
        .flatMap(one -> one.estimates().stream())
        .allMatch(TrackEstimate::isSound)) {
      estimates.bulletins().forEach(one -> gossip.want(one.id(), now));
      List<Bulletin> own =
          estimates.bulletins().stream().filter(one -> speaksFor(peer, one.id(), now)).toList();
      host.onEstimates(
          address, peer.card.terms().seconds(), new Packet.Estimates(estimates.upTo(), own));
    } else {
      damaged(peer);
    }
  }

  /** Any device may hold an anchor's rows, but a free node has one host. */
  private boolean speaksFor(Peer peer, String id, double now) {
    Peer rightful = gossip.peers.hostOf(id, now);
    return anchors.pathOf(id) != null
        || (!nodes.hosts(id) && (rightful == null || rightful.equals(peer)));
  }

  private void damaged(Peer peer) {
    notices.say("damaged", peer.address, () -> "dropped a damaged message from " + peer.name());
  }
}
