package org.mixloc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackResult;
import org.mixloc.api.Tracker;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.sweep.CurvePoint;
import org.mixloc.sweep.Experiment;
import org.mixloc.sweep.Measure;
import org.mixloc.sweep.SweepRow;
import org.mixloc.watch.Recording;
import org.mixloc.watch.WatchServer;
import org.mixloc.watch.Watched;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;

class BrowserTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>{{data}}";
  private static final Origin ORIGIN = new Origin(MARKUP, "mixloc solve '" + MARKUP + "'", "1");
  private static final SolveOptions LAW =
      SolveOptions.defaults().withEngine(Engine.SIM).withMethod(Method.LAW);
  private static final String BLUE = "#0072b2";

  private static Browser browser;
  private static Result solid;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
    solid = Mixloc.solve(Synthetic.generate(27, Map.of("noise", "0", "placement", "corners")), LAW);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theConsoleShowsNoError() {
    assertThat(browser.console()).isEmpty();
  }

  @Test
  void theReportDrawsReplaysAndTurnsWithoutARequest() {
    String address = open(solid);
    browser.awaitVerdict("All 19 free nodes are localized.");
    List<?> result = browser.pixels("#view", BLUE);
    assertThat(result).hasSizeGreaterThan(500);
    assertThat(browser.pixels("#charts canvas", BLUE)).hasSizeGreaterThan(50);

    browser.find("#slider").sendKeys(Keys.HOME, Keys.RIGHT, Keys.RIGHT);
    assertThat(browser.pixels("#view", BLUE)).isNotEmpty().isNotEqualTo(result);
    browser.find("#slider").sendKeys(Keys.END);
    assertThat(browser.pixels("#view", BLUE)).isEqualTo(result);

    new Actions(browser.driver).dragAndDropBy(browser.find("#view"), 60, 10).perform();
    List<?> turned = browser.pixels("#view", BLUE);
    assertThat(turned).isNotEmpty().isNotEqualTo(result);
    new Actions(browser.driver)
        .scrollFromOrigin(ScrollOrigin.fromElement(browser.find("#view")), 0, -300)
        .perform();
    assertThat(browser.pixels("#view", BLUE)).isNotEmpty().isNotEqualTo(turned);

    assertThat(browser.texts("#colour option")).containsExactly("status", "kind", "error", "JVM");
    browser.find("#colour option[value=error]").click();
    assertThat(browser.pixels("#view", BLUE)).isEmpty();
    assertThat(browser.requests()).containsExactly(address);
  }

  @Test
  void theSearchFindsAnIdThatLooksLikeMarkup() {
    Network flat =
        Network.builder(2)
            .anchor("a", new Point(0, 0))
            .anchor("b", new Point(9, 0))
            .anchor("c", new Point(0, 9))
            .distance(MARKUP, "a", 5, 0.1)
            .distance("other", "b", 5, 0.1)
            .distance("other", "c", 9, 0.1)
            .build();
    String address = open(Mixloc.solve(flat, LAW));
    assertThat(browser.texts("#nodes td:first-child")).hasSize(5).endsWith("a", "b", "c");

    browser.find("#search").sendKeys("ONERROR");

    assertThat(browser.texts("#nodes td:first-child")).containsExactly(MARKUP);
    assertThat(browser.texts("#subject, #command")).containsExactly(MARKUP, ORIGIN.command());
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.requests()).containsExactly(address);
  }

  @Test
  void anInstallerSeesCoordinatesAccuracyResidualsAndARowForEachBadLink() throws IOException {
    String longId = "tag-" + "x".repeat(900);
    StringBuilder log = new StringBuilder("from,to,distance (m),rssi\n");
    Random random = new Random(1);
    Files.writeString(
        folder.resolve("anchors.csv"),
        "id,x,y\n0,100,0\n1,110,0\n2,120,0\n3,100,9\n4,110,9\n5,120,9\n");
    for (int row = 0; row < 6 * 8 * 3; row++) {
      int anchor = row % 6;
      int tag = row / 6 % 8;
      double range = Math.hypot(3 + 2 * tag - anchor % 3 * 10, 4 - anchor / 3 * 9);
      range += 0.01 * random.nextGaussian() + (tag == 1 && anchor == 2 ? 3 : 0);
      log.append((tag == 0 ? longId : "T" + tag) + "," + anchor + "," + range + ",-70\n");
    }
    Files.writeString(folder.resolve("measurements.csv"), log);
    Network network = Mixloc.read(NetworkFiles.in(folder));
    SolveOptions auto = LAW.withMethod(Method.AUTO);

    open(Mixloc.solve(network, auto));

    browser.find("#search").sendKeys("T2");
    assertThat(browser.texts("#nodes th")).contains("x (m)", "y (m)", "sigma (m)");
    assertThat(Double.valueOf(browser.texts("#nodes td").get(2))).isCloseTo(107, within(0.05));
    browser.find("#search").sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE);
    assertThat(browser.texts("#nodes td")).contains("by others").doesNotContain("nothing");
    assertThat(browser.find("#nodes th").getSize().getWidth()).isLessThan(400);
    assertThat(browser.texts("#facts dt")).contains("predicted accuracy", "distance noise");
    assertThat(browser.texts("#outliers td"))
        .hasSize(6)
        .startsWith("T1", "2", "distance", "3 of 3");
    assertThat(browser.texts("#residuals figcaption").get(0)).contains("141 kept", "3 rejected");
    assertThat(browser.pixels("#residuals canvas", BLUE)).hasSizeGreaterThan(1000);
    assertThat(browser.find("#jvms-section").isDisplayed()).isFalse();
    assertThat(browser.texts("#notes li")).anyMatch(note -> note.contains("'rssi'"));
    assertThat(browser.texts("body.good")).hasSize(1);

    open(Mixloc.solve(network.withWarnings(List.of("a serious doubt")), auto));

    assertThat(browser.texts("h1 ~ #warnings li")).containsExactly("a serious doubt");
    assertThat(browser.texts("body.good")).isEmpty();
  }

  @Test
  void aSurveyIsDrawnNorthUpWithItsEllipses() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("net.gkf"),
