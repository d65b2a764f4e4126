package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.ActorSelection;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Engine;
import org.mixloc.api.LocalSystem;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.Run;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.network.Network;

class SharedSystemTest {
  private static final SolveOptions ACTORS = Runs.SIM.withEngine(Engine.ACTORS);

  private final Network first = Runs.network("seed=1");
  private final Network second = Runs.network("seed=2 dimension=2");

  @Test
  void twoRunsAtOnceOnOneLocalSystemGiveTheirOwnAnswers() {
    try (LocalSystem system = LocalSystem.open()) {
      Run one = system.start(first, ACTORS, progress -> {});
      Run other = system.start(second, ACTORS, progress -> {});

      assertThat(Runs.answer(one.await())).isEqualTo(Runs.answer(Mixloc.solve(first, ACTORS)));
      assertThat(Runs.answer(other.await())).isEqualTo(Runs.answer(Mixloc.solve(second, ACTORS)));
    }
  }

  @Test
  void theCallersSystemOutlivesItsRuns() {
    ActorTestKit kit = ActorTestKit.create();
    try {
      Runs.assertAllLocalized(Mixloc.start(first, ACTORS, progress -> {}, kit.system()).await());
      Runs.assertAllLocalized(Mixloc.start(second, ACTORS, progress -> {}, kit.system()).await());
    } finally {
      kit.shutdownTestKit();
    }
  }

  @Test
  void closingTheSystemInterruptsItsRun() {
    LocalSystem system = LocalSystem.open();
    CompletableFuture<Void> underWay = new CompletableFuture<>();
    // The halves hear nothing more of each other, so the run cannot end before the system does.
    Run run =
        system.start(
            first, ACTORS.withFaults("partition=0.5:1000s@2"), progress -> underWay.complete(null));

    underWay.join();
    system.close();

    assertThat(run.await().stop()).isEqualTo(Stop.INTERRUPTED);
  }

  @Test
  void aSmallBoundedDefaultMailboxLosesNothing() {
    String bounded =
        """
        small { mailbox-type = org.apache.pekko.dispatch.NonBlockingBoundedMailbox, mailbox-capacity = 4 }
        pekko.actor.typed.default-mailbox = ${small}
        """;

    Runs.assertAllLocalized(solveOnSystemWith(bounded));
  }

  @Test
  void aPartThatDiesInSetUpEndsTheRunWithItsCause() {
    assertThatThrownBy(
            () -> solveOnSystemWith("mixloc.node-dispatcher.executor = no.such.Executor"))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("the actor of part 0 failed", "no.such.Executor");
  }

  @Test
  void aNodeThatIsStoppedFromOutsideEndsTheRunWithThatCause() {
    ActorTestKit kit = ActorTestKit.create();
    try {
      ActorSelection node =
          Adapter.toClassic(kit.system()).actorSelection("/system/mixloc-*/part-0/$a");
      Run run =
          Mixloc.start(
              first, ACTORS, progress -> node.tell(PoisonPill.getInstance(), null), kit.system());

      assertThatThrownBy(run::await).hasMessage("the actor of node 0 stopped");
    } finally {
      kit.shutdownTestKit();
    }
  }

  @Test
  void aSystemStartsFromAThreadWhoseClassLoaderCannotSeeMixloc() {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    try (LocalSystem system = LocalSystem.open()) {
      Runs.assertAllLocalized(system.start(first, ACTORS, progress -> {}).await());
      Runs.assertAllLocalized(Mixloc.solve(first, ACTORS));
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  private Result solveOnSystemWith(String settings) {
    ActorTestKit kit = ActorTestKit.create(ConfigFactory.parseString(settings).resolve());
    try {
      return Mixloc.start(first, ACTORS, progress -> {}, kit.system()).await();
    } finally {
      kit.shutdownTestKit();
    }
  }
}
