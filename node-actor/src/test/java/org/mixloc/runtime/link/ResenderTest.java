package org.mixloc.runtime.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.runtime.fault.Faults;

/** One link to another part, on which the test plays the far end. */
class ResenderTest implements Carrier {
  private static final double[] WORDS = {1};

  private final Faults faults = FaultParser.parse("duplicate=1e-12");
  private final PartLayout layout =
      new PartLayout(
          0, new int[] {0}, new int[] {0, 1}, new int[] {1}, new int[] {1}, new int[] {0});
  private final Wire wire =
      new Wire(
          layout,
          LinkEnds.of(layout),
          faults,
          1,
          this,
          (link, purpose, version, payload, offset, length) -> {});
  private final Resender resender = new Resender(wire, faults, 1);
  private final List<Integer> versions = new ArrayList<>();
  private long now;

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 9})
  void aReceiptForAnyCopyMeasuresThatCopysTrip(int copy) {
    start(1);
    while (versions.size() < 10) {
      resend();
    }
    now += 1_000;
    long trip = now - copy * faults.tickMicros();
    resender.acknowledge(0, versions.get(copy), now);

    start(2);

    assertThat(resender.dueMicros() - now)
        .isEqualTo(trip + Math.max(Faults.MIN_RETRY_MICROS, 2 * trip));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, (1 << 19) - 1, (1 << 20) - 1, Integer.MAX_VALUE - 1})
  void aLateReceiptDoesNotAnswerTheNextRound(int round) {
    start(round);
    start(round + 1);

    resender.acknowledge(0, versions.get(0), now);
    assertThat(resender.roundOf(versions.get(0))).isEqualTo(round);
    assertThat(resender.waiting()).isOne();

    resender.acknowledge(0, versions.get(1), now);
    assertThat(resender.waiting()).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1_000_000})
  void aSlowLinkGetsAsManyTriesAsAQuickOne(long tripMicros) {
    start(1);
    now += tripMicros;
    resender.acknowledge(0, versions.remove(0), now);
    start(2);

    while (resend()) {
      assertThat(versions).hasSizeLessThan(2_010);
    }

    assertThat(versions).hasSizeGreaterThan(1_990);
  }

  @Override
  public void send(int part, Mail mail) {
    ((Batch) mail)
        .forEach((link, purpose, version, payload, offset, length) -> versions.add(version));
  }

  @Override
  public boolean isRemote(int part) {
    return false;
  }

  @Override
  public long nowMicros() {
    return now;
  }

  private void start(int round) {
    resender.begin(round);
    resender.send(0, WORDS, 0, 1, now);
    wire.flush();
  }

  private boolean resend() {
    now = resender.dueMicros();
    boolean hope = resender.resendOverdue(now);
    wire.flush();
    return hope;
  }
}
