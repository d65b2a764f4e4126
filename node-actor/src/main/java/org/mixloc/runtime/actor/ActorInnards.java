package org.mixloc.runtime.actor;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.pekko.actor.Actor;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.dispatch.MessageQueue;

/**
 * Finds the objects of Pekko's own that a message passes on its way into an actor. Pekko does not
 * show them, so they are known by their types. A version that keeps them otherwise gives fewer.
 */
final class ActorInnards {
  private static final List<Class<?>> PASSED =
      List.of(
          Runnable.class, // The mailbox.
          MessageQueue.class,
          scala.collection.immutable.List.class, // The behaviours.
          Actor.class);

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            Arrays.stream(owner.getDeclaredFields())
                .filter(
                    field -> PASSED.stream().anyMatch(it -> it.isAssignableFrom(field.getType())))
                .filter(Field::trySetAccessible)
                .forEach(fields::add);
          }
          return fields;
        }
      };

  private ActorInnards() {}

  static List<Object> of(ActorContext<?> context) {
    List<Object> found = new ArrayList<>(List.of(Adapter.toClassic(context)));
    addHeldBy(found.get(0), found);
    for (int at = 1, end = found.size(); at < end; at++) {
      if (found.get(at) instanceof Runnable mailbox) {
        addHeldBy(mailbox, found);
      }
    }
    return found;
  }

  private static void addHeldBy(Object holder, List<Object> found) {
    for (Field field : FIELDS.get(holder.getClass())) {
      try {
        Object held = field.get(holder);
        if (held != null) {
          found.add(held);
        }
      } catch (IllegalAccessException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
  }
}
