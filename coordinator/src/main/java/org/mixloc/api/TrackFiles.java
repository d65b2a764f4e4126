package org.mixloc.api;

import static org.mixloc.api.ResultFiles.OUTLIERS;
import static org.mixloc.api.ResultFiles.RESIDUALS;
import static org.mixloc.api.ResultFiles.SUMMARY;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.files.AtomicFile;
import org.mixloc.files.CsvOutput;
import org.mixloc.files.DeviceLog;
import org.mixloc.files.GrowingFile;
import org.mixloc.files.OutputFolder;
import org.mixloc.network.Georeference;
import org.mixloc.network.InputException;
import org.mixloc.network.Provenance;

/** Writes frames as they come, as {@code mixloc track} does. Each is flushed at once. */
public final class TrackFiles implements Consumer<TrackFrame>, AutoCloseable {
  private static final String TRACK = "track.csv";

  private final TrackLog log;
  private final boolean anyBodies;
  private final @Nullable Path folder;
  private final List<Writer> opened = new ArrayList<>();
  private final CsvOutput track;
  private @Nullable CsvOutput outliers;
  private @Nullable CsvOutput residuals;
  private @Nullable TumFiles paths;

  /** Those of the header; the dimension is 0 until that is written. */
  private int dimension;

  private boolean oriented;
  private Optional<Georeference> earth = Optional.empty();

  private TrackFiles(TrackLog log, @Nullable Path folder, CsvOutput out, boolean anyBodies) {
    this.anyBodies = anyBodies;
    this.log = log;
    this.folder = folder;
    track = out;
    if (!(log.source instanceof DeviceLog) && log.source.hasReadings()) {
      head(false);
    }
  }

  /** Writes only the rows of {@code track.csv}, to a stream that it leaves open. */
  public static TrackFiles to(Writer out, TrackLog log) {
    return new TrackFiles(log, null, new CsvOutput(out), false);
  }

  /** The same rows as JSON objects, one on each line, with null for an empty number. */
  public static TrackFiles toJsonLines(Writer out, TrackLog log) {
    // A live stream's first line does not show what kinds will follow.
    return new TrackFiles(log, null, CsvOutput.asJsonLines(out), log.source.isLive());
  }

  /**
   * Writes {@code track.csv}, {@code outliers.csv} and any {@code residuals.csv}. An earlier run's
   * files are removed.
   *
   * @throws InputException if the folder cannot be written, or a result would replace an input
   */
  public static TrackFiles in(
      Path folder, TrackLog log, TrackOptions options, Collection<Path> inputs) {
    List<String> names = List.of(SUMMARY, "report.html", OUTLIERS, RESIDUALS, TRACK);
    OutputFolder.prepare(folder, names, inputs);
    names.forEach(name -> OutputFolder.remove(folder.resolve(name)));
    Writer first = create(folder.resolve(TRACK));
    TrackFiles files = new TrackFiles(log, folder, new CsvOutput(first), false);
    files.opened.add(first);
    files.outliers = files.open(folder.resolve(OUTLIERS), ResultFiles.OUTLIER_COLUMNS);
    if (options.solveOptions().residuals()) {
      files.residuals = files.open(folder.resolve(RESIDUALS), ResultFiles.RESIDUAL_COLUMNS);
    }
    return files;
  }

  /**
   * Also writes each node's localized path to {@code tum/ID.tum} in its folder, as evo reads it.
   */
  public TrackFiles withTum() {
    if (folder == null) {
      throw new InputException("paths in the TUM format need a folder; give one");
    }
    try {
      paths = new TumFiles(folder.resolve("tum"));
    } catch (IOException failure) {
      throw unwritable(folder.resolve("tum"), failure);
    }
    return this;
  }

  @Override
  public void accept(TrackFrame frame) {
    String time = log.spell(frame.time());
    if (!frame.nodes().isEmpty()) {
      head(frame.nodes().stream().anyMatch(node -> node.orientation().isPresent()));
    }
    try {
      if (paths != null) {
        paths.add(frame);
      }
      for (TrackedNode node : frame.nodes()) {
        track.time(time).text(node.id()).point(node.position().orElse(null), dimension);
        track.text(node.status().label()).number(node.sigma().orElse(Double.NaN));
        earth.ifPresent(axes -> track.point(ResultFiles.onEarth(node.position(), axes), dimension));
        if (oriented) {
          ResultFiles.rotation(node.orientation().orElse(null), dimension, track);
        }
        track.endRow();
      }
      for (Residual row : frame.rows()) {
        if (outliers != null && row.rejected()) {
          ResultFiles.outlier(row, outliers);
        }
        if (residuals != null) {
          ResultFiles.residual(row, residuals);
        }
      }
      Stream.of(track, outliers, residuals).filter(Objects::nonNull).forEach(CsvOutput::flush);
    } catch (IOException | UncheckedIOException failure) {
      throw unwritable(folder == null ? "the output" : folder, failure);
    }
  }

  /** Writes {@code summary.json}, if it writes to a folder. */
  public void summarize(TrackResult result) {
    head(false);
    if (folder != null) {
      AtomicFile.write(
          folder.resolve(SUMMARY), out -> SummaryJson.of(result, log.site()).write(out, true));
    }
  }

  @Override
  public void close() {
    try {
      for (Writer writer : opened) {
        writer.close();
      }
      if (paths != null) {
        paths.close();
      }
    } catch (IOException failure) {
      throw unwritable(String.valueOf(folder), failure);
    }
  }

  /** Writes the header, once. A device knows its columns only with its first estimates. */
  private void head(boolean turned) {
    if (dimension > 0) {
      return;
    }
    dimension = log.site().dimension();
    oriented = turned || anyBodies || log.source.hasBodies();
    earth = log.site().provenance().flatMap(Provenance::georeference);
    String turns = oriented ? ResultFiles.rotationColumns(dimension) : "";
    headed(track, "time," + ResultFiles.placeColumns(dimension, "", earth) + turns);
  }

  private CsvOutput open(Path file, String header) {
    Writer out = create(file);
    opened.add(out);
    return headed(new CsvOutput(out), header);
  }

  private static Writer create(Path file) {
    try {
      return GrowingFile.create(file);
    } catch (IOException failure) {
      throw unwritable(file, failure);
    }
  }

  private static CsvOutput headed(CsvOutput csv, String header) {
    Arrays.stream(header.split(",", -1)).forEach(csv::text);
    csv.endRow();
    try {
      csv.flush();
    } catch (UncheckedIOException failure) {
      throw unwritable("the output", failure);
    }
    return csv;
  }

  private static InputException unwritable(Object where, Exception failure) {
    Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
    return new InputException(
        where + ": cannot write there (" + cause.getMessage() + "); choose another --out");
  }
}
