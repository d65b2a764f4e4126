package org.mixloc.runtime.track;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.track.BeliefMessage;
import org.mixloc.track.NodeFeed;
import org.mixloc.track.NodeNews;
import org.mixloc.track.TrackNode;

/**
 * Hosts some tracking nodes, and is their clock.
 *
 * <p>The clock shows the log's time, which a replay runs through as fast as it can. A part keeps it
 * within a tick of those that it shares links with, so a message takes the same time in the log
 * wherever its nodes live, and every engine gives the same estimates.
 */
public final class TrackPart {
  /** What a part needs from the engine for its nodes. No call may come back into the part. */
  public interface Nodes {
    /** Puts a new node in this place of the part: the next free one, or that of one that failed. */
    void create(int local, TrackNode node);

    /** Gives a node its turn; the reply comes to {@link #onReply} later. */
    void deliver(int local, NodeTurn turn);
  }

  private static final class Resident {
    final int node;
    List<BeliefMessage> mail = new ArrayList<>();
    @Nullable NodeFeed feed;
    NodeTurn.@Nullable Reply reply;

    Resident(int node) {
      this.node = node;
    }
  }

  /** Another part: what has come from it, and what is about to go. */
  private static final class Peer {
    final Queue<TrackMessage.Post> posts = new ArrayDeque<>();
    List<BeliefMessage> outgoing = new ArrayList<>();
    long backAtTick;
  }

  private final TrackMessage.Seed seed;
  private final TrackHost host;
  private final Nodes nodes;
  private final TrackLinks links;
  private final Queue<TrackMessage> waiting = new ArrayDeque<>();
  private final List<Resident> residents = new ArrayList<>();
  private final Map<Integer, Peer> peers = new HashMap<>();
  private int[] homes = {};
  private int[] locals = {};
  private TrackMessage.@Nullable Feed feed;
  private long tick = -1;
  private int computing;

  public TrackPart(TrackMessage.Seed seed, TrackHost host, Nodes nodes) {
    this.seed = seed;
    this.host = host;
    this.nodes = nodes;
    links = new TrackLinks(seed);
  }

  public void onMessage(TrackMessage message) {
    if (message instanceof TrackMessage.Post post) {
      peer(post.from()).posts.add(post);
    } else if (message instanceof TrackMessage.Gap gap) {
      peer(gap.part()).backAtTick = (long) gap.until() * seed.setup().ticks();
    } else {
      waiting.add(message);
    }
    advance();
  }

  public void onReply(int local, NodeTurn.Reply reply) {
    residents.get(local).reply = reply;
    if (--computing == 0) {
      endTick();
      advance();
    }
  }

  private void advance() {
    while (computing == 0
        && tick != NodeTurn.LAST
        && (!endsStep() || !waiting.isEmpty())
        && hasPosts()) {
      if (!endsStep()) {
        tick++;
      } else if (waiting.remove() instanceof TrackMessage.Feed next) {
        begin(next);
      } else {
        tick = NodeTurn.LAST;
      }
      for (int local = 0; feed != null && local < residents.size(); local++) {
        Resident resident = residents.get(local);
        if (!feed.strikes().absent().get(resident.node)) {
          computing++;
          nodes.deliver(
              local, new NodeTurn(tick, feed.calibration(), resident.feed, resident.mail));
        }
        resident.feed = null;
        resident.mail = new ArrayList<>(resident.mail.size());
      }
      if (computing == 0) {
        endTick();
      }
    }
  }

  private boolean endsStep() {
    return (tick + 1) % seed.setup().ticks() == 0;
  }

  /** Whether every peer has reached this part's tick. It takes their posts as it goes. */
  private boolean hasPosts() {
    for (int part : feed == null ? new int[0] : feed.peers()) {
      Peer peer = peer(part);
      if (tick >= peer.backAtTick && peer.posts.stream().noneMatch(post -> post.tick() >= tick)) {
        return false;
      }
    }
    for (Peer peer : peers.values()) {
      while (!peer.posts.isEmpty() && peer.posts.element().tick() <= tick) {
        peer.posts.remove().messages().forEach(this::arrive);
      }
    }
    return true;
  }

  private void begin(TrackMessage.Feed next) {
    feed = next;
    tick = (long) next.step() * seed.setup().ticks();
    int known = homes.length;
    if (next.homes().length > 0) {
      homes = Arrays.copyOf(homes, known + next.homes().length);
      locals = Arrays.copyOf(locals, homes.length);
    }
    for (int node = known; node < homes.length; node++) {
      homes[node] = next.homes()[node - known];
      if (homes[node] == seed.part()) {
        locals[node] = residents.size();
        residents.add(new Resident(node));
        create(node, next);
      }
    }
    TrackMessage.Strikes strikes = next.strikes();
    strikes.restarted().stream()
        .filter(node -> homes[node] == seed.part())
        .forEach(node -> create(node, next));
    if (!strikes.cut().isEmpty()) {
      links.partition(strikes.cut(), tick, strikes.cutMicros());
    }
    next.nodes().forEach(input -> residents.get(locals[input.node()]).feed = input);
  }

  private void create(int node, TrackMessage.Feed now) {
    nodes.create(locals[node], new TrackNode(seed.setup(), node, now.calibration()));
  }

  private void endTick() {
    List<NodeNews> news = new ArrayList<>();
    Consumer<BeliefMessage> arrive = this::arrive;
    for (Resident resident : residents) {
      NodeTurn.Reply reply = resident.reply;
      resident.reply = null;
      if (reply != null) {
        for (BeliefMessage message : reply.messages()) {
          int home = homes[message.to()];
          links.send(message, home != seed.part() && host.isRemote(home), arrive);
        }
        if (reply.news() != null) {
          news.add(reply.news());
        }
      }
    }
    if (tick == NodeTurn.LAST) {
      report(TrackMessage.Report.FINISHED, news);
      return;
    }
    links.release(tick + 1, arrive);
    for (int part : requireNonNull(feed).peers()) {
      Peer peer = peer(part);
      if (tick >= peer.backAtTick) {
        host.send(part, new TrackMessage.Post(seed.part(), tick, peer.outgoing));
      }
      peer.outgoing = new ArrayList<>();
    }
    if (endsStep()) {
      report(feed.step(), news);
    }
  }

  private void report(int step, List<NodeNews> news) {
    host.report(new TrackMessage.Report(seed.part(), step, news, links.takeCounts()));
  }

  private void arrive(BeliefMessage message) {
    int home = homes[message.to()];
    if (home == seed.part()) {
      residents.get(locals[message.to()]).mail.add(message);
    } else {
      peer(home).outgoing.add(message);
    }
  }

  private Peer peer(int part) {
    return peers.computeIfAbsent(part, unused -> new Peer());
  }
}
