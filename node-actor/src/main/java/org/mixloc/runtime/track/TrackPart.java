package org.mixloc.runtime.track;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    /** Gives a node its turn. A reply that is not there at once comes to {@link #onReply} later. */
    NodeTurn.@Nullable Reply ask(int local, NodeTurn turn);
  }

  private static final class Resident {
    final int node;

    /** What it reads in this tick, and what comes for the next meanwhile. */
    List<BeliefMessage> due = new ArrayList<>();

    List<BeliefMessage> mail = new ArrayList<>();
    @Nullable NodeFeed feed;
    @Nullable NodeNews news;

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
  private final List<Peer> peers = new ArrayList<>();
  private final Consumer<BeliefMessage> arrival = this::arrive;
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
    take(residents.get(local), reply);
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
      if (feed != null) {
        giveTurns(feed);
      }
      if (computing == 0) {
        endTick();
      }
    }
  }

  private void giveTurns(TrackMessage.Feed now) {
    for (Resident resident : residents) {
      resident.due = resident.mail;
      resident.mail = new ArrayList<>(resident.due.size());
    }
    for (int local = 0; local < residents.size(); local++) {
      Resident resident = residents.get(local);
      if (!now.strikes().absent().get(resident.node)) {
        NodeTurn.Reply reply =
            nodes.ask(local, new NodeTurn(tick, now.calibration(), resident.feed, resident.due));
        if (reply == null) {
          computing++;
        } else {
          take(resident, reply);
        }
      }
      resident.feed = null;
    }
  }

  /**
   * Routes the messages while they are still in the cache. No node minds the order of its senders.
   */
  private void take(Resident resident, NodeTurn.Reply reply) {
    resident.news = reply.news();
    for (BeliefMessage message : reply.messages()) {
      int home = homes[message.to()];
      links.send(message, home != seed.part() && host.isRemote(home), arrival);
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
    for (Peer peer : peers) {
      while (!peer.posts.isEmpty() && peer.posts.element().tick() <= tick) {
        peer.posts.remove().messages().forEach(arrival);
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
    for (Resident resident : residents) {
      if (resident.news != null) {
        news.add(resident.news);
        resident.news = null;
      }
    }
    if (tick == NodeTurn.LAST) {
      report(TrackMessage.Report.FINISHED, news);
      return;
    }
    links.release(tick + 1, arrival);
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
    while (peers.size() <= part) {
      peers.add(new Peer());
    }
    return peers.get(part);
  }
}
