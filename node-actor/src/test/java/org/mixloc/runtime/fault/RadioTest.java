package org.mixloc.runtime.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RadioTest {
  /** Sends all that waits, and gives each message with the time at which it has left. */
  private static Map<String, Long> drain(Radio<String> radio) {
    Map<String, Long> left = new LinkedHashMap<>();
    while (radio.isBusy()) {
      long due = radio.dueMicros();
      left.put(radio.take(), due);
    }
    return left;
  }

  private static Radio<String> radio(String terms) {
    return new Radio<>(new LinkFaults(FaultParser.parse(terms), 1));
  }

  @Test
  void aWaitingMessageGivesItsPlaceToANewerOneAndOneOnTheAirDoesNot() {
    Radio<String> radio = radio("bandwidth=8kbit");
    radio.offer("a", "a1", 10, 1, 0);
    radio.offer("a", "a2", 10, 1, 0);
    radio.offer("b", "b1", 20, 1, 0);
    radio.offer("a", "a3", 5, 1, 1);

    assertThat(drain(radio))
        .containsExactly(
            Map.entry("a1", 10_000L), Map.entry("a3", 15_000L), Map.entry("b1", 35_000L));
  }

  @Test
  void sendingPausesWhileTheRadioIsOff() {
    Radio<String> radio = radio("bandwidth=8kbit,duty=0.1:1s");
    radio.offer("a", "long", 250, 1, 50_000);
    radio.offer("b", "short", 10, 1, 50_000);

    assertThat(drain(radio))
        .containsExactly(Map.entry("long", 2_100_000L), Map.entry("short", 3_010_000L));
  }

  @Test
  void aLimitHoldsOnlyInItsWindow() {
    Radio<String> radio = radio("bandwidth=8kbit@5..6");
    IntStream.rangeClosed(4, 7).forEach(round -> radio.offer(round, "r" + round, 1, round, 0));

    assertThat(drain(radio).values()).containsExactly(0L, 1_000L, 2_000L, 2_000L);
  }
}
