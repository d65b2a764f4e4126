package org.mixloc.runtime.actor;

import com.typesafe.config.Config;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.dispatch.Envelope;
import org.apache.pekko.dispatch.MailboxType;
import org.apache.pekko.dispatch.MessageQueue;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * An unbounded mailbox for an actor that has one sender, and nearly always at most one message. A
 * linked queue would keep the link of each node's last message, which the next finds cold and every
 * collection has to copy. Pekko creates this from its configuration.
 */
public final class NodeMailbox implements MailboxType {
  public NodeMailbox(ActorSystem.Settings settings, Config config) {}

  @Override
  public MessageQueue create(Option<ActorRef> owner, Option<ActorSystem> system) {
    return new Slot();
  }

  static final class Slot implements MessageQueue {
    private volatile @Nullable Envelope first;

    /** Takes every message from the first time that two wait, so that their order holds. */
    private volatile @Nullable Queue<Envelope> later;

    @Override
    public void enqueue(ActorRef receiver, Envelope message) {
      Queue<Envelope> queue = later;
      if (queue == null && first == null) {
        first = message;
        return;
      } else if (queue == null) {
        queue = new ConcurrentLinkedQueue<>();
        later = queue;
      }
      queue.add(message);
    }

    @Override
    public @Nullable Envelope dequeue() {
      // In this order: once the queue is there, nothing more is put in the slot.
      Queue<Envelope> queue = later;
      Envelope message = first;
      if (message != null) {
        first = null;
        return message;
      }
      return queue == null ? null : queue.poll();
    }

    @Override
    public int numberOfMessages() {
      Queue<Envelope> queue = later;
      return (first == null ? 0 : 1) + (queue == null ? 0 : queue.size());
    }

    @Override
    public boolean hasMessages() {
      Queue<Envelope> queue = later;
      return first != null || (queue != null && !queue.isEmpty());
    }

    @Override
    public void cleanUp(ActorRef owner, MessageQueue deadLetters) {
      for (Envelope message = dequeue(); message != null; message = dequeue()) {
        deadLetters.enqueue(owner, message);
      }
    }
  }
}
