package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckAndGenerateTest {
  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  /** Runs a command that ends with the test's folder. */
  private int run(String words) {
    out.getBuffer().setLength(0);
    String[] arguments =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(folder.toString()))
            .toArray(String[]::new);
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(arguments);
  }

  @Test
  void checkExitsWithZeroOnlyWhenEveryNodeCanBeLocalized() {
    assertThat(run("generate --nodes 20 --kinds distance --placement floor --out")).isZero();
    assertThat(run("check")).isEqualTo(3);
    assertThat(out.toString()).startsWith("15 of 15 free nodes cannot be localized");
    assertThat(run("check --side above --json")).isZero();
    assertThat(out.toString().replaceAll("\\s", ""))
        .startsWith("{\"format\":1,\"localizable\":true")
        .contains("\"theorem_1\":false", "\"cramer_rao\":{\"rms\":0.");
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void generateKeepsANetworkThatIsThereUnlessForced() throws IOException {
    Path survey = Files.writeString(folder.resolve("measurements.csv"), "mine");
    assertThat(run("generate --nodes 20 --out")).isEqualTo(2);
    assertThat(survey).hasContent("mine");
    assertThat(run("generate --nodes 20 --force --out")).isZero();
    assertThat(survey).content().startsWith("from,to");
  }

  @Test
  void badInputIsOneLineAndExitTwo() throws IOException {
    Files.writeString(folder.resolve("anchors.csv"), "id,x,y\nA,0,0\n");
    Files.writeString(folder.resolve("measurements.csv"), "from,to,distance\nP,A,far\n");
    assertThat(run("check")).isEqualTo(2);
    assertThat(err.toString().lines())
        .singleElement()
        .asString()
        .contains("measurements.csv line 2", "'far'", "give a finite number");
  }
}