"""
<gama-local><network axes-xy="sw"><points-observations distance-stdev="5" direction-stdev="10">
<point id="A" x="0" y="0" fix="xy"/><point id="B" x="0" y="-90" fix="xy"/><point id="P" adj="xy"/>
<obs from="A"><direction to="P" val="0"/><direction to="B" val="100"/><distance to="P" val="80"/></obs>
</points-observations></network></gama-local>""");
    open(Mixloc.solve(Mixloc.read(NetworkFiles.in(file)), LAW.withMethod(Method.AUTO)));

    assertThat(browser.texts("#legend").get(0)).contains("95% error ellipse");
    List<?> anchors = browser.pixels("#view", "#1c2430");
    List<?> north = browser.pixels("#view", BLUE);
    assertThat(((Number) north.get(north.size() - 1)).longValue())
        .isLessThan(((Number) anchors.get(anchors.size() / 2)).longValue());
    Object with =
        browser.driver.executeScript("return document.querySelector('#view').toDataURL()");
    browser.find("#ellipses").click();
    browser.pixels("#view", BLUE);
    assertThat(browser.driver.executeScript("return document.querySelector('#view').toDataURL()"))
        .isNotEqualTo(with);
    assertThat(browser.texts("#legend").get(0)).doesNotContain("ellipse");
  }

  @Test
  void theLivePageFollowsTheRunAndEndsAsItsReport() {
    List<Progress> framed =
        solid.history().stream().filter(report -> report.frame().isPresent()).toList();
    Recording recording = new Recording();
    try (WatchServer server =
        new WatchServer(0, Watched.solve(solid.network(), LAW, ORIGIN, recording))) {
      browser.open(server.address());
      browser.awaitVerdict("Starting");
      for (Progress report : List.of(framed.get(1), framed.get(framed.size() - 1))) {
        recording.add(report);
        browser.awaitVerdict("Running: round " + Words.count(report.round()) + ",");
      }
      assertThat(browser.find("#slider").getDomProperty("max")).isEqualTo("1");
      assertThat(browser.pixels("#view", "#56b4e9")).hasSizeGreaterThan(500);

      server.finish(RunPage.write(solid, ORIGIN, folder.resolve("report.html")));

      browser.awaitVerdict("All 19 free nodes are localized.");
      assertThat(browser.requests())
          .isNotEmpty()
          .allMatch(address -> address.startsWith(server.address()));
    }
  }

  @Test
  void aTrackingRunIsShownLiveAndThenReplayed() {
    TrackLog log =
        Synthetic.generateLog(12, Map.of("dimension", "2", "anchors", "4", "duration", "1s"));
    Replay replay = new Replay(log);
    TrackOptions options =
        TrackOptions.defaults().withSolveOptions(SolveOptions.defaults().withEngine(Engine.SIM));
    try (WatchServer server = new WatchServer(0, Watched.track(replay, ORIGIN))) {
      browser.open(server.address());
      browser.awaitVerdict("Waiting");
      TrackResult result = Tracker.follow(log, options, replay, line -> {}).await();
      browser.awaitVerdict("Tracking: 8 of 8");
      assertThat(browser.pixels("#view", BLUE)).hasSizeGreaterThan(50);

      server.finish(TrackPage.of(result, replay, ORIGIN));

      browser.awaitVerdict("Tracked 8 free nodes");
      assertThat(browser.find("#slider").getDomProperty("max")).isEqualTo("9");
      assertThat(browser.texts("#charts figcaption")).hasSize(2);
    }
  }

  @Test
  void theSweepsPagePlotsMediansAndListsFailures() throws IOException {
    Experiment experiment =
        Experiment.read(
            Files.writeString(folder.resolve("grid.conf"), "nodes = [10, 100]\nseeds = 3"));
    List<SweepRow> outcomes =
        experiment.trials().stream()
            .map(
                trial ->
                    trial.seed() == 3 && trial.setting("nodes").equals("100")
                        ? new SweepRow(trial, "failed", MARKUP, Map.of(), List.of())
                        : new SweepRow(
                            trial,
                            "converged",
                            "",
                            Map.of(Measure.RMSE, Math.pow(trial.seed(), 2)),
                            List.of(
                                new CurvePoint(1, 1, 1, 1, 1, 1, 1, 9),
                                new CurvePoint(90, 9, 50, 900, 9, 9, 1, 0.1))))
            .toList();
    Path page = folder.resolve("sweep.html");
    SweepPage.write(experiment, outcomes, ORIGIN, page);

    browser.open(page.toUri().toString());

    browser.awaitVerdict("grid.conf: 5 of 6 runs converged, 1 failed.");
    assertThat(browser.pixels("#plots canvas", BLUE)).hasSizeGreaterThan(100);
    assertThat(browser.pixels("#curves canvas", BLUE)).isNotEmpty();
    assertThat(browser.savedTexts("#plots .save")).contains("RMSE", "nodes", "10", "100");
    assertThat(browser.savedTexts("#curves .save")).contains("Rounds", "nodes 10", "nodes 100");
    assertThat(browser.texts("#medians td")).containsExactly("10", "3", "4", "100", "3", "2.5");
    assertThat(browser.texts("#failures td")).containsExactly("100", "3", "failed", MARKUP);
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
  }

  private String open(Result result) {
    Path page = folder.resolve("report.html");
    RunPage.write(result, ORIGIN, page);
    browser.open(page.toUri().toString());
    return page.toUri().toString();
  }
}
