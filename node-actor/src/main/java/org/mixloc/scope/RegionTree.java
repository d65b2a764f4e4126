package org.mixloc.scope;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * A node's place in a region: a connected set of members, with a spanning tree. A sum climbs the
 * tree, and the root's decision comes down it, in every region at once. Nodes up to two links away
 * hang on as leaves, because their rows feel what the members do.
 */
public final class RegionTree {
  private static final Workspace<RegionTree> KEY =
      Workspace.lasting(node -> new RegionTree(node.setup().degree()));

  private enum Level {
    MEMBER,
    BESIDE,
    OUTER,
    APART
  }

  /**
   * A region goes by its lowest member's number. A leaf that {@code merges} joins the regions
   * beside it.
   */
  private record Label(Level level, int region, boolean merges) {}

  /**
   * Takes the lowest label that is heard, and the sender as parent. Labels only fall: no cycles.
   */
  record Link() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return of(node).link(mail, out);
    }
  }

  /** Passes on what has come from below. */
  record Climb() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return of(node).climb(mail, out);
    }
  }

  /** Passes on the parent's decision. */
  record Descend() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return of(node).descend(mail, out);
    }
  }

  private final BitSet memberSlots = new BitSet();
  private final double[] @Nullable [] below;
  private Label label = new Label(Level.APART, Integer.MAX_VALUE, false);
  private int parent = -1;
  private Reduction<?> own = Nothing.NOTHING;
  private Map<Integer, ? extends Reduction<?>> handed = Map.of();
  private double @Nullable [] decision;

  private RegionTree(int degree) {
    below = new double[degree][];
  }

  /**
   * After a step in which the nodes {@link #form} regions: has them {@link #contribute} in the
   * first step given, and their roots {@link #decide} in the second.
   */
  public static Script<Nothing> consult(Step<?, Nothing> contribute, Step<?, Nothing> decide) {
    return Script.exhaust(new Link())
        .thenAsk(contribute)
        .then(() -> Script.exhaust(new Climb()))
        .thenAsk(decide)
        .then(() -> Script.exhaust(new Descend()));
  }

  public static RegionTree of(NodeState node) {
    return node.get(KEY);
  }

  /** Starts new regions. A node's rows merge regions if they tie its neighbours together. */
  public static void form(NodeState node, boolean member, boolean merges, Outbox out) {
    node.drop(KEY);
    RegionTree tree = of(node);
    tree.label =
        member
            ? new Label(Level.MEMBER, node.setup().self(), merges)
            : new Label(Level.APART, Integer.MAX_VALUE, merges);
    if (member) {
      out.broadcast(WordCodec.encode(tree.label));
    }
  }

  public boolean isMember() {
    return label.level() == Level.MEMBER;
  }

  public boolean isMember(int slot) {
    return memberSlots.get(slot);
  }

  public boolean isMemberOrBeside() {
    return label.level().compareTo(Level.BESIDE) <= 0;
  }

  /** Whether the node is a member or a leaf. */
  public boolean isAttached() {
    return label.level() != Level.APART;
  }

  /** Whether no neighbour is a member. */
  public boolean isAlone() {
    return memberSlots.isEmpty();
  }

  public boolean isRoot() {
    return isMember() && parent < 0;
  }

  /** Adds to the node's own region, and by slot to the regions of neighbours that are members. */
  public <S extends Reduction<S>> void contribute(
      S toOwn, Map<Integer, S> toNeighbours, Outbox out) {
    own = toOwn;
    handed = toNeighbours;
    send(out);
  }

  /** At a root, the region's sum. */
  public <S extends Reduction<S>> S total(Class<S> type) {
    return type.cast(total());
  }

  /** At a root, sends a record down to the whole region. */
  public void decide(Record ruling, Outbox out) {
    pass(WordCodec.encode(ruling), out);
  }

  /** The decision of the node's region, if it is in one that has made any. */
  public <D extends Record> Optional<D> decision(Class<D> type) {
    return Optional.ofNullable(decision).map(words -> WordCodec.decode(type, words));
  }

  private boolean link(Inbox mail, Outbox out) {
    boolean changed = false;
    for (int slot = 0; slot < below.length; slot++) {
      double[] words = mail.from(slot);
      if (words == null) {
        continue;
      }
      Label heard = WordCodec.decode(Label.class, words);
      boolean fromMember = heard.level() == Level.MEMBER;
      memberSlots.set(slot, fromMember);
      if (heard.region() < label.region() && (fromMember || (isMember() && heard.merges()))) {
        label = new Label(isMember() ? Level.MEMBER : Level.BESIDE, heard.region(), label.merges());
        parent = slot;
        changed = true;
      } else if (!isAttached()) {
        label = new Label(Level.OUTER, label.region(), label.merges());
        parent = slot;
      }
    }
    if (changed) {
      out.broadcast(WordCodec.encode(label));
    }
    return changed;
  }

  private boolean climb(Inbox mail, Outbox out) {
    boolean changed = false;
    for (int slot = 0; slot < below.length; slot++) {
      double[] words = mail.from(slot);
      if (words != null && !Arrays.equals(words, below[slot])) {
        below[slot] = words;
        changed = true;
      }
    }
    if (changed && parent >= 0) {
      send(out);
    }
    return changed && parent >= 0;
  }

  private boolean descend(Inbox mail, Outbox out) {
    double[] words = parent < 0 || label.level() == Level.OUTER ? null : mail.from(parent);
    if (words != null) {
      pass(words, out);
    }
    return words != null;
  }

  private void pass(double[] words, Outbox out) {
    decision = words;
    out.broadcast(words);
  }

  private Reduction<?> total() {
    Reduction<?> total = own;
    for (double[] words : below) {
      if (words != null) {
        total = Reduction.add(total, (Reduction<?>) WordCodec.decode(own.getClass(), words));
      }
    }
    return total;
  }

  private void send(Outbox out) {
    double[] @Nullable [] messages = new double[below.length][];
    handed.forEach((slot, sum) -> messages[slot] = WordCodec.encode(sum));
    if (parent >= 0) {
      Reduction<?> extra = handed.get(parent);
      messages[parent] = WordCodec.encode(extra == null ? total() : Reduction.add(total(), extra));
    }
    out.address(messages);
  }
}
