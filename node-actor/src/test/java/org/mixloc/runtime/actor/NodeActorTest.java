package org.mixloc.runtime.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.mixloc.runtime.node.NodeRef;

class NodeActorTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  private final NodeRef<String, Integer> node =
      new NodeActor<>("node 7", Integer::valueOf, KIT::spawn);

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
}
