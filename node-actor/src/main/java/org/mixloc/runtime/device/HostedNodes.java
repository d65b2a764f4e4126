package org.mixloc.runtime.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mixloc.network.Network;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.runtime.track.GivenPath;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;
import org.mixloc.track.message.NodeFeed;
import org.mixloc.track.message.StartMessage;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackSetup;

/**
 * A device's nodes, with their rows and their mail. An anchor that has no process gets a stand-in
 * here when a start invites it, or when its rows come in.
 */
final class HostedNodes {
  /** A node that the user did not name leaves after so many steps with no rows and no place. */
  private static final int SILENT_STEPS = 600;

  private final class Resident {
    final String id;
    final List<TimedRow> rows = new ArrayList<>();
    final List<Letter> news = new ArrayList<>();
    final List<Letter> urgent = new ArrayList<>();
    NodeRef<NodeTurn, NodeTurn.Reply> node;
    boolean anchor;
    boolean begun;
    boolean behind;
    boolean hasRows;
    long lastUsed = step;

    /** The ticks of this step at which it has answered news. */
    int exchanges;

    Resident(String id) {
      this.id = id;
      node = create();
    }

    boolean wantsSpareTick() {
      return begun && (behind || (!news.isEmpty() && exchanges < setup.ticks() - 2));
    }

    void restart() {
      node.stop();
      node = create();
      begun = false;
      behind = false;
      news.clear();
      urgent.clear();
    }

    private NodeRef<NodeTurn, NodeTurn.Reply> create() {
      return host.run(new TrackNode(setup, id, settings.still().contains(id)));
    }
  }

  private final DeviceSettings settings;
  private final DeviceHost host;
  private final AnchorBook anchors;
  private final Consumer<Letter> post;
  private final Map<String, Resident> residents = new TreeMap<>(Network.idOrder());
  private TrackSetup setup;
  private long step;

  /** Every letter of its nodes goes to {@code post}. */
  HostedNodes(DeviceSettings settings, DeviceHost host, AnchorBook anchors, Consumer<Letter> post) {
    this.settings = settings;
    this.host = host;
    this.anchors = anchors;
    this.post = post;
    setup = settings.setup();
    settings.ids().forEach(id -> residents.put(id, new Resident(id)));
  }

  TrackSetup setup() {
    return setup;
  }

  /** The ids that other devices are to find here. */
  List<String> ids() {
    return settings.ids().isEmpty()
        ? residents.values().stream().filter(node -> node.hasRows).map(node -> node.id).toList()
        : settings.ids();
  }

  /** Whether a node is here in its own right, and not only as a stand-in for a start. */
  boolean hosts(String id) {
    Resident node = residents.get(id);
    return node != null && (node.hasRows || settings.ids().contains(id));
  }

  /** Hands a row to the node that measured it, and says whether that may be hosted here. */
  boolean feed(TimedRow row) {
    String id = row.parties().get(0).id();
    if (!settings.ids().isEmpty() && !settings.ids().contains(id) && anchors.pathOf(id) == null) {
      return false;
    }
    Resident node = residents.computeIfAbsent(id, Resident::new);
    node.rows.add(row);
    node.hasRows = true;
    node.lastUsed = row.step();
    return true;
  }

  /** Puts a letter in its node's mailbox, if that is here or is an anchor that it invites. */
  void deliver(Letter letter) {
    Resident node = residents.get(letter.to());
    if (node == null
        && letter.content() instanceof StartMessage.Invite
        && anchors.pathOf(letter.to()) != null) {
      node = residents.computeIfAbsent(letter.to(), Resident::new);
    }
    if (node != null) {
      (letter.content() instanceof News ? node.news : node.urgent).add(letter);
      node.lastUsed = Math.max(node.lastUsed, step);
    }
  }

  void begin(long next) {
    step = next;
    List.copyOf(residents.values()).forEach(this::begin);
  }

