package org.mixloc.runtime.actor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Premises;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.Node;
import org.mixloc.runtime.node.Request;
import org.mixloc.state.Show;

class NodeActorTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  private final TestProbe<PartActor.Message> part = KIT.createTestProbe();
  private final Epoch epoch = new Epoch(1, new BitSet());
  private final Inbox empty = new Inbox(new double[2][], new int[2], 0, 2);

  @AfterAll
  static void shutDown() {
    KIT.shutdownTestKit();
  }

  @Test
  void answersAnEnvelopeWithItsMessages() {
    spawn().tell(new Envelope(epoch, 1, new Show(), empty));

    PartActor.Answered answered = part.expectMessageClass(PartActor.Answered.class);

    assertThat(answered.local()).isEqualTo(7);
    assertThat(answered.answer().payload(1)).startsWith(1, 2, 3);
  }

  @Test
  void reportsABugInsteadOfFallingSilent() {
    spawn().tell(new Envelope(epoch, 1, null, empty));

    assertThat(part.expectMessageClass(PartActor.NodeFailed.class).failure())
        .isInstanceOf(NullPointerException.class);
  }

  private ActorRef<Request> spawn() {
    Readings.Builder rows = new Readings.Builder();
    rows.addValue(Kind.DISTANCE, 9, Readings.NO_TARGET, 12.5, Double.NaN, 2);
    Node node =
        new Node(
            new NodeSetup(
                4, new int[] {2, 9}, rows.build(), new Point(1, 2, 3), 3, 1, Premises.NONE));
    return KIT.spawn(new NodeActor(node, 7, part.getRef(), new Tray()));
  }
}
