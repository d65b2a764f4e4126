package org.mixloc.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.files.source.TextFile;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkFiles;

/**
 * For one attempt at reading, finds the table of each role: in the file that is named, in the
 * network's folder, on a sheet.
 */
final class TableFinder {
  /** What a table is for, with the words that name its sheet. */
  enum Role {
    ANCHORS("anchor|anker|ancre|ancla|ancor|control|festpunkt"),
    MEASUREMENTS("measure|range|distan|reading|observ|mess|mesure|medi|misur|strecke"),
    TRUTH("truth"),
    GUESS("guess");

    private final Pattern sheetName;

    Role(String words) {
      sheetName = Pattern.compile(words);
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean names(TextFile sheet) {
      return sheetName.matcher(HeaderCell.loose(sheet.sheet())).find();
    }
  }

  private static final Pattern TABLE_FILE =
      Pattern.compile("(?i)([^.~].*?)\\.(?:csv|tsv|txt|log|xlsx)(?:\\.gz)?");

  /** Files that lie in a network's folder for other reasons. */
  private static final Pattern NO_MEASUREMENTS =
      Pattern.compile(
          "(?i)anchors|truth|positions|covariance|guess|convergence|outliers|readme|notes|faults");

  final NetworkFiles files;
  final SourceFiles sources;
  final Vocabulary vocabulary;
  final Findings findings = new Findings();
  final boolean measurementsElsewhere;

  /** The tables that were read, each with the form in which it was. */
  private final IdentityHashMap<TextFile, TextFile> taken = new IdentityHashMap<>();

  /**
   * Where others may hold all the measurements, a folder need not have any. The later names of the
   * columns passed over mean nothing.
   */
  TableFinder(
      NetworkFiles files,
      SourceFiles sources,
      boolean measurementsElsewhere,
      Set<Column> passedOver) {
    vocabulary = new Vocabulary(files.columns(), passedOver);
    this.files = files;
    this.sources = sources;
    this.measurementsElsewhere = measurementsElsewhere;
    Path network = files.folder().orElse(null);
    if (network != null && !network.equals(SourceFiles.STANDARD_INPUT) && !Files.exists(network)) {
      throw new InputException(
          network
              + ": no such folder or file; name a folder that holds anchors.csv and measurements.csv");
    }
  }

  /** The input that holds a role's table, or should; empty if the network has none. */
  Optional<Path> locate(Role role) {
    Optional<Path> named = named(role);
    if (role == Role.GUESS || isNamed(role) || named.filter(Files::exists).isPresent()) {
      return named;
    }
    if (role == Role.MEASUREMENTS) {
      return files
          .folder()
          .flatMap(this::measurementsIn)
          .or(() -> named.filter(it -> !measurementsElsewhere));
    }
    Optional<Path> own =
        files.folder().flatMap(folder -> only(tableFiles(folder).filter(it -> isFor(role, it))));
    return own.or(() -> locate(Role.MEASUREMENTS).filter(path -> holds(path, role)))
        .or(() -> named.filter(it -> files.folder().filter(Files::isDirectory).isPresent()));
  }

  /** Whether the user named a file for the role, and did not leave it to the folder. */
  boolean isNamed(Role role) {
    return named(role).isPresent()
        && !named(role).equals(files.folder().map(it -> it.resolve(role.label() + ".csv")));
  }

  /** Whether there is an input for the role, or the user thinks so. */
  boolean has(Role role) {
    return isNamed(role)
        || locate(role)
            .filter(it -> it.equals(SourceFiles.STANDARD_INPUT) || Files.exists(it))
            .isPresent();
  }

  /** The role's table of points, if there is one and it has a header. */
  Optional<PointsFile> points(Role role, Findings faults) {
    HeaderSearch search = PointsFile.search(vocabulary);
    return locate(role)
        .flatMap(path -> faults.attempt(() -> new PointsFile(open(path, role, search), faults)));
  }

  /** The input of the measurements, if it is plain text. */
  Optional<TextFile> soleText() {
    return locate(Role.MEASUREMENTS).flatMap(path -> only(sheetsOrNone(path).stream()));
  }

  /** An input that cannot be opened is refused in its turn. */
  private List<TextFile> sheetsOrNone(Path path) {
    return new Findings().attempt(() -> sources.open(path)).orElse(List.of());
  }

  /** Marks an input as read in some other way. */
  void take(TextFile file, TextFile asRead) {
    taken.put(file, asRead);
  }

  private Optional<Path> named(Role role) {
    return switch (role) {
      case ANCHORS -> files.anchors();
      case MEASUREMENTS -> files.measurements();
      case TRUTH -> files.truth();
      case GUESS -> files.guess();
    };
  }

