package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.runtime.node.Request;
import org.mixloc.runtime.node.SavedNode;

/** The nodes of a solve's part. It hands them their envelopes, saves them, and brings them back. */
final class PartNodes {
  /** The logs of all parts together take at most this share of a JVM's heap. */
  private static final double HEAP_SHARE = 0.25;

  private final Answers answers;
  private final int[] numbers;
  private final List<NodeRef.Restartable<Request, Object>> nodes = new ArrayList<>();
  private Epoch epoch = Epoch.NONE;
  private MailLog log = new MailLog();

  PartNodes(PartSeed seed, PartDriver driver, Answers answers) {

    this.answers = answers;
    numbers = seed.layout().nodes();
    IntStream.range(0, numbers.length)
        .forEach(local -> nodes.add(driver.start(numbers[local], () -> seed.node(local))));
  }

  void begin(Epoch next) {
    epoch = next;
    log = new MailLog();
  }

  Outbox ask(int local, Envelope envelope) {
    log.add(local, envelope);
    return (Outbox) nodes.get(local).ask(envelope);
  }

  /** Logs the mail of those of the run's nodes that are here. */
  void expose(BitSet exposed) {
    BitSet locals = new BitSet();
    among(exposed).forEach(locals::set);
    double share = HEAP_SHARE * locals.cardinality() / Math.max(1, exposed.cardinality());
    log.keep(locals, (long) (share * (double) Runtime.getRuntime().maxMemory()));
  }

  /** Has nodes go on from what was saved of them. They come in the part's order. */
  void load(List<SavedNode> all) {
    int local = 0;
    for (SavedNode one : all) {
      while (numbers[local] != one.node()) {
        local++;
      }
      answers.noteEstimate(local, one.position());
      goOnFrom(local, one);
    }
  }

  /** What the nodes of the order's islands save. */
  List<SavedNode> save(Order.Save order) {
    List<SavedNode> all = new ArrayList<>();
    for (int local = 0; local < numbers.length; local++) {
      if (answers.islandOf(local) >= 0 && order.islands().get(answers.islandOf(local))) {
        SavedNode saved = (SavedNode) nodes.get(local).ask(new Request.Save());
        all.add(saved);
        if (order.afresh()) {
          goOnFrom(local, saved);
        } else {
          log.noteSaved(local, saved, false);
        }
      }
    }
    return all;
  }

  /** Lets the fault strike, and says whether a node that came back could not catch up. */
  boolean crash(Order.Crash order) {
    boolean behind = false;
    for (int local : among(order.nodes()).toArray()) {
      if (order.forGood()) {
        nodes.get(local).stop();
      } else {
        nodes.get(local).restart();
      }
      Request.Recover recovery = order.forGood() ? null : log.recovery(local, epoch);
      if (recovery != null) {
        nodes.get(local).ask(recovery);
      } else {
        answers.forget(local);
        behind |= !order.forGood();
      }
    }
    return behind;
  }

  private IntStream among(BitSet wanted) {
    return IntStream.range(0, numbers.length).filter(local -> wanted.get(numbers[local]));
  }

  private void goOnFrom(int local, SavedNode from) {
    log.noteSaved(local, from, true);
    nodes.get(local).ask(new Request.Recover(epoch, from, List.of()));
  }
}
