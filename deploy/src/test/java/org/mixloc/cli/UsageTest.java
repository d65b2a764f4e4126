package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slove net | unknown command 'slove' (did you mean solve",
        "solve net --methd law | unknown option '--methd' (did you mean",
        "solve net --method fast | --method is 'fast', but must be one of auto, law, sequential",
        "solve net --jvms two | --jvms is 'two', but must be a whole number",
        "solve net --jvms 0 | the number of JVMs is 0",
        "solve net --timeout soon | 'soon' is not a time such as",
        "solve net --timeout 0s | must be positive",
        "solve net --faults los=0.1 | there is no fault 'los'",
        "solve net --faults absent.txt | absent.txt",
        "solve net --out | --out",
        "solve net other | one argument too many: 'other'",
        "sweep | FILE"
      })
  void aMistakeGetsOneLineAndExitTwo(String words, String expected) {
    Invocation run = Invocation.of((Object[]) words.split(" "));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .startsWith("mixloc: ")
        .contains(expected);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void everyCommandsHelpHasAnExampleOfIt() {
    Set<String> commands = new HashSet<>(Main.commandLine().getSubcommands().keySet());
    commands.remove("help");

    assertThat(commands).contains("solve", "sweep", "generate");
    for (String command : commands) {
      Invocation help = Invocation.of(command, "--help");
      assertThat(help.code()).isZero();
      assertThat(help.out()).containsPattern("(?s)Examples?:.*mixloc " + command);
    }
  }

  @Test
  void bashCompletesCommandsOptionsAndValues(@TempDir Path folder) throws Exception {
    Path script =
        Files.writeString(folder.resolve("completion"), Invocation.of("completion").out());

    assertThat(complete(script, "so")).isEqualTo("solve");
    assertThat(complete(script, "solve --ti")).isEqualTo("--timeout");
    assertThat(complete(script, "solve --method se")).isEqualTo("sequential");
  }

  @Test
  void timesHaveUnitsOrAreSeconds() {
    assertThat(Stream.of("250ms", "90", "1.5m", "2h").map(Durations::parse))
        .containsExactly(
            Duration.ofMillis(250),
            Duration.ofSeconds(90),
            Duration.ofSeconds(90),
            Duration.ofHours(2));
  }

  @Test
  void aShellReadsBackTheRepeatedCommandWordForWord() throws Exception {
    List<String> words =
        List.of("solve", "my net", "it's", "$(date)", "a;b", "*", "~", "", "loss=0.1,die=0.1@20");

    String printed = bash("mixloc() { printf '<%s>' \"$@\"; }; " + ShellWords.command(words));

    assertThat(printed).isEqualTo("<" + String.join("><", words) + ">");
  }

  @Test
  void exhaustedMemoryIsExplainedInALine() {
    StringWriter err = new StringWriter();

    int code =
        Failures.explain(new CompletionException(new OutOfMemoryError()), new PrintWriter(err));

    assertThat(code).isEqualTo(2);
    assertThat(err.toString().lines()).singleElement().asString().contains("out of memory", "-Xmx");
  }

  @Test
  void onlyATerminalGetsAStatusLineAndNoTextSteersIt() {
    StringWriter piped = new StringWriter();
    StringWriter live = new StringWriter();
    for (StringWriter err : List.of(piped, live)) {
      Terminal terminal =
          new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), err == live);
      terminal.status("round 1");
      terminal.warn("id \033[2J");
    }

    assertThat(piped.toString().strip()).isEqualTo("warning: id ?[2J");
    assertThat(live.toString()).containsSubsequence("round 1", "\r\033[K", "warning: id ?[2J");
  }

  private static String complete(Path script, String typed) throws Exception {
    return bash(
        ("source '%s'; COMP_LINE='mixloc %s'; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                + " _complete_mixloc; echo \"${COMPREPLY[@]}\"")
            .formatted(script, typed));
  }

  private static String bash(String commands) throws Exception {
    Process shell = new ProcessBuilder("bash", "-c", commands).start();
    return shell.inputReader().lines().collect(Collectors.joining("\n"));
  }
}
