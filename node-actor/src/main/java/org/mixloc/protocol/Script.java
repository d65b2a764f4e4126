package org.mixloc.protocol;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The coordinator's half of a method: steps, and what to do with their sums. A script is a value
 * and holds no thread, so the scripts of any number of islands can share each round. It has no
 * effect until a {@link ScriptCursor} runs it; whatever has one belongs in a {@link #then}.
 *
 * @param <T> its result
 */
public sealed interface Script<T> {
  /** A script that has ended. */
  record Done<T>(T result) implements Script<T> {}

  /** One round. */
  record Ask<S extends Reduction<S>>(Step<?, S> step) implements Script<S> {}

  /** One script, then another that depends on its result. */
  record Sequence<A, T>(Script<A> first, Function<A, Script<T>> rest) implements Script<T> {}

  static <T> Script<T> done(T result) {
    return new Done<>(result);
  }

  static Script<Nothing> done() {
    return done(Nothing.NOTHING);
  }

  /** Has the nodes take a step, and gives their sum. */
  static <S extends Reduction<S>> Script<S> ask(Step<?, S> step) {
    return new Ask<>(step);
  }

  /** A script that is put together only when its turn has come. */
  static <T> Script<T> defer(Supplier<Script<T>> script) {
    return done().then(script);
  }

  /** Runs a script only if the condition holds. */
  static Script<Nothing> when(boolean condition, Supplier<? extends Script<?>> script) {
    return condition ? defer(() -> script.get().discard()) : done();
  }

  /** Runs a script again and again, for as long as the condition holds before it. */
  static Script<Nothing> repeatWhile(
      BooleanSupplier condition, Supplier<? extends Script<?>> body) {
    return defer(
        () ->
            condition.getAsBoolean()
                ? body.get().then(() -> repeatWhile(condition, body))
                : done());
  }

  /** Repeats a step until it counts no node. */
  static Script<Nothing> exhaust(Step<?, Count> step) {
    return ask(step).then(count -> count.nodes() > 0 ? exhaust(step) : done());
  }

  default <U> Script<U> then(Function<T, Script<U>> rest) {
    return new Sequence<>(this, rest);
  }

  default <U> Script<U> then(Supplier<Script<U>> rest) {
    return then(unused -> rest.get());
  }

  default <S extends Reduction<S>> Script<S> thenAsk(Step<?, S> step) {
    return then(unused -> ask(step));
  }

  default <U> Script<U> map(Function<T, U> change) {
    return then(result -> done(change.apply(result)));
  }

  /** Hands the result to an action, and passes it on. */
  default Script<T> peek(Consumer<T> action) {
    return map(
        result -> {
          action.accept(result);
          return result;
        });
  }

  default Script<Nothing> discard() {
    return then(unused -> done());
  }
}
