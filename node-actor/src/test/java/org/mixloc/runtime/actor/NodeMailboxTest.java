package org.mixloc.runtime.actor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.dispatch.Envelope;
import org.apache.pekko.dispatch.MessageQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class NodeMailboxTest {
  private final MessageQueue mailbox = new NodeMailbox.Slot();

  @Test
  void messagesThatWaitTogetherKeepTheirOrder() {
    send(1);
    assertThat(mailbox.dequeue().message()).isEqualTo(1);
    assertThat(mailbox.hasMessages()).isFalse();
    send(2);
    send(3);
    assertThat(mailbox.numberOfMessages()).isEqualTo(2);
    assertThat(mailbox.dequeue().message()).isEqualTo(2);
    send(4);
    assertThat(mailbox.hasMessages()).isTrue();

    MessageQueue deadLetters = new NodeMailbox.Slot();
    mailbox.cleanUp(ActorRef.noSender(), deadLetters);
    assertThat(mailbox.dequeue()).isNull();
    assertThat(List.of(deadLetters.dequeue().message(), deadLetters.dequeue().message()))
        .containsExactly(3, 4);
  }

  @Test
  @Timeout(60)
  void anotherThreadGetsEveryMessageInOrder() {
    List<Integer> sent = IntStream.range(0, 10_000).boxed().toList();
    CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> sent.forEach(this::send));
    List<Object> taken = new ArrayList<>();
    while (!sending.isDone() || mailbox.hasMessages()) {
      Envelope next = mailbox.dequeue();
      if (next != null) {
        taken.add(next.message());
      }
    }
    assertThat(taken).isEqualTo(sent);
  }

  private void send(int message) {
    mailbox.enqueue(ActorRef.noSender(), Envelope.apply(message, ActorRef.noSender()));
  }
}
