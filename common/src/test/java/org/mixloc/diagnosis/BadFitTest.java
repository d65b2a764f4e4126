package org.mixloc.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.files.NetworkReader;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.verdict.Verdict;

/** A node at (3, 2) whose ranges are in feet, with a stand-in for the solver. */
class BadFitTest {
  private static final Point TRUE_PLACE = new Point(3, 2);
  private static final Point FAR_OFF = new Point(-11, -10);

  private Network network;

  @BeforeEach
  void read(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("anchors.csv"), "id,x,y\nA,0,0\nB,10,0\nC,10,8\nD,0,8\n");
    Files.writeString(
        folder.resolve("measurements.csv"), "tag,A,B,C,D\nT,11.83,23.88,30.25,22.01\n");
    network = NetworkReader.read(NetworkFiles.in(folder));
  }

  @Test
  void aMistakeIsNamedIfItsPartFitsWithoutIt() {
    assertThat(explain(part -> solved(part, Verdict.LOCALIZED, TRUE_PLACE)).orElseThrow())
        .contains("in ft");
  }

  @Test
  void aPartThatIsNotHeldFitsAnythingAndProvesNothing() {
    assertThat(explain(part -> solved(part, Verdict.UNPROVEN, TRUE_PLACE))).isEmpty();
  }

  @Test
  void aMistakeThatLeavesTheFitBadIsNotNamed() {
    assertThat(explain(part -> solved(part, Verdict.LOCALIZED, FAR_OFF))).isEmpty();
  }

  @Test
  void aLooseNodeIsNoBadFitAndCostsNoRun() {
    assertThat(
            UsualMistakes.explain(
                network,
                solved(network, Verdict.FREE, null),
                true,
                part -> {
                  throw new AssertionError("solved again");
                }))
        .isEmpty();
  }

  private Optional<String> explain(Function<Network, UsualMistakes.Solved> rerun) {
    return UsualMistakes.explain(network, solved(network, Verdict.LOCALIZED, FAR_OFF), true, rerun);
  }

  private static UsualMistakes.Solved solved(Network part, Verdict verdict, Point place) {
    return new UsualMistakes.Solved(
        node -> part.anchor(node) == null ? verdict : Verdict.ANCHOR,
        node -> part.anchor(node) == null ? place : part.anchor(node));
  }
}
