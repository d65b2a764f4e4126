package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.Side;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Status;

/**
 * Networks that are kept outside the project, with their best RMSE; skipped where they are absent.
 */
class AcceptanceCasesTest {
  private static final Path CASES =
      Path.of(System.getProperty("mixloc.root"), "..", "shared", "cases");

  @ParameterizedTest
  @CsvSource({
    "lattice-27, LAW, 23, 4e-5",
    "exact-64, LAW, 56, 3e-6",
    "exact-huddle-125, SEQUENTIAL, 119, 4e-6",
    "real-trilateration, LAW, 5, 0.13",
    "lattice-27, AUTO, 23, 4e-5",
    "exact-plane-49, AUTO, 45, 6e-6",
    "mixed-125, AUTO, 117, 0.0384",
    "huddle-512, AUTO, 506, 0.27",
    "corridor-270, AUTO, 262, 0.134",
    "sparse-512, AUTO, 477, 0.0739",
    "blocked-343, AUTO, 320, 0.0681",
    "flat-anchors-mixed, AUTO, 59, 0.0169",
    "real-trilateration, AUTO, 5, 4e-5",
    "real-theodolite-lab, AUTO, 52, 5e-5",
    "real-gnss-baselines, AUTO, 37, 0.006",
    "real-factory-uwb, AUTO, 22, 0.30",
    "real-trolley-fixes, AUTO, 52, 0.55",
    "blocked-third-343, AUTO, 320, 0.0838",
    "rooms-100, AUTO, 100, 0.0356"
  })
  void meetsItsFigures(String name, Method method, int localized, double rmse) {
    assumeTrue(Files.isDirectory(CASES.resolve(name)));

    Result result =
        Mixloc.solve(
            Mixloc.read(NetworkFiles.in(CASES.resolve(name))),
            Runs.SIM
                .withMethod(method)
                .withSide(
                    name.matches("rooms-100|real-trolley-fixes") ? Side.BELOW : Side.UNKNOWN));

    assertThat(result.count(Status.LOCALIZED)).isGreaterThanOrEqualTo(localized);
    assertThat(result.rmse().orElseThrow()).isLessThan(rmse);
    if (name.equals("real-trolley-fixes")) {
      Runs.assertNoConfidentError(result);
    }
  }
}
