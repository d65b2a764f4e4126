package org.mixloc.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.mixloc.state.AutoStep;

class ScriptTest {
  private static final Step<?, Count> COUNT = (AutoStep.Counting) (node, mail, out) -> true;

  @Test
  void aScriptWaitsAtEachStepAndGoesOnWithItsSum() {
    ScriptCursor<Integer> cursor =
        new ScriptCursor<>(
            Script.ask(COUNT)
                .then(first -> Script.ask(COUNT).map(second -> first.nodes() - second.nodes())));

    cursor.resume(new Count(7));
    assertThat(cursor.step()).isSameAs(COUNT);
    cursor.resume(new Count(2));

    assertThat(cursor.step()).isNull();
    assertThat(cursor.result()).isEqualTo(5);
  }

  @Test
  void nothingHappensBeforeItsTurn() {
    List<String> done = new ArrayList<>();
    ScriptCursor<Nothing> cursor =
        new ScriptCursor<>(
            Script.ask(COUNT).then(() -> Script.when(true, () -> Script.done(done.add("later")))));

    assertThat(done).isEmpty();
    cursor.resume(Count.NONE);
    assertThat(done).containsExactly("later");
  }

  @Test
  void aMillionTurnsOfALoopNeedNoStack() {
    AtomicInteger turns = new AtomicInteger();

    new ScriptCursor<>(Script.repeatWhile(() -> turns.incrementAndGet() < 1_000_000, Script::done));

    assertThat(turns).hasValue(1_000_000);
  }
}
