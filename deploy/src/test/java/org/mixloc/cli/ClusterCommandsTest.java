package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.ParseResult;

class ClusterCommandsTest {
  private static final Pattern ARGUMENTS =
      Pattern.compile("(?m)^ *(?:command|args): \\[\"(.*)\"\\]$");

  @ParameterizedTest
  @CsvSource({"compose.yaml, 2", "kubernetes/coordinator.yaml, 1", "kubernetes/workers.yaml, 1"})
  void theContainersRunCommandsThatExistAndUseTls(String file, int commands) throws IOException {
    String text = Files.readString(Path.of(System.getProperty("mixloc.root"), "deploy", file));
    List<ParseResult> parsed =
        ARGUMENTS
            .matcher(text)
            .results()
            .map(found -> Main.commandLine().parseArgs(found.group(1).split("\", \"")))
            .toList();
    assertThat(parsed)
        .hasSize(commands)
        .allMatch(command -> command.subcommand().hasMatchedOption("--tls"));
  }

  @ParameterizedTest
  @CsvSource({
    "solve net --listen 7355, need --workers",
    "solve net --workers 0, 1 or more",
    "solve net --workers 1 --jvms 2, neither --jvms",
    "solve net --workers 1 --bind 0.0.0.0, --insecure",
    "solve net --jvms 1000, from 1 to 64",
    "worker --join localhost, add its port",
    "worker --join 7355 --measurements absent.csv, absent.csv",
    "certificates --out unmade --hosts head:7355, with no port"
  })
  void aMistakeGetsItsCure(String command, String cure) {
    Invocation run = Invocation.of((Object[]) command.split(" "));
    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains(cure);
  }
}
