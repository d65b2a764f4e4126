package org.mixloc.runtime.device;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The other devices that one knows of, by address and by the ids that they host. */
final class Peers {
  /** One that nobody has heard, named or needed for this long is forgotten. */
  private static final double MEMORY_SECONDS = 600;

  /** Of two that host one id, the first in this order counts. */
  private static final Comparator<Peer> ELDEST =
      Comparator.comparingLong(Peer::started).thenComparing(peer -> peer.address);

  private final Map<String, Peer> byAddress = new LinkedHashMap<>();
  private final Map<String, List<Peer>> byId = new HashMap<>();

  Collection<Peer> all() {
    return byAddress.values();
  }

  @Nullable Peer find(String address) {
    return byAddress.get(address);
  }

  /** The one at this address, which is noted if it is new. */
  Peer mention(String address, double now) {
    Peer peer = byAddress.computeIfAbsent(address, Peer::new);
    peer.mentioned = now;
    return peer;
  }

  /** Takes the card that a device has sent itself; null if it is of an earlier process there. */
  @Nullable Peer meet(String address, Packet.Card card, double now) {
    Peer peer = mention(address, now);
    Packet.Card old = peer.card;
    if (old != null && card.started() < old.started() && peer.isLive(now)) {
      return null;
    } else if (old == null || old.started() != card.started()) {
      peer.met = now;
      peer.offset = Double.NaN;
      peer.greeted = Peer.NEVER;
    } else if (!peer.isLive(now)) {
      peer.greeted = Peer.NEVER;
    }
    peer.heard = now;
    if (!card.equals(old)) {
      unlist(peer);
      peer.card = card;
      for (String id : card.ids()) {
        List<Peer> hosts = byId.computeIfAbsent(id, unused -> new ArrayList<>(1));
        hosts.add(peer);
        hosts.sort(ELDEST);
      }
    }
    return peer;
  }

  /** All that have said that they host an id, living or not, the eldest first. */
  List<Peer> claimants(String id) {
    return byId.getOrDefault(id, List.of());
  }

  /** The eldest living one of those. */
  @Nullable Peer hostOf(String id, double now) {
    for (Peer peer : claimants(id)) {
      if (peer.agrees && peer.isLive(now)) {
        return peer;
      }
    }
    return null;
  }

  void forget(double now) {
    for (Iterator<Peer> each = all().iterator(); each.hasNext(); ) {
      Peer peer = each.next();
      if (!peer.seed && now - Math.max(peer.mentioned, peer.needed) > MEMORY_SECONDS) {
        unlist(peer);
        each.remove();
      }
    }
  }

  private void unlist(Peer peer) {
    for (String id : peer.card == null ? List.<String>of() : peer.card.ids()) {
      byId.computeIfPresent(
          id, (unused, hosts) -> hosts.remove(peer) && hosts.isEmpty() ? null : hosts);
    }
  }
}
