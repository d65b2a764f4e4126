package org.mixloc.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mixloc.api.Stop;
import org.mixloc.api.TrackResult;
import org.mixloc.files.AtomicFile;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/** The page of a tracking run: finished, as in {@code report.html}, or live. */
public final class TrackPage {
  private TrackPage() {}

  /** How a run ended, in a sentence. */
  public static String verdict(TrackResult result) {
    int free = result.nodes().size();
    int localized = result.count(Status.LOCALIZED);
    String atEnd =
        localized < free
            ? Words.count(localized) + (localized == 1 ? " is" : " are")
            : free == 1 ? "it is" : "all are";
    String tally =
        "%s for %s s; %s localized at the end."
            .formatted(Words.count(free, "free node"), Words.number(result.logSeconds()), atEnd);
    return result.stop() == Stop.CONVERGED
        ? "Tracked " + tally
        : "Stopped early (" + result.stop().label() + "): tracked " + tally;
  }

  /** A run's figures, with their labels. */
  public static Map<String, String> facts(TrackResult result, Network site) {
    Map<String, String> facts = new LinkedHashMap<>();
    result.rmse().ifPresent(rmse -> facts.put("RMSE", Words.length(rmse, site)));
    result.predictedRmse().ifPresent(sigma -> facts.put("predicted", Words.length(sigma, site)));
    result.errorOverSigma().ifPresent(ratio -> facts.put("error over sigma", Words.number(ratio)));
    facts.put(
        "estimates localized",
        Words.count(result.localizedEstimates()) + " of " + Words.count(result.estimates()));
    facts.put("readings", Words.count(result.readings()));
    facts.put("rejected", Words.count(result.rejectedReadings()));
    facts.put("late", Words.count(result.lateReadings()));
    result.acceleration().ifPresent(value -> facts.put("acceleration", Words.number(value)));
    facts.put("time", Words.number(result.seconds()) + " s");
    return facts;
  }

  /** Writes the page of a finished run, whole or not at all. */
  public static void write(String page, Path file) {
    AtomicFile.write(file, out -> out.write(page));
  }

  /** The HTML of a finished run. */
  public static String of(TrackResult result, Replay replay, Origin origin) {
    Heading.Tone tone =
        result.stop() != Stop.CONVERGED
            ? Heading.Tone.STOPPED
            : result.count(Status.LOCALIZED) < result.nodes().size()
                ? Heading.Tone.PARTIAL
                : Heading.Tone.GOOD;
    Network site = replay.site();
    Heading heading =
        new Heading(
            origin,
            tone,
            verdict(result),
            facts(result, site),
            Stream.concat(site.warnings().stream(), result.warnings().stream()).toList(),
            Stream.concat(
                    Reasons.of(result).stream(),
                    result.rangeBias().map(bias -> Words.bias(bias, site)).stream())
                .toList());
    return Page.TRACK.render(heading, replay.whole());
  }

  /** The HTML of a run in progress. */
  public static String live(Replay replay, Origin origin) {
    return Page.TRACK.render(
        new Heading(
            origin,
            Heading.Tone.LIVE,
            "Waiting for estimates.",
            Map.of(),
            replay.site().warnings(),
            List.of()),
        replay.whole());
  }

  /** The JSON that brings a live page up to date. */
  public static String news(Replay replay, long from, boolean finished) {
    return replay.from(from).put("finished", finished).forPage();
  }
}
