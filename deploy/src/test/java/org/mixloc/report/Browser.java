package org.mixloc.report;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium from the PATH. Without one, the tests that need it are skipped. */
final class Browser implements AutoCloseable {
  private static final Pattern REQUESTED =
      Pattern.compile(
          "\"method\":\"Network.requestWillBeSent\".*?\"request\":.*?\"url\":\"([^\"]{1,200})");
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  final ChromeDriver driver;

  Browser() {
    Optional<File> binary =
        onPath("chromium").or(() -> onPath("chromium-browser")).or(() -> onPath("google-chrome"));
    Optional<File> remote = onPath("chromedriver");
    assumeTrue(
        binary.isPresent() && remote.isPresent(), "no chromium and chromedriver on the PATH");
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(binary.get());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--window-size=1300,1200",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(remote.get()).build(), options);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
  }

  /** Opens a page with empty logs. */
  void open(String address) {
    driver.get("about:blank");
    console();
    requests();
    driver.get(address);
  }

  /** The first element that matches, once there is one. */
  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  void awaitVerdict(String start) {
    driver.findElement(By.xpath("//h1[starts-with(., '" + start + "')]"));
  }

  /** The text of each element that matches, once the page has been painted. */
  List<String> texts(String selector) {
    List<?> texts =
        (List<?>)
            driver.executeAsyncScript(
                """
                const [selector, done] = arguments;
                requestAnimationFrame(() => requestAnimationFrame(() =>
                  done([...document.querySelectorAll(selector)].map((each) => each.textContent))));
                """,
                selector);
    return texts.stream().map(String::valueOf).toList();
  }

  /** Presses a button that saves an SVG file, and gives the texts in that file. */
  List<String> savedTexts(String selector) {
    List<?> texts =
        (List<?>)
            driver.executeScript(
                """
                let saved;
                HTMLAnchorElement.prototype.click = function () { saved = this.href; };
                arguments[0].click();
                const text = decodeURIComponent(saved.slice(saved.indexOf(",") + 1));
                const svg = new DOMParser().parseFromString(text, "image/svg+xml");
                return [...svg.querySelectorAll("text")].map((each) => each.textContent);
                """,
                find(selector));
    return texts.stream().map(String::valueOf).toList();
  }

  /** Which pixels of a canvas have this colour, as #rrggbb, once it has been painted. */
  List<?> pixels(String selector, String colour) {
    return (List<?>)
        driver.executeAsyncScript(
            """
            const [selector, colour, done] = arguments;
            requestAnimationFrame(() => requestAnimationFrame(() => {
              const { width, height } = document.querySelector(selector);
              const copy = new OffscreenCanvas(width, height).getContext("2d");
              copy.drawImage(document.querySelector(selector), 0, 0);
              const pixels = new DataView(copy.getImageData(0, 0, width, height).data.buffer);
              const wanted = parseInt(colour.slice(1), 16);
              done([...Array(width * height).keys()].filter((at) => pixels.getUint32(4 * at) >>> 8 === wanted));
            }));
            """,
            selector,
            colour);
  }

  /** The console's warnings and errors since the last call. */
  List<String> console() {
    return messages(LogType.BROWSER).toList();
  }

  /** What was requested since the last call, apart from what the page itself holds. */
  List<String> requests() {
    return messages(LogType.PERFORMANCE)
        .map(REQUESTED::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .filter(address -> !address.startsWith("data:"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private Stream<String> messages(String log) {
    return driver.manage().logs().get(log).getAll().stream().map(LogEntry::getMessage);
  }

  private static Optional<File> onPath(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst();
  }
}
