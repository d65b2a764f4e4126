package org.mixloc.api;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mixloc.engine.Waiting;
import org.mixloc.engine.cluster.member.ClusterFailure;
import org.mixloc.network.Network;
import org.mixloc.run.Launch;
import org.mixloc.run.RunReport;

/** A run on a thread of its own, whose reports and failures come out in the API's types. */
final class StartedRun implements Run {
  private final Launch launch;
  private final CompletableFuture<Result> result = new CompletableFuture<>();

  private StartedRun(Launch launch) {
    this.launch = launch;
  }

  /** Checks the options on the caller's thread, then does the work on another. */
  static Run start(
      Network network,
      SolveOptions options,
      Consumer<Progress> listener,
      Function<Launch, RunReport> work) {
    StartedRun run =
        new StartedRun(
            new Launch(
                network,
                options.settings(),
                snapshot -> listener.accept(RunProgress.of(snapshot))));
    new Thread(() -> run.complete(work, options), "mixloc-coordinator").start();
    return run;
  }

  @Override
  public void cancel() {
    launch.cancel();
  }

  @Override
  public CompletionStage<Result> completion() {
    return result.minimalCompletionStage();
  }

  @Override
  public Result await() {
    return Waiting.join(result);
  }

  private void complete(Function<Launch, RunReport> work, SolveOptions options) {
    try {
      result.complete(RunResult.of(work.apply(launch), options));
    } catch (ClusterFailure failure) {
      result.completeExceptionally(ClusterException.of(failure));
    } catch (RuntimeException | Error failure) {
      result.completeExceptionally(failure);
    }
  }
}
