package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.Run;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.checkpoint.NetworkDigest;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.plan.RunSettings;

class CheckpointTest {
  private static final Network NETWORK = Runs.network("nodes=36 wild=0.02 sigma=false");

  /** A network, and a checkpoint of it in format 1. Neither may ever be made again. */
  private static final Path STORED = Path.of("src/test/resources/checkpoint-1");

  @TempDir Path scratch;
  private Path folder;
  private Path file;
  private SolveOptions options;

  @BeforeEach
  void nameTheFolder() {
    folder = scratch.resolve("saved");
    file = folder.resolve("checkpoint.bin");
    options = Runs.SIM.withCheckpoint(folder);
  }

  @Test
  void aRunThatIsStoppedInEveryStageEndsAsAnUnbrokenOne() {
    Result unbroken = Mixloc.solve(NETWORK, Runs.SIM);
    long reached = 0;
    for (String phase : List.of("polish", "sigma", "audit")) {
      Result stopped = solveUntil(NETWORK, options, progress -> progress.phase().equals(phase));
      assertThat(stopped.stop()).isEqualTo(Stop.INTERRUPTED);
      assertThat(stopped.resumedFromRound().orElse(0)).isEqualTo(reached);
      reached = stopped.rounds() - 1;
    }

    Result resumed = Mixloc.solve(NETWORK, options.withEngine(Engine.ACTORS));

    assertThat(resumed.resumedFromRound()).hasValue(reached);
    assertThat(Runs.answer(resumed)).isEqualTo(Runs.answer(unbroken));
    assertThat(resumed.outliers()).isNotEmpty().isEqualTo(unbroken.outliers());
    assertThat(resumed.estimatedNoise()).isEqualTo(unbroken.estimatedNoise());
    assertThat(resumed.traffic().sent()).isLessThan(unbroken.traffic().sent() / 2);
  }

  @Test
  void theLawGoesOnFromItsEstimates() {
    Network network = Runs.network("nodes=24 noise=0 placement=corners");
    SolveOptions law = options.withMethod(Method.LAW);
    Result unbroken = Mixloc.solve(network, Runs.SIM.withMethod(Method.LAW));
    // A fault is told of at once, where mere progress is told by the clock.
    solveUntil(
        network,
        law.withFaults("restart=0.01@" + unbroken.rounds() / 2),
        progress -> !progress.events().isEmpty());

    Result resumed = Mixloc.solve(network, law);

    Runs.assertExact(resumed);
    assertThat(resumed.resumedFromRound().orElseThrow()).isGreaterThan(unbroken.rounds() / 3);
    assertThat(resumed.rounds()).isLessThan(unbroken.rounds() * 5 / 4);
  }

  @Test
  void faultsThatStruckBeforeTheCheckpointDoNotStrikeAgain() {
    SolveOptions faulty = options.withFaults("die=0.1@5,join=0.1@9");
    Result first = Mixloc.solve(NETWORK, faulty);

    Result again = Mixloc.solve(NETWORK, faulty);

    assertThat(Runs.answer(again)).isEqualTo(Runs.answer(first));
    assertThat(again.rounds()).isEqualTo(first.rounds());
    assertThat(again.faults()).isEqualTo(first.faults());
  }

  @Test
  void aCheckpointOfAnEarlierReleaseOpensAndGivesTheAnswer() throws IOException {
    Network network = Mixloc.read(NetworkFiles.in(STORED));
    Files.copy(
        STORED.resolve("checkpoint.bin"), Files.createDirectory(folder).resolve("checkpoint.bin"));

    Result resumed = Mixloc.solve(network, options);

    assertThat(resumed.resumedFromRound()).hasValue(132);
    assertThat(resumed.history().get(0).placed()).isEqualTo(network.size());
    Runs.assertAllLocalized(resumed);
    Runs.assertAgree(resumed, Mixloc.solve(network, Runs.SIM), "");
  }

