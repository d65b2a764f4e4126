package org.mixloc.protocol;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a script from one round to the next. Its loops need no room on the thread's stack. */
public final class ScriptCursor<T> {
  private final Deque<Function<Object, Script<?>>> pending = new ArrayDeque<>();
  private Script<?> current;

  /** Runs the script up to its first step. */
  public ScriptCursor(Script<T> script) {
    current = settle(script);
  }

  /** The step that the script waits on; null once it has ended. */
  public @Nullable Step<?, ?> step() {
    return current instanceof Script.Ask<?> ask ? ask.step() : null;
  }

  /** Goes on with the sum of that step, up to the next. */
  public void resume(Reduction<?> sum) {
    current = settle(Script.done(sum));
  }

  /** The result of a script that has ended. */
  @SuppressWarnings("unchecked")
  public T result() {
    return ((Script.Done<T>) current).result();
  }

  @SuppressWarnings("unchecked") // Each function gets the result of the script that it followed.
  private Script<?> settle(Script<?> start) {
    Script<?> script = start;
    while (true) {
      if (script instanceof Script.Sequence<?, ?> sequence) {
        pending.push((Function<Object, Script<?>>) (Function<?, ?>) sequence.rest());
        script = sequence.first();
      } else if (script instanceof Script.Done<?> done && !pending.isEmpty()) {
        script = pending.pop().apply(done.result());
      } else {
        return script;
      }
    }
  }
}
