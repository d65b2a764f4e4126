package org.mixloc.state;

import java.util.List;
import java.util.function.Function;

/** The key to a stage's working memory on a node, which is made when it is first asked for. */
public final class Workspace<T> {
  private static final List<Workspace<?>> ALL = new java.util.concurrent.CopyOnWriteArrayList<>();

  final int index;
  final boolean untilShown;
  final Function<NodeState, T> create;

  private Workspace(int index, boolean untilShown, Function<NodeState, T> create) {
    this.index = index;
    this.untilShown = untilShown;
    this.create = create;
  }

  /** One that stays until it is dropped. */
  public static <T> Workspace<T> lasting(Function<NodeState, T> create) {
    return register(false, create);
  }

  /** One that follows from the neighbours' beacons, so that {@link Show} drops it. */
  public static <T> Workspace<T> untilShown(Function<NodeState, T> create) {
    return register(true, create);
  }

  static Workspace<?> at(int index) {
    return ALL.get(index);
  }

  static int count() {
    return ALL.size();
  }

  private static synchronized <T> Workspace<T> register(
      boolean untilShown, Function<NodeState, T> create) {
    Workspace<T> key = new Workspace<>(ALL.size(), untilShown, create);
    ALL.add(key);
    return key;
  }
}
