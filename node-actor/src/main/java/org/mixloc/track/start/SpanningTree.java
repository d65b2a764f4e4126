package org.mixloc.track.start;

import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.track.message.StartMessage;
import org.mixloc.track.message.Wave;

/** One node's part in a wave of the echo algorithm, which spans the group with a tree. */
final class SpanningTree {
  final Wave wave;
  final @Nullable String parent;

  /** Those that it is linked to in the group. */
  final NavigableSet<String> neighbours = new TreeSet<>();

  /** Each with its echo, once that has come. */
  final NavigableMap<String, StartMessage.@Nullable Echo> children = new TreeMap<>();

  private final Set<String> awaited = new TreeSet<>();
  private final Enrolment own;
  private final BiConsumer<String, StartMessage> post;
  private boolean echoed;

  /** Joins a wave at this node's invitation, or with none begins it. */
  SpanningTree(
      Wave wave, @Nullable String parent, Enrolment own, BiConsumer<String, StartMessage> post) {
    this.wave = wave;
    this.parent = parent;
    this.own = own;
    this.post = post;
    if (parent != null) {
      neighbours.add(parent);
      post.accept(parent, new StartMessage.Reply(wave, StartMessage.Role.CHILD));
    }
    if (own.place() == null) {
      own.partners().stream().filter(id -> !id.equals(parent)).forEach(awaited::add);
      awaited.forEach(id -> post.accept(id, new StartMessage.Invite(wave)));
    }
  }

  /** Whether that node has been, or will be, drawn into this wave by this one. */
  boolean reaches(String id) {
    return awaited.contains(id) || neighbours.contains(id);
  }

  void onInvite(String from) {
    neighbours.add(from);
    post.accept(from, new StartMessage.Reply(wave, StartMessage.Role.PEER));
  }

  void onReply(String from, StartMessage.Role role) {
    if (awaited.remove(from) && role != StartMessage.Role.ABSENT) {
      neighbours.add(from);
      if (role == StartMessage.Role.CHILD) {
        children.put(from, null);
      }
    }
  }

  /** An echo may overtake its reply. */
  void onEcho(String from, StartMessage.Echo echo) {
    onReply(from, StartMessage.Role.CHILD);
    if (children.containsKey(from)) {
      children.put(from, echo);
    }
  }

  /** Goes on without those that have not answered. */
  void stopWaiting() {
    awaited.clear();
  }

  /** Its echo, once only, as soon as all below have given theirs; else null. */
  StartMessage.@Nullable Echo takeEcho() {
    if (echoed || !awaited.isEmpty() || children.containsValue(null)) {
      return null;
    }
    echoed = true;
    int size = 1;
    int free = own.place() == null ? 1 : 0;
    Point place = own.place();
    for (StartMessage.Echo echo : children.values()) {
      size += Objects.requireNonNull(echo).size();
      free += echo.free();
      place = place == null ? echo.place() : place;
    }
    return new StartMessage.Echo(wave, size, free, place);
  }
}
