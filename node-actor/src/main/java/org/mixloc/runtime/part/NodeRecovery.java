package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.Request;
import org.mixloc.runtime.node.SavedNode;

/** Saves a part's nodes, and brings them back, for one epoch. */
final class NodeRecovery {
  /** The logs of all parts together take at most this share of a JVM's heap. */
  private static final double HEAP_SHARE = 0.25;

  private final int[] nodes;
  private final Epoch epoch;
  private final PartDriver driver;
  private final Answers answers;
  private final MailLog log = new MailLog();
  private final List<SavedNode> saved = new ArrayList<>();
  private Order.@Nullable Save saving;
  private int awaited;

  NodeRecovery(int[] nodes, Epoch epoch, PartDriver driver, Answers answers) {
    this.nodes = nodes;
    this.epoch = epoch;
    this.driver = driver;
    this.answers = answers;
  }

  /** Logs the mail of those of the run's nodes that are here. */
  void expose(BitSet exposed) {
    BitSet locals = new BitSet();
    IntStream.range(0, nodes.length)
        .filter(local -> exposed.get(nodes[local]))
        .forEach(locals::set);
    double share = HEAP_SHARE * locals.cardinality() / Math.max(1, exposed.cardinality());
    log.keep(locals, (long) (share * (double) Runtime.getRuntime().maxMemory()));
  }

  void noteDelivery(int local, Envelope envelope) {
    log.add(local, envelope);
  }

  /** Has nodes go on from what was saved of them. They come in the part's order. */
  void load(List<SavedNode> all) {
    int local = 0;
    for (SavedNode one : all) {
      while (nodes[local] != one.node()) {
        local++;
      }
      answers.noteEstimate(local, one.position());
      goOnFrom(local, one);
    }
  }

  /** Asks the nodes of the order's islands what they save. */
  void beginSaving(Order.Save order) {
    saving = order;
    Request.Save request = new Request.Save(order.number());
    for (int local = 0; local < nodes.length; local++) {
      if (answers.islandOf(local) >= 0 && order.islands().get(answers.islandOf(local))) {
        awaited++;
        driver.save(local, request);
      }
    }
  }

  /** Takes a node's answer, and says whether it was the last. */
  boolean noteSaved(int local, int order, SavedNode answer) {
    if (saving == null || saving.number() != order) {
      return false;
    }
    saved.add(answer);
    if (saving.afresh()) {
      goOnFrom(local, answer);
    } else {
      log.noteSaved(local, answer, false);
    }
    return --awaited == 0;
  }

  boolean isSaving() {
    return awaited > 0;
  }

  /** What the nodes have saved since the last call. */
  List<SavedNode> takeSaved() {
    List<SavedNode> all = List.copyOf(saved);
    saved.clear();
    return all;
  }

  /** Lets the fault strike, and says whether a node that came back could not catch up. */
  boolean crash(Order.Crash order) {
    boolean behind = false;
    for (int local = 0; local < nodes.length; local++) {
      if (order.nodes().get(nodes[local])) {
        driver.crash(local, order.forGood());
        Request.Recover recovery = order.forGood() ? null : log.recovery(local, epoch);
        if (recovery != null) {
          driver.recover(local, recovery);
        } else {
          answers.forget(local);
          behind |= !order.forGood();
        }
      }
    }
    return behind;
  }

  private void goOnFrom(int local, SavedNode from) {
    log.noteSaved(local, from, true);
    driver.recover(local, new Request.Recover(epoch, from, List.of()));
  }
}