  /** The role's table in an input. Of several sheets it is the one with its name or its header. */
  Table open(Path path, Role role, HeaderSearch search) {
    Table table = peek(path, role, search);
    take(table.file(), table.file());
    return table;
  }

  /** The same, but the table stays free to be opened. */
  Table peek(Path path, Role role, HeaderSearch search) {
    List<TextFile> sheets = sources.open(path);
    List<TextFile> free =
        sheets.size() == 1 ? sheets : sheets.stream().filter(it -> !taken.containsKey(it)).toList();
    List<TextFile> unclaimed =
        free.stream()
            .filter(
                it ->
                    sheets.size() == 1
                        || role.names(it)
                        || Arrays.stream(Role.values()).noneMatch(other -> other.names(it)))
            .toList();
    List<Table> fitting = unclaimed.stream().flatMap(it -> search.find(it).stream()).toList();
    List<Table> named = fitting.stream().filter(it -> role.names(it.file())).toList();
    List<Table> best = named.isEmpty() ? fitting : named;
    if (best.isEmpty()) {
      throw search.refusal(
          Stream.of(unclaimed.stream().filter(role::names).toList(), unclaimed, sheets)
              .flatMap(List::stream)
              .findFirst()
              .orElseThrow());
    }
    List<Table> exact =
        best.stream().filter(it -> it.file().sheet().equalsIgnoreCase(role.label())).toList();
    if (best.size() > 1 && exact.size() != 1) {
      String titles = Findings.some(best.stream().map(it -> it.file().sheet()).toList());
      throw new InputException(
          "%s: the sheets %s could each hold the %s; call the right one '%s'"
              .formatted(path, titles, role.label(), role.label()));
    }
    return (best.size() == 1 ? best : exact).get(0);
  }

  /** Throws if the input cannot be opened. */
  void checkReadable(Path path) {
    if (sources.open(path).stream().allMatch(text -> text.firstLines().isEmpty())) {
      throw new InputException(path + ": the file is empty; name one with measurements");
    }
  }

  /**
   * Names the sheets that nothing read, and passes on what was noted about those that were, but for
   * a pipe.
   */
  void report(@Nullable TextFile pipe) {
    for (TextFile sheet : sources.tables()) {
      TextFile read = taken.get(sheet);
      if (read != null) {
        read.notes().stream()
            .filter(note -> !sheet.equals(pipe))
            .forEach(note -> findings.note(sheet.name() + ": " + note));
      } else {
        findings.note(
            sheet.name().endsWith("'")
                ? sheet.name() + ": this sheet was not read"
                : sheet.name() + ": its " + sheet.sheet() + " were not read");
      }
    }
  }

  /** The network may be one file. In a folder, the only file that can be them is taken. */
  private Optional<Path> measurementsIn(Path network) {
    if (!Files.isDirectory(network)) {
      return Optional.of(network);
    }
    Stream<Path> others =
        tableFiles(network)
            .filter(file -> !NO_MEASUREMENTS.matcher(stem(file)).matches())
            .filter(
                file -> !files.paths().contains(file) && !files.guess().equals(Optional.of(file)));
    return only(tableFiles(network).filter(file -> isFor(Role.MEASUREMENTS, file)))
        .or(() -> only(others))
        .filter(file -> !measurementsElsewhere);
  }

  /** Whether the input of the measurements has a sheet for another role too. */
  private boolean holds(Path path, Role role) {
    List<TextFile> sheets = sheetsOrNone(path);
    return sheets.stream().anyMatch(role::names)
        || (sheets.size() > 1 && role == Role.ANCHORS && files.needsAnchors());
  }

  /** A file that is not needed is found only as CSV, since a folder may hold notes of that name. */
  private boolean isFor(Role role, Path file) {
    boolean needed = role == Role.MEASUREMENTS || (role == Role.ANCHORS && files.needsAnchors());
    return stem(file).equalsIgnoreCase(role.label())
        && (needed || file.toString().endsWith(".csv.gz"));
  }

  private static Stream<Path> tableFiles(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all
          .filter(file -> !stem(file).isEmpty() && !Files.isDirectory(file))
          .toList()
          .stream();
    } catch (IOException | UncheckedIOException noFolder) {
      return Stream.empty();
    }
  }

  private static String stem(Path file) {
    Matcher name = TABLE_FILE.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? name.group(1) : "";
  }

  private static <T> Optional<T> only(Stream<T> candidates) {
    List<T> all = candidates.toList();
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }
}
