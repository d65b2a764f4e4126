package org.mixloc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Engine;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackResult;
import org.mixloc.api.TrackedNode;
import org.mixloc.api.Tracker;
import org.mixloc.files.AtomicFile;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.watch.Recording;
import org.mixloc.watch.WatchServer;
import org.mixloc.watch.Watched;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/**
 * What a reader can ask of the pages: a node, its ellipse, its rows, a picture, the latest news.
 */
class PageControlsTest {
  private static final Origin ORIGIN = new Origin("site", "mixloc solve site", "1");
  private static final SolveOptions SIM = SolveOptions.defaults().withEngine(Engine.SIM);
  private static final String BLUE = "#0072b2";
  private static final String RED = "#d55e00";

  private static Browser browser;
  private static Result site;

  @TempDir static Path folder;

  /** P is the one localized node, at (5, 5), and twice as sure of x as of y. Q has two places. */
  @BeforeAll
  static void start() {
    browser = new Browser();
    NetworkBuilder network =
        Network.builder(2)
            .anchor("a", new Point(0, 5))
            .anchor("b", new Point(10, 5))
            .anchor("c", new Point(5, 0))
            .anchor("d", new Point(5, 10));
    for (int repeat = 0; repeat < 4; repeat++) {
      network.distance("P", "a", 5, 0.02).distance("P", "b", 5, 0.02);
      network.distance("P", "c", 5, 0.04).distance("P", "d", 5, 0.04);
    }
    network.distance("P", "a", 7, 0.02).distance("P", "a", 9, 0.02);
    network.azimuth("a", "b", 0.004, 0.01).azimuth("a", "c", -Math.PI / 4 - 0.004, 0.01);
    network.distance("Q", "b", 4, 0.02).distance("Q", "d", 4, 0.02);
    site = Mixloc.solve(network.build(), SIM);
    RunPage.write(site, ORIGIN, folder.resolve("report.html"));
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
  void anEllipseHasItsAxesAndItsBearingAndAnAmbiguousNodeHasLinksInstead() {
    openSite();
    assertThat(cell("Q", "95% major")).isEqualTo("–");
    assertThat(cell("Q", "sigma")).isEqualTo("–");
    assertThat(browser.texts("#nodes th")).startsWith("id", "status", "reason", "link it to");
    assertThat(cell("Q", "link it to")).isIn("P", "a", "c");
    assertThat(browser.pixels("#view", "#009e73")).isNotEmpty();
    assertThat(cell("P", "95% major")).isEqualTo("0.0346");
    assertThat(cell("P", "95% minor")).isEqualTo("0.0173");
    assertThat(cell("P", "major from y")).isEqualTo("0°");
    pointAt(BLUE).perform();
    assertThat(browser.texts("#tip").get(0))
        .contains("semi-axes 0.0346 and 0.0173", "0° clockwise from y");
  }

  @Test
  void rowsHaveTheirSignsAndTheMedianIsOne() {
    openSite();
    assertThat(browser.texts("#outliers td")).containsSubsequence("P", "a", "2 of 6", "3");
    browser.find("#row-search").sendKeys("bearing");
    assertThat(browser.texts("#rows td"))
        .containsSequence("b", "bearing", "0.229 deg")
        .containsSequence("c", "bearing", "-0.229 deg");
  }

  @Test
  void aClickSelectsARowBringsIntoViewAndResetUndoesBoth() {
    openSite();
    List<?> first = browser.pixels("#view", BLUE);
    pointAt(BLUE).click().perform();
    assertThat(browser.texts("#nodes .picked td:first-child")).containsExactly("P");
    assertThat(browser.texts("#rows td:nth-child(2)")).hasSize(18).containsOnly("P");
    for (int drag = 0; drag < 2; drag++) {
      new Actions(browser.driver).dragAndDropBy(browser.find("#view"), 300, 0).perform();
    }
    assertThat(browser.pixels("#view", BLUE)).isEmpty();
    browser.find("#nodes .picked").click();
    assertThat(browser.pixels("#view", BLUE)).isNotEmpty();
    browser.driver.executeScript(
        "document.querySelector('#trails').click(); document.querySelector('#reset').click()");
    assertThat(browser.texts("#nodes .picked")).isEmpty();
    assertThat(browser.pixels("#view", BLUE)).isEqualTo(first);
  }

  @Test
  void aFramesAxisIsDrawnUntilItIsSwitchedOff() {
    openSite();
    assertThat(browser.pixels("#view", "#6b4c9a")).isNotEmpty();
    browser.find("#headings").click();
    assertThat(browser.pixels("#view", "#6b4c9a")).isEmpty();
  }

  @Test
  void aSavedPictureHasTheLegend() {
    openSite();
    Object written =
        browser.driver.executeScript(
            """
            const words = [];
            CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
              const at = this.getTransform().transformPoint({ x, y });
              if (at.x >= 0 && at.x < this.canvas.width && at.y < this.canvas.height) words.push(text);
            };
            HTMLAnchorElement.prototype.click = () => {};
            document.querySelector("#save").click();
            return words.join("|");
            """);
    assertThat(String.valueOf(written))
        .contains("anchor", "rejected measurement", "times its size");
  }

  @Test
  void theFitsResidualRunsOnToTheEndPastTheTrials() {
    openSite();
    assertThat(browser.texts("#charts figcaption").get(0)).contains("tried and dropped");
    long width = Long.parseLong(browser.find("#charts canvas").getDomProperty("width"));
    assertThat(browser.pixels("#charts canvas", RED))
        .anyMatch(pixel -> ((Number) pixel).longValue() % width > width - 20);
  }

  @Test
  void aTrackedNodeIsFollowedWithItsTrailAndItsCurrentPlace() {
    TrackLog log =
        Synthetic.generateLog(20, Map.of("dimension", "2", "anchors", "4", "duration", "2s"));
    Replay replay = new Replay(log);
    TrackOptions options = TrackOptions.defaults().withSolveOptions(SIM);
    TrackResult result = Tracker.follow(log, options, replay, line -> {}).await();
    Path page = folder.resolve("track.html");
    AtomicFile.write(page, out -> out.write(TrackPage.of(result, replay, ORIGIN)));
    browser.open(page.toUri().toString());
    TrackedNode last = result.nodes().get(3);
    assertThat(browser.pixels("#view", RED)).isEmpty();
    browser.find("#search").sendKeys(last.id());
    String followed = browser.texts("#followed").get(0);
    assertThat(followed)
        .startsWith(
            last.id()
                + ": localized, at "
                + String.format(Locale.ROOT, "%.3f", last.position().orElseThrow().x()));
    assertThat(browser.pixels("#view", RED)).isNotEmpty();
    browser.find("#reset").click();
    assertThat(browser.texts("#followed")).containsExactly("");
    pointAt(BLUE).click().perform();
    String tip = browser.texts("#tip").get(0);
    assertThat(tip).contains("sigma");
    assertThat(browser.texts("#followed")).containsExactly(tip.replace("\n", ", "));
    browser.driver.executeScript(
        "const slider = document.querySelector('#slider'); slider.stepDown(); slider.oninput()");
    assertThat(browser.texts("#tip")).doesNotContain(tip);
  }

  @Test
  void aLivePageTriesAgainAndEveryTabGetsTheResult() {
    Watched run = Watched.solve(site.network(), SIM, ORIGIN, new Recording());
    String address;
    try (WatchServer killed = new WatchServer(0, run)) {
      address = killed.address();
      browser.open(address);
      browser.awaitVerdict("Starting");
    }
    browser.awaitVerdict("No answer from mixloc");
    String first = browser.driver.getWindowHandle();
    try (WatchServer server = new WatchServer(URI.create(address).getPort(), run)) {
      browser.awaitVerdict("Starting");
      browser.driver.switchTo().newWindow(WindowType.WINDOW).get(address);
      browser.driver.executeAsyncScript(
          "new PerformanceObserver(arguments[0].bind(null, 0)).observe({ type: 'resource', buffered: true })");
      server.finish(RunPage.write(site, ORIGIN, folder.resolve("report.html")));
    }
    browser.awaitVerdict("1 of 2");
    browser.driver.close();
    browser.driver.switchTo().window(first);
    browser.awaitVerdict("1 of 2");
    assertThat(browser.console()).allMatch(line -> line.contains("net::ERR_"));
  }

  private static void openSite() {
    browser.open(folder.resolve("report.html").toUri().toString());
  }

  /** Moves the pointer to the first pixel of the view that has this colour. */
  private static Actions pointAt(String colour) {
    WebElement view = browser.find("#view");
    int pixel = ((Number) browser.pixels("#view", colour).get(0)).intValue();
    int width = Integer.parseInt(view.getDomProperty("width"));
    int height = Integer.parseInt(view.getDomProperty("height"));
    return new Actions(browser.driver)
        .moveToElement(view, pixel % width - width / 2, pixel / width - height / 2);
  }

  private static String cell(String id, String heading) {
    List<String> headings = browser.texts("#nodes th");
    int row = browser.texts("#nodes td:first-child").indexOf(id);
    return browser.texts("#nodes td").get(row * headings.size() + headings.indexOf(heading));
  }
}
