package org.mixloc.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.files.source.TextFile;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Georeference;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** What a log's files say before any reading: the axes, the anchors, the truth and any guesses. */
final class SiteFiles implements ReadingLog {
  final NetworkTables tables;
  final Optional<LengthUnit> unit;
  final Optional<Georeference> earth;
  final int dimension;
  private final NetworkFiles files;
  private final SourceFiles sources;
  private final ReadAttempt attempt;
  private final Vocabulary vocabulary;
  private final Map<String, Point> guesses = new HashMap<>();
  private final Optional<PathsFile> given;
  private final Optional<PathsFile> known;
  private final KnownPaths anchors;
  private final KnownPaths truth;
  private Network site;

  /** Reads the anchors and the truth; {@link #complete} reads the rest. */
  SiteFiles(NetworkFiles files, SourceFiles sources, ReadAttempt attempt, Vocabulary vocabulary) {
    this.files = files;
    this.sources = sources;
    this.attempt = attempt;
    this.vocabulary = vocabulary;
    Findings findings = attempt.findings;
    tables = attempt.open();
    unit = tables.chooseUnit(files, findings);
    dimension = tables.dimension(files, findings);
    earth = tables.georeference(dimension, unit, findings);
    findings.throwFaults();
    given =
        tables
            .anchors()
            .map(file -> new PathsFile(file.placedIn(unit, earth), true, files, findings));
    known =
        tables
            .truth()
            .map(file -> new PathsFile(file.placedIn(unit, earth), false, files, findings));
    site = anchored().build();
    anchors = given.map(PathsFile::paths).orElseGet(KnownPaths::none);
    truth = known.map(PathsFile::paths).orElseGet(KnownPaths::none);
  }

  /** Opens files among which there are no measurements. */
  static SiteFiles open(NetworkFiles files) {
    SourceFiles sources = new SourceFiles(files.encoding().orElse(null), SourceFiles.MAX_BYTES);
    try {
      Vocabulary vocabulary = new Vocabulary(files.columns(), Set.of());
      SiteFiles site =
          new SiteFiles(
              files,
              sources,
              new ReadAttempt(files, sources, vocabulary, (network, dimension) -> true),
              vocabulary);
      site.complete(null);
      return site;
    } catch (RuntimeException failure) {
      sources.close();
      throw failure;
    }
  }

  /** A builder for the site's readings. */
  NetworkBuilder builder() {
    NetworkBuilder builder = Network.builder(dimension);
    earth.ifPresent(axes -> builder.earth(axes.earth()));
    return builder;
  }

  /** The same, with the anchors that stand still. */
  NetworkBuilder anchored() {
    NetworkBuilder builder = builder();
    given.ifPresent(
        file ->
            file.still()
                .forEach((id, at) -> attempt.findings.attempt(() -> builder.anchor(id, at))));
    attempt.findings.throwFaults();
    return builder;
  }

  /** Reads the guesses, and gives the site its warnings. A pipe's bad lines are reported later. */
  void complete(@Nullable TextFile pipe) {
    Findings findings = attempt.findings;
    attempt.finder.report(findings, pipe);
    attempt
        .finder
        .points(TableFinder.Role.GUESS, vocabulary, findings)
        .ifPresent(file -> file.placedIn(unit, earth).readKnown(findings, this::guess));
    findings.throwFaults();
    site =
        RoughKnowledge.addTo(site, files, Optional.empty(), findings)
            .withWarnings(findings.warnings())
            .withProvenance(
                ReadingRecord.of(site, tables, unit, earth, Optional.empty(), Set.of(), findings));
  }

  @Override
  public Network site() {
    return site;
  }

  @Override
  public KnownPaths anchors() {
    return anchors;
  }

  @Override
  public KnownPaths truth() {
    return truth;
  }

  @Override
  public Map<String, Point> guesses() {
    return guesses;
  }

  @Override
  public boolean statesDimension() {
    return dimension == 2
        || files.dimension().isPresent()
        || files.height().isPresent()
        || earth.isPresent()
        || given.isPresent()
        || known.isPresent()
        || tables
            .measurements()
            .map(file -> file.layout().header())
            .filter(header -> header.has(Column.Z) || header.has(Column.ELEVATION))
            .isPresent();
  }

  @Override
  public boolean hasReadings() {
    return false;
  }

  @Override
  public List<String> read(Sink sink) {
    return List.of();
  }

  @Override
  public void close() {
    Stream.concat(given.stream(), known.stream()).forEach(PathsFile::close);
    sources.close();
  }

  private void guess(String id, Point rough) {
    Point place = new Point(rough.x(), rough.y(), files.height().orElse(rough.z()));
    // The builder refuses a bad place.
    Network.builder(dimension).guess(id, place);
    guesses.put(id, place);
  }
}
