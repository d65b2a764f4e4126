package org.mixloc.scope;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.ScriptCursor;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.SumsByKey;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * Copies of one node that work side by side, each under a label. A copy hears only the neighbours'
 * copies with its label, and all that a node's copies send to one neighbour is one message.
 */
public final class Forks {
  private static final Workspace<Forks> KEY = Workspace.lasting(node -> new Forks());

  /** Before each copy's words in a message stand its label and their number. */
  private static final int HEADER = 2;

  /** Each copy takes the step of its label, if that has one. The labels are in rising order. */
  record Together(double[] labels, List<Step<?, ?>> steps) implements AutoStep<SumsByKey> {
    @Override
    public SumsByKey take(NodeState node, Inbox mail, Outbox out) {
      return node.get(KEY).take(this, mail, out);
    }

    @Override
    public SumsByKey none() {
      return SumsByKey.NONE;
    }
  }

  private int[] labels = {};
  private List<NodeState> copies = List.of();
  private boolean[] awake = {};

  private Forks() {}

  /** Copies the node once for each of these labels. Each copy draws random numbers of its own. */
  public static void open(NodeState node, int[] labels, int salt) {
    Forks forks = node.get(KEY);
    double[] saved = node.save();
    forks.labels = IntStream.of(labels).sorted().toArray();
    forks.awake = new boolean[labels.length];
    forks.copies = new ArrayList<>();
    for (int label : forks.labels) {
      NodeState copy =
          new NodeState(node.setup().withSeed(Mixer.mix(node.setup().seed(), salt, label)));
      copy.load(saved);
      forks.copies.add(copy);
    }
  }

  /** The node's copies by label, in rising order. */
  public static SortedMap<Integer, NodeState> of(NodeState node) {
    Forks forks = node.get(KEY);
    SortedMap<Integer, NodeState> copies = new TreeMap<>();
    IntStream.range(0, forks.labels.length)
        .forEach(copy -> copies.put(forks.labels[copy], forks.copies.get(copy)));
    return copies;
  }

  /** The same, which the node then forgets. */
  public static SortedMap<Integer, NodeState> close(NodeState node) {
    SortedMap<Integer, NodeState> copies = of(node);
    node.drop(KEY);
    return copies;
  }

  /**
   * Runs one script on the copies of each label, all in the same rounds, and gives their results.
   */
  public static <T> Script<List<T>> run(double[] labels, List<Script<T>> scripts) {
    return Script.defer(() -> advance(labels, scripts.stream().map(ScriptCursor::new).toList()));
  }

  private static <T> Script<List<T>> advance(double[] labels, List<ScriptCursor<T>> cursors) {
    int[] running =
        IntStream.range(0, labels.length)
            .filter(rank -> cursors.get(rank).step() != null)
            .toArray();
    if (running.length == 0) {
      return Script.done(cursors.stream().map(ScriptCursor::result).toList());
    }
    Together round =
        new Together(
            IntStream.of(running).mapToDouble(rank -> labels[rank]).toArray(),
            IntStream.of(running)
                .<Step<?, ?>>mapToObj(rank -> requireNonNull(cursors.get(rank).step()))
                .toList());
    return Script.ask(round)
        .then(
            sums -> {
              for (int at = 0; at < running.length; at++) {
                cursors
                    .get(running[at])
                    .resume(sums.find(round.labels[at]).orElseGet(round.steps.get(at)::none));
              }
              return advance(labels, cursors);
            });
  }

  @SuppressWarnings("unchecked") // Only the steps of auto are run on copies.
  private SumsByKey take(Together round, Inbox mail, Outbox out) {
    int degree = mail.degree();
    double[] @Nullable [] heard = unpack(mail);
    int[] noOffsets = new int[heard.length];
    double[] taken = new double[labels.length];
    List<Reduction<?>> sums = new ArrayList<>(labels.length);
    List<Outbox> answers = new ArrayList<>(labels.length);
    boolean sending = false;
    boolean uniform = true;
    for (int copy = 0; copy < labels.length; copy++) {
      int rank = Arrays.binarySearch(round.labels, labels[copy]);
      if (rank >= 0 && (awake[copy] || !(round.steps.get(rank) instanceof Step.Awake))) {
        Outbox answer = new Outbox();
        Inbox inbox = new Inbox(heard, noOffsets, copy * degree, degree);
        taken[sums.size()] = labels[copy];
        sums.add(
            ((Step<NodeState, ?>) round.steps.get(rank)).take(copies.get(copy), inbox, answer));
        answers.add(answer);
        awake[copy] = answer.isAwake();
        sending |= answer.hasMessages();
        uniform &= answer.isUniform();
      }
    }
    if (sending && uniform) {
      out.broadcast(requireNonNull(pack(taken, answers, 0)));
    } else if (sending) {
      double[] @Nullable [] messages = new double[degree][];
      for (int slot = 0; slot < degree; slot++) {
        messages[slot] = pack(taken, answers, slot);
      }
      out.address(messages);
    }
    return sums.isEmpty() ? SumsByKey.NONE : new SumsByKey(Arrays.copyOf(taken, sums.size()), sums);
  }

  /** The mail by copy and then by slot. It wakes the copies that have any. */
  private double[] @Nullable [] unpack(Inbox mail) {
    double[] @Nullable [] heard = new double[labels.length * mail.degree()][];
    for (int slot = 0; slot < mail.degree(); slot++) {
      double[] words = mail.from(slot);
      for (int at = 0, copy = 0; words != null && at < words.length && copy < labels.length; ) {
        int end = at + HEADER + (int) words[at + 1];
        int order = labels[copy] - (int) words[at];
        if (order == 0) {
          heard[copy * mail.degree() + slot] = Arrays.copyOfRange(words, at + HEADER, end);
          awake[copy] = true;
        }
        at = order >= 0 ? end : at;
        copy += order <= 0 ? 1 : 0;
      }
    }
    return heard;
  }

  private static double @Nullable [] pack(double[] labels, List<Outbox> answers, int slot) {
    int size = 0;
    for (int copy = 0; copy < answers.size(); copy++) {
      double[] payload = answers.get(copy).payload(slot);
      size += payload == null ? 0 : HEADER + answers.get(copy).length(payload);
    }
    double[] words = new double[size];
    for (int copy = 0, at = 0; at < size; copy++) {
      Outbox answer = answers.get(copy);
      double[] payload = answer.payload(slot);
      if (payload != null) {
        words[at] = labels[copy];
        words[at + 1] = answer.length(payload);
        System.arraycopy(payload, answer.offset(slot), words, at + HEADER, answer.length(payload));
        at += HEADER + answer.length(payload);
      }
    }
    return size == 0 ? null : words;
  }
}
