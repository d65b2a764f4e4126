package org.mixloc.runtime.link;

import java.util.Arrays;
import java.util.BitSet;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.node.Epoch;

/**
 * Sends what the nodes of a solve's part put out, and sorts what comes for them into rounds.
 *
 * <p>A round may start once the mail of the round before is complete. On sound links each adjacent
 * part marks its last batch. On faulty links a part reports only when all its messages have a
 * receipt, so the coordinator's next order itself says so.
 */
public final class Mailroom {
  private static final double[] NO_WORDS = {};

  /** Takes the states of free-running neighbours. */
  public interface States {
    void put(int link, int version, double[] state);
  }

  private final PartLayout layout;
  private final LinkEnds ends;
  private final Carrier carrier;
  private final States states;
  private final boolean faulty;
  private final boolean limited;
  private final Wire wire;
  private final Resender resender;
  private final RoundMail[] mail = new RoundMail[2];
  private BitSet absent = new BitSet();
  private int round;
  private long runRound;
  private boolean unclosed;

  public Mailroom(PartLayout layout, Faults faults, long seed, Carrier carrier, States states) {
    this.layout = layout;
    this.carrier = carrier;
    this.states = states;
    ends = LinkEnds.of(layout);
    faulty = faults.touchLinks();
    limited = faults.limitRadios();
    wire = new Wire(layout, ends, faults, seed, carrier, this::receive);
    resender = new Resender(wire, faults, layout.links());
  }

  /** Forgets what is under way. */
  public void begin(Epoch epoch) {
    absent = epoch.absent();
    round = 0;
    unclosed = false;
    Arrays.setAll(mail, parity -> new RoundMail(layout, ends));
    wire.begin(epoch.number());
    resender.begin(0);
  }

  /** Whether the mail of the present round is complete. */
  public boolean hasAllMail() {
    return faulty || round == 0 || mailOf(round).closings() == wire.adjacentParts();
  }

  /** Begins a round of the epoch and of the run, and gives the mail of the one before. */
  public RoundMail beginRound(int ofEpoch, long ofRun) {
    round = ofEpoch;
    runRound = ofRun;
    unclosed = !faulty;
    wire.enter(runRound);
    resender.begin(round);
    return mailOf(round - 1);
  }

  /** Closes the round once its messages have left, and says whether all have been delivered. */
  public boolean endRound() {
    if (unclosed && !wire.holdsRound()) {
      unclosed = false;
      wire.close(round);
    }
    return !unclosed && resender.waiting() == 0;
  }

  public void sendRound(int local, Outbox answer) {
    double[] shared = answer.shared();
    if (shared != null && absent.isEmpty() && wire.isIdeal()) {
      wire.sendAll(local, shared, answer.offset(1), round, mailOf(round));
    } else if (answer.hasMessages()) {
      send(local, answer, Purpose.ROUND, round);
    }
  }

  /** Sends an update of a free-running node, which is at its own round of the run. */
  public void sendState(int local, Outbox answer, int version, long ownRound) {
    if (answer.hasMessages()) {
      wire.enter(ownRound);
      send(local, answer, Purpose.STATE, version);
      wire.enter(runRound);
    }
  }

  public void take(Batch batch) {
    batch.forEach(this::receive);
    if (batch.closes() != Batch.OPEN) {
      mailOf(batch.closes()).noteClosing();
    }
  }

  /** Cuts the links between these nodes and the rest for so long. */
  public void partition(BitSet side, long micros) {
    wire.air.faults.partition(side, carrier.nowMicros() + micros);
  }

  /** Lets the messages that are due arrive. */
  public void flush() {
    wire.flush();
  }

  /** Resends what is overdue, and says whether there is still hope of a receipt. */
  public boolean resendOverdue() {
    return resender.resendOverdue(carrier.nowMicros());
  }

  /** How many messages still lack a receipt. */
  public int unanswered() {
    return resender.waiting();
  }

  /** Whether no message is ever late or lost. */
  public boolean isPrompt() {
    return !faulty && !limited;
  }

  public boolean isCarrying() {
    return wire.dueMicros() < Long.MAX_VALUE;
  }

  /** When it may next have to flush or to resend; {@link Long#MAX_VALUE} for never. */
  public long dueMicros() {
    return Math.min(wire.dueMicros(), resender.dueMicros());
  }

  public Counts takeCounts() {
    return wire.air.takeCounts();
  }

  private void send(int local, Outbox answer, Purpose purpose, int version) {
    int first = layout.firstLink()[local];
    wire.gather();
    for (int slot = 0, degree = layout.degree(local); slot < degree; slot++) {
      double[] payload = answer.payload(slot);
      int link = first + slot;
      if (payload != null && !absent.get(layout.neighbour()[link])) {
        int length = answer.length(payload);
        if (faulty && purpose == Purpose.ROUND) {
          resender.send(link, payload, answer.offset(slot), length, carrier.nowMicros());
        } else {
          wire.send(link, purpose, version, payload, answer.offset(slot), length);
        }
      }
    }
    wire.sendGathered();
  }

  private void receive(
      int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    if (purpose == Purpose.STATE) {
      boolean whole = offset == 0 && length == payload.length;
      states.put(
          link, version, whole ? payload : Arrays.copyOfRange(payload, offset, offset + length));
    } else if (purpose == Purpose.RECEIPT) {
      resender.acknowledge(link, version, carrier.nowMicros());
    } else {
      int ofRound = faulty ? resender.roundOf(version) : version;
      if (ofRound < round) {
        return;
      }
      mailOf(ofRound).put(link, payload, offset);
      if (faulty) {
        wire.send(link, Purpose.RECEIPT, version, NO_WORDS, 0, 0);
      }
    }
  }

  private RoundMail mailOf(int ofRound) {
    return mail[ofRound & 1];
  }
}
