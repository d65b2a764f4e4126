package org.mixloc.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixloc.json.JsonObject;

/** Assembles one self-contained page. Its scripts are ES modules, inlined through an import map. */
enum Page {
  RUN(
      "run",
      Map.of(
          "three", Page.THREE + "build/three.core.min.js",
          "orbit", Page.THREE + "examples/jsm/controls/OrbitControls.js"),
      List.of(
          "axes",
          "camera",
          "colouring",
          "convergence",
          "ellipses",
          "live",
          "network",
          "picture",
          "residuals",
          "tables",
          "view"),
      List.of(Page.THREE, Page.UPLOT)),
  TRACK("track", Map.of(), List.of("live", "swarm"), List.of(Page.UPLOT)),
  SWEEP("sweep", Map.of(), List.of(), List.of(Page.UPLOT));

  private static final String THREE = "/META-INF/resources/webjars/three/0.181.1/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private final String name;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of and List.of are immutable.
  private final Map<String, String> libraries;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> scripts;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> licensed;

  Page(String name, Map<String, String> libraries, List<String> scripts, List<String> licensed) {
    this.name = name;
    this.libraries = libraries;
    this.scripts = scripts;
    this.licensed = licensed;
  }

  /** The page's HTML. Only a live page may make requests, and only to its own server. */
  String render(Heading heading, JsonObject fields) {
    Map<String, String> slots =
        Map.of(
            "connect", heading.tone() == Heading.Tone.LIVE ? "'self'" : "'none'",
            "style", resource(UPLOT + "dist/uPlot.min.css") + resource("style.css"),
            "verdict", heading.verdict().replace("&", "&amp;").replace("<", "&lt;"),
            "main", resource(name + ".html"),
            "data", heading.toJson().putAll(fields).forPage(),
            "licences", String.join("\n", licensed.stream().map(Page::licence).toList()),
            "modules", importMap());
    // One pass, so that text which looks like a slot is never taken for one.
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
  }

  private String importMap() {
    Map<String, String> sources = new TreeMap<>();
    libraries.forEach((module, path) -> sources.put(module, resource(path)));
    scripts.forEach(module -> sources.put(module, resource(module + ".js")));
    sources.put("uplot", resource(UPLOT + "dist/uPlot.iife.min.js") + "\nexport default uPlot;");
    sources.put("page", resource("page.js"));
    sources.put("chart", resource("chart.js"));
    sources.put("svg", resource("svg.js"));
    sources.put("main", resource(name + ".js"));
    sources.replaceAll(
        (module, source) -> {
          byte[] named = (source + "\n//# sourceURL=" + module + ".js").getBytes(UTF_8);
          return "data:text/javascript;base64," + Base64.getEncoder().encodeToString(named);
        });
    return new JsonObject().put("imports", sources).forPage();
  }

  private static String licence(String library) {
    return resource(library + "LICENSE");
  }

  private static String resource(String path) {
    try (InputStream stream = requireNonNull(Page.class.getResourceAsStream(path), path)) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
