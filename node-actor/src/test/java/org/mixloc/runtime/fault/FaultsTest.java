package org.mixloc.runtime.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.network.InputException;

class FaultsTest {
  private static final int MESSAGES = 50_000;

  @Test
  void readsEveryTermOfTheShortForm() {
    Faults faults =
        FaultParser.parse(
            "loss=0.2, Delay = 1ms..20ms,duplicate=0.05,restart=0.05@20,kill-jvm=1@7,"
                + "burst=0.1:8,tail=2ms,slow=0.1:1s,churn=0.05:1s,switch=0.3:100ms,partition=0.5:2s@3,die=0.1@9,join=0.2@1,"
                + "cut=a/b@30..40,bandwidth=250kbit,broadcast,duty=0.1:1s,uplink=20ms,clock=0.2:500ms");

    assertThat(Fault.values()).allMatch(faults::includes);
    assertThat(faults.of(Fault.DELAY).get(0).amount()).isEqualTo(20_000);
    assertThat(faults.events().stream().map(Faults.Term::round))
        .containsExactly(1L, 3L, 7L, 9L, 20L);
  }

  @Test
  void aShareMayBeAPercentage() {
    Faults faults = FaultParser.parse("loss=30%,restart=5%@2");

    assertThat(faults.of(Fault.LOSS).get(0).size()).isEqualTo(0.3);
    assertThat(faults.events().get(0).size()).isEqualTo(0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "los=0.2|no fault 'los'",
        "loss=20|from 0 to 1",
        "loss=NaN|malformed",
        "loss|no value",
        "delay=20|needs a unit",
        "delay=9ms..1ms|backwards",
        "restart=0.1|lacks '@'",
        "loss=0.1,loss=0.2|twice",
        "kill-jvm=0@3|at least one",
        "switch=0.1:0ms|zero",
        "bandwidth=250|needs a unit",
        "broadcast=yes|takes no value",
        "duty=0:1s|never on",
        "cut=n3@2..5|two ids",
        "loss=0.1@9..2|backwards",
        "die=0.1@2..5|not in a window",
        "churn=0.1:1s@2..5|whole run"
      })
  void aMistypedFaultIsAnErrorThatSaysWhy(String text, String why) {
    assertThatThrownBy(() -> FaultParser.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(why);
  }

  @Test
  void aFileHoldsTermsAndCommentsAndItsErrorsNameTheLine(@TempDir Path folder) throws IOException {
    Path good =
        Files.writeString(folder.resolve("good"), "# bad radio\nloss = 0.3\r\n\ndelay=5ms # far\n");
    Path bad = Files.writeString(folder.resolve("bad"), "loss=0.3\ndelay=soon\n");

    assertThat(FaultParser.shortForm(good)).isEqualTo("loss = 0.3,delay=5ms");
    assertThatThrownBy(() -> FaultParser.shortForm(folder.resolve("absent")))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> FaultParser.shortForm(bad))
        .hasMessageContaining("bad:2: fault 'delay=soon'");
  }

  @Test
  void lossesComeAtTheirRateAndBurstsInRunsOfTheirLength() {
    long[] independent = fates("loss=0.3", 1);
    long[] bursty = fates("burst=0.3:10", 1);

    assertThat(lostShare(independent)).isCloseTo(0.3, within(0.01));
    assertThat(lostShare(bursty)).isCloseTo(0.3, within(0.03));
    assertThat(meanRun(independent)).isCloseTo(1 / 0.7, within(0.05));
    assertThat(meanRun(bursty)).isCloseTo(10, within(1.0));
    assertThat(lostShare(fates("switch=0.4:20ms", 1))).isCloseTo(0.4, within(0.04));
  }

  @Test
  void delaysFillTheirRangeAndTheTailHasItsMedian() {
    long[] ranged = LongStream.of(fates("delay=1ms..20ms", 1)).sorted().toArray();
    long[] tailed = LongStream.of(fates("tail=5ms", 1)).sorted().toArray();

    assertThat(ranged[0]).isBetween(1_000L, 1_100L);
    assertThat(ranged[MESSAGES - 1]).isBetween(19_900L, 20_000L);
    assertThat(tailed[MESSAGES / 2]).isBetween(4_800L, 5_200L);
    assertThat(tailed[MESSAGES - 1]).isGreaterThan(500_000);
  }

  @Test
  void aWindowHoldsBothItsEndsAndATermWithOneMayRepeat() {
    long[] fates = fates("loss=1@2..4,loss=1@7..7", 1);

    assertThat(IntStream.range(0, MESSAGES).filter(round -> fates[round] == LinkFaults.LOST))
        .containsExactly(2, 3, 4, 7);
  }

  @Test
  void idsKeepTheirCaseAndMayHoldTheSignsOfTheShortForm() {
    List<String> ids = List.of("AB:01", "a/b", "c@d");
    Faults faults = FaultParser.parse("slow=node:AB:01:5ms,cut=a/b/c@d@1..2,die=node:c@d@3");

    assertThat(faults.among(ids::indexOf).terms().stream().map(Faults.Term::nodes))
        .containsExactly(List.of(0), List.of(1, 2), List.of(2));
    assertThatThrownBy(() -> FaultParser.parse("die=node:ab:01@3").among(ids::indexOf))
        .hasMessageContaining("names 'ab:01', and the network has no such node");
  }

  @Test
  void theSeedDecidesEveryFate() {
    String faults = "loss=0.2,delay=1ms..9ms";

    assertThat(fates(faults, 1)).isEqualTo(fates(faults, 1)).isNotEqualTo(fates(faults, 2));
  }

  private static long[] fates(String faults, long seed) {
    LinkFaults link = new LinkFaults(FaultParser.parse(faults), seed);
    return LongStream.range(0, MESSAGES)
        .map(message -> link.delay(0, 3, 4, 1_000 * message, message, 0))
        .toArray();
  }

  private static double lostShare(long[] fates) {
    return LongStream.of(fates).filter(fate -> fate == LinkFaults.LOST).count() / (double) MESSAGES;
  }

  private static double meanRun(long[] fates) {
    long runs =
        IntStream.range(1, MESSAGES).filter(at -> fates[at] < 0 && fates[at - 1] >= 0).count();
    return lostShare(fates) * MESSAGES / runs;
  }
}