  @Test
  void anotherRunsCheckpointIsRefusedAndKept() throws IOException {
    Mixloc.solve(NETWORK, options);
    byte[] before = Files.readAllBytes(file);

    assertRefused(NETWORK, options.withSeed(2), "--seed 1, not --method auto --seed 2");
    assertRefused(NETWORK, options.withAnchorFree(true), "--anchor-free");
    assertRefused(NETWORK, options.withMethod(Method.LAW), "--method law");
    assertRefused(NETWORK, options.withSide(Side.ABOVE), "--side above");
    assertRefused(
        Runs.network("nodes=36 wild=0.02 sigma=false noise=0.011"),
        options,
        "other anchors or measurements");
    assertRefused(NETWORK.withHeight(1), options, "other anchors or measurements");
    assertRefused(
        NETWORK.withGuesses(Map.of("n1", Point.ZERO)), options, "other anchors or measurements");
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aRowsSetUpAndCovarianceArePartOfTheNetwork() {
    assertThat(
            Stream.of(
                    "axes=own",
                    "axes=level",
                    "axes=world",
                    "setups=2",
                    "masts=1e-30",
                    "elongation=1.000000001")
                .map(
                    setting ->
                        Runs.network("nodes=4 anchors=1 kinds=position frames=aligned " + setting))
                .map(NetworkDigest::of))
        .doesNotHaveDuplicates();
  }

  @Test
  void damageAnywhereIsRefused() throws IOException {
    Mixloc.solve(NETWORK, options);
    byte[] whole = Files.readAllBytes(file);

    for (int at = 0; at < whole.length; at += at < 40 ? 3 : 401) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 4;
      Files.write(file, flipped);
      assertRefused(NETWORK, options, "is damaged");
      Files.write(file, Arrays.copyOf(whole, at));
      assertRefused(NETWORK, options, "is damaged");
    }
  }

  @Test
  void aLaterFormatIsNamed() throws IOException {
    Mixloc.solve(NETWORK, options);
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(file)).putInt("mixloc checkpoint\n".length(), 99);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.array(), 0, bytes.limit() - 4);
    Files.write(file, bytes.putInt(bytes.limit() - 4, (int) checksum.getValue()).array());

    assertRefused(NETWORK, options, "has format 99, and so needs a later mixloc");
  }

  @Test
  void aHalfWrittenDraftIsClearedAwayAndOtherFilesStay() throws IOException {
    Files.writeString(
        Files.createDirectory(folder).resolve(".checkpoint.bin.1.part"), "mixloc check");
    Path notes = Files.writeString(folder.resolve("notes.part"), "mine");

    assertThat(Mixloc.solve(NETWORK, options).resumedFromRound()).isEmpty();
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactlyInAnyOrder(file, notes);
    }
  }

  @Test
  void aFolderThatCannotBeWrittenIsAnErrorAtFirstAndAWarningLater() throws IOException {
    Files.writeString(folder, "a file");
    assertRefused(NETWORK, options, "it is a file, not a folder");
    Files.delete(folder);

    Result result = Mixloc.start(NETWORK, options, progress -> folder.toFile().delete()).await();

    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(result.warnings())
        .filteredOn(warning -> warning.contains("could not be written"))
        .hasSize(1);
  }

  /**
   * A checkpoint must not be taken for one of other input. See what the two classes say of
   * additions.
   */
  @Test
  void whateverDecidesTheAnswerIsInChoicesOrInTheDigest() {
    assertThat(fields(RunSettings.class))
        .as("a setting that decides the answer belongs in RunSettings.choices")
        .containsExactlyInAnyOrder(
            "protocol",
            "seed",
            "auto",
            "anchorFree",
            "simulated",
            "jvms",
            "faults",
            "timeout",
            "checkpoint",
            "study");
    assertThat(fields(Readings.class))
        .as("what a row holds belongs in NetworkDigest")
        .containsExactlyInAnyOrder(
            "kinds", "targets", "secondTargets", "sigmas", "values", "stride", "lines", "details");
  }

  private static Stream<String> fields(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .map(Field::getName);
  }

  private static void assertRefused(Network network, SolveOptions given, String why) {
    assertThatThrownBy(() -> Mixloc.solve(network, given))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("saved", why);
  }

  private static Result solveUntil(
      Network network, SolveOptions given, Predicate<Progress> enough) {
    CompletableFuture<Run> run = new CompletableFuture<>();
    run.complete(
        Mixloc.start(
            network,
            given,
            progress -> {
              if (enough.test(progress)) {
                run.join().cancel();
              }
            }));
    return run.join().await();
  }
}
