package org.mixloc.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.files.source.TextFile;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** What a log's files say before any reading: the axes, the anchors, the truth and any guesses. */
sealed class SiteFiles implements ReadingLog permits LogFiles {
  final NetworkTables tables;
  private final TableFinder finder;
  private final Map<String, Point> guesses = new HashMap<>();
  private final Optional<PathsFile> given;
  private final Optional<PathsFile> known;
  private final KnownPaths anchors;
  private final KnownPaths truth;
  private Network site;

  /** Reads the anchors and the truth; {@link #complete} reads the rest. */
  SiteFiles(TableFinder finder) {
    this.finder = finder;
    tables = new NetworkTables(finder);
    finder.findings.throwFaults();
    given = tables.anchors.map(file -> new PathsFile(file, true, finder.files, finder.findings));
    known = tables.truth.map(file -> new PathsFile(file, false, finder.files, finder.findings));
    site = anchored().build();
    anchors = given.map(PathsFile::paths).orElseGet(KnownPaths::none);
    truth = known.map(PathsFile::paths).orElseGet(KnownPaths::none);
  }

  /** Opens files among which there are no measurements. */
  static SiteFiles alone(NetworkFiles files) {
    return open(files, true, finder -> new SiteFiles(finder).complete(null));
  }

  /** The files stay open, unless the log cannot be made. */
  static <T> T open(NetworkFiles files, boolean alone, Function<TableFinder, T> log) {
    SourceFiles sources = new SourceFiles(files.encoding().orElse(null), SourceFiles.MAX_BYTES);
    try {
      return log.apply(new TableFinder(files, sources, alone, Set.of()));
    } catch (RuntimeException failure) {
      sources.close();
      throw failure;
    }
  }

  /** A builder for the site's readings, with the anchors that stand still. */
  final NetworkBuilder anchored() {
    NetworkBuilder builder = tables.builder();
    Map<String, Point> still = given.map(PathsFile::still).orElse(Map.of());
    still.forEach((id, at) -> finder.findings.attempt(() -> builder.anchor(id, at)));
    finder.findings.throwFaults();
    return builder;
  }

  /** Reads the guesses, and gives the site its warnings. A pipe's bad lines are reported later. */
  final SiteFiles complete(@Nullable TextFile pipe) {
    Findings findings = finder.findings;
    finder.report(pipe);
    tables.guesses().ifPresent(file -> file.readKnown(findings, this::guess));
    findings.throwFaults();
    site =
        RoughKnowledge.addTo(site, finder.files, Optional.empty(), findings)
            .withWarnings(findings.warnings())
            .withProvenance(ReadingRecord.of(site, tables, Optional.empty(), Set.of(), findings));
    return this;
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
    return tables.dimension == 2
        || finder.files.dimension().isPresent()
        || finder.files.height().isPresent()
        || tables.earth.isPresent()
        || given.isPresent()
        || known.isPresent()
        || tables.all().stream().anyMatch(it -> it.has(Column.Z) || it.has(Column.ELEVATION));
  }

  @Override
  public boolean hasReadings() {
    return tables.measurements.isPresent();
  }

  @Override
  public List<String> read(Sink sink) {
    return List.of();
  }

  @Override
  public void close() {
    Stream.concat(given.stream(), known.stream()).forEach(PathsFile::close);
    finder.sources.close();
  }

  private void guess(String id, Point rough) {
    Point place = new Point(rough.x(), rough.y(), finder.files.height().orElse(rough.z()));
    // The builder refuses a bad place.
    Network.builder(tables.dimension).guess(id, place);
    guesses.put(id, place);
  }
}
