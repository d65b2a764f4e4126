package org.mixloc.checkpoint;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.scope.Bookmark;

/**
 * Each island as it was at its last milestone. Bookmarks and words hold only for the same nodes and
 * rows; positions outlast any change, as guesses.
 */
public final class Savepoint {
  private final @Nullable SavedNode[] nodes;
  private final Map<Integer, Bookmark> bookmarks = new TreeMap<>();
  private BitSet absent = new BitSet();
  private String heldRows = "";
  private long round;

  /** Nothing is saved yet of a network of this size. */
  public Savepoint(int size) {
    nodes = new SavedNode[size];
  }

  /**
   * Says which nodes take no part from now on, and which rows the workers hold. If that is a
   * change, only the positions stay.
   */
  public void enter(BitSet nowAbsent, String nowHeld) {
    if (!nowAbsent.equals(absent) || !nowHeld.equals(heldRows)) {
      bookmarks.clear();
      for (int node = 0; node < nodes.length; node++) {
        nodes[node] = SavedNode.guess(node, position(node));
      }
    }
    absent = (BitSet) nowAbsent.clone();
    heldRows = nowHeld;
  }

  /** Takes some islands' bookmarks, with all their nodes, at this round of the run. */
  public void add(long atRound, Map<Integer, Bookmark> reached, List<SavedNode> saved) {
    round = atRound;
    bookmarks.putAll(reached);
    saved.forEach(one -> nodes[one.node()] = one);
  }

  /** The round of the latest milestone. */
  public long round() {
    return round;
  }

  /** The bookmarks, by island. */
  public Map<Integer, Bookmark> bookmarks() {
    return Collections.unmodifiableMap(bookmarks);
  }

  public @Nullable SavedNode node(int node) {
    return nodes[node];
  }

  public @Nullable Point position(int node) {
    SavedNode saved = nodes[node];
    Point position = saved == null ? null : saved.position();
    return position != null && position.isFinite() ? position : null;
  }

  int size() {
    return nodes.length;
  }

  BitSet absent() {
    return absent;
  }

  String heldRows() {
    return heldRows;
  }
}