  /** Gives the bulletins, which come at a step's last tick. */
  List<Bulletin> tick(int tick) {
    boolean last = tick == setup.ticks() - 1;
    List<Resident> nodes = residents.values().stream().filter(node -> node.begun).toList();
    List<List<Letter>> mail = nodes.stream().map(node -> taken(node.news)).toList();
    List<Bulletin> bulletins = new ArrayList<>();
    for (int index = 0; index < nodes.size(); index++) {
      Resident node = nodes.get(index);
      if (last || node.behind || !mail.get(index).isEmpty()) {
        node.exchanges += last ? 0 : 1;
        Optional<Bulletin> bulletin = ask(node, new NodeTurn.Tick(tick, mail.get(index)));
        bulletin
            .filter(it -> !Double.isNaN(it.acceleration()))
            .ifPresent(it -> node.lastUsed = step);
        bulletin.or(() -> last ? ofMovingAnchor(node) : Optional.empty()).ifPresent(bulletins::add);
      }
      if (last && step - node.lastUsed > SILENT_STEPS && !settings.ids().contains(node.id)) {
        node.node.stop();
        residents.remove(node.id);
      }
    }
    return bulletins;
  }

  /**
   * Whether some node has use for a tick between two steps: to catch up after a start, or for news
   * that came late. With that it trades as many beliefs in a step as if all had been prompt.
   */
  boolean wantSpareTick() {
    return residents.values().stream().anyMatch(Resident::wantsSpareTick);
  }

  void spareTick() {
    for (Resident node : List.copyOf(residents.values())) {
      if (node.wantsSpareTick()) {
        node.exchanges++;
        ask(node, new NodeTurn.Tick(setup.ticks() - 2, taken(node.news)));
      }
    }
  }

  boolean hasUrgent() {
    return residents.values().stream().anyMatch(node -> !node.urgent.isEmpty());
  }

  /** Lets each node read the messages of starts that are waiting for it. */
  void readUrgent() {
    for (Resident node : List.copyOf(residents.values())) {
      if (!node.urgent.isEmpty()) {
        if (!node.begun) {
          begin(node);
        }
        ask(node, new NodeTurn.Urgent(taken(node.urgent)));
      }
    }
  }

  /** Gives all that the nodes still hold, and has them begin anew at a step, with this set-up. */
  List<Bulletin> restart(TrackSetup next, long at) {
    List<Bulletin> bulletins = new ArrayList<>();
    for (Resident node : List.copyOf(residents.values())) {
      if (node.begun && !node.anchor) {
        ask(node, new NodeTurn.End()).ifPresent(bulletins::add);
      }
    }
    setup = next;
    step = at;
    for (Resident node : residents.values()) {
      node.restart();
      node.rows.removeIf(row -> Math.abs(row.step() - at) > TrackNode.LATEST_STEPS);
      node.lastUsed = at;
    }
    return bulletins;
  }

  private void begin(Resident node) {
    GivenPath path = anchors.pathOf(node.id);
    if (node.begun && node.anchor && path == null) {
      node.restart();
    }
    List<TimedRow> due = new ArrayList<>();
    node.rows.removeIf(row -> row.step() <= step && due.add(row));
    NodeFeed feed =
        new NodeFeed(
            due,
            path == null ? null : path.belief(step, setup.seconds()),
            node.begun ? null : settings.guesses().get(node.id));
    node.anchor = path != null;
    node.begun = true;
    node.exchanges = 0;
    ask(node, new NodeTurn.Begin(step, feed, taken(node.news)));
  }

  /** A process has to outlive whatever a peer sends, so a node that fails on it begins anew. */
  private Optional<Bulletin> ask(Resident node, NodeTurn turn) {
    NodeTurn.Reply reply;
    try {
      reply = node.node.ask(turn);
    } catch (RuntimeException failure) {
      host.warn(
          "'%s' failed, perhaps on a damaged message, and begins anew (%s)"
              .formatted(node.id, failure));
      node.restart();
      return Optional.empty();
    }
    node.behind = reply.behind();
    reply.letters().forEach(post);
    return Optional.ofNullable(reply.bulletin());
  }

  private Optional<Bulletin> ofMovingAnchor(Resident node) {
    return Optional.ofNullable(anchors.pathOf(node.id))
        .filter(path -> path.moves() && hosts(node.id))
        .map(path -> path.bulletin(node.id, step, setup.seconds()));
  }

  private static List<Letter> taken(List<Letter> mailbox) {
    List<Letter> letters = List.copyOf(mailbox);
    mailbox.clear();
    return letters;
  }
}
