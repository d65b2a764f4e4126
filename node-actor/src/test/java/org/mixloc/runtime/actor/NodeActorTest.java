package org.mixloc.runtime.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.mixloc.runtime.node.NodeRef;

class NodeActorTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  private final NodeRef.Restartable<String, Integer> node =
      new NodeActor<>("node 7", NodeActorTest::adder, true, KIT::spawn);

  @AfterAll
  static void shutDown() {
    KIT.shutdownTestKit();
  }

  @Test
  void throwsABugToWhoeverAsksAndGoesOnAnswering() {
    assertThatThrownBy(() -> node.ask("many")).hasCauseInstanceOf(NumberFormatException.class);
    assertThat(node.ask("12")).isEqualTo(12);
  }

  @Test
  void oneThatHasStoppedSaysSoInsteadOfFallingSilent() {
    node.stop();
    assertThatThrownBy(() -> node.ask("12")).hasMessage("the actor of node 7 stopped");
  }

  @Test
  void itsSupervisorRestartsItWithNothingOfWhatItHad() {
    node.ask("12");
    assertThat(node.ask("1")).isEqualTo(13);
    node.restart();
    assertThat(node.ask("1")).isEqualTo(1);
  }

  private static Function<String, Integer> adder() {
    AtomicInteger total = new AtomicInteger();
    return number -> total.addAndGet(Integer.parseInt(number));
  }
}
