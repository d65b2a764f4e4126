package org.mixloc.files.source;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;

/** Opens each input once, by what it holds and not by its name. Closing it drops any copies. */
public final class SourceFiles implements AutoCloseable {
  public static final long MAX_BYTES = 16L << 30;

  /** The name that stands for standard input. */
  public static final Path STANDARD_INPUT = Path.of("-");

  private final @Nullable Charset codePage;
  private final long mostBytes;
  private final Map<Path, List<TextFile>> opened = new LinkedHashMap<>();
  private final Map<Path, InputException> refused = new HashMap<>();
  private final List<Spool> spools = new ArrayList<>();

  /** The code page is that of text that is not Unicode, where the user has named one. */
  public SourceFiles(@Nullable Charset codePage, long mostBytes) {
    this.codePage = codePage;
    this.mostBytes = mostBytes;
  }

  /** The tables of an input: one for plain text, and one a sheet for a workbook or a log. */
  public List<TextFile> open(Path path) {
    if (refused.containsKey(path)) {
      throw refused.get(path);
    }
    try {
      return opened.computeIfAbsent(path, this::unpack);
    } catch (InputException refusal) {
      // A pipe cannot be read again.
      refused.put(path, refusal);
      throw refusal;
    }
  }

  /**
   * Has a pipe be read as it arrives, and not copied first. Empty for a file, or one that is open.
   */
  public Optional<LiveText> live(Path path) {
    boolean standard = path.equals(STANDARD_INPUT);
    if (opened.containsKey(path) || !isPipe(path)) {
      return Optional.empty();
    }
    try {
      LiveText text =
          standard
              ? new LiveText("standard input", System.in, codePage)
              : new LiveText(path.toString(), new FileInputStream(path.toFile()), codePage);
      return Optional.of(text);
    } catch (IOException failure) {
      throw TextFile.unreadable(path.toString(), failure);
    }
  }

  /** Whether an input is written while it is read. */
  public static boolean isPipe(Path path) {
    return path.equals(STANDARD_INPUT)
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
  }

  /** Has a pipe stand for the tables of its lines so far. */
  public void settle(Path path, LiveText text) {
    opened.put(path, text.tables());
  }

  /** Every table of the inputs that have been opened. */
  public List<TextFile> tables() {
    return opened.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public void close() {
    try {
      for (Spool spool : spools) {
        spool.close();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The tables of a text: itself, or those that a log of another form becomes. */
  static List<TextFile> tablesOf(TextFile text, SheetWriter.Store store) throws IOException {
    List<String> first = text.firstLines();
    if (JsonLines.areIn(first)) {
      return List.of(JsonLines.sheet(text, store.sheet()));
    }
    return DwmLog.isOne(text.name(), first) ? DwmLog.sheets(text, store) : List.of(text);
  }

  private List<TextFile> unpack(Path path) {
    String name = path.equals(STANDARD_INPUT) ? "standard input" : path.toString();
    ByteLimit limit = new ByteLimit(name, mostBytes);
    SheetWriter.Store store =
        () -> {
          Spool spool = spool();
          return new SheetWriter(spool.filler(), spool, limit);
        };
    try {
      Content packed = content(path, limit);
      Content content =
          packed.start().startsWith("\37\213") ? () -> limit.guard(gunzip(packed)) : packed;
      String start = content.start();
      if (start.startsWith("PK\3\4")) {
        return Workbook.sheets(content, limit, store);
      }
      if (start.startsWith("\320\317\21\340")) {
        throw new InputException(
            name
                + ": this is an old or a locked workbook; save it as .xlsx with no password, or as CSV");
      }
      return tablesOf(TextFile.of(name, content, codePage), store);
    } catch (IOException | UncheckedIOException failure) {
      throw TextFile.unreadable(name, failure);
    }
  }

  private Content content(Path path, ByteLimit limit) throws IOException {
    if (path.equals(STANDARD_INPUT)) {
      return copy(System.in, limit);
    }
    if (Files.isRegularFile(path)) {
      limit.check(Files.size(path));
      return () -> Files.newInputStream(path);
    }
    if (!Files.exists(path) || Files.isDirectory(path)) {
      throw new InputException(
          path
              + (Files.exists(path)
                  ? ": this is a folder; name a file"
                  : ": no such file; check the name, or name the file with its own option"));
    }
    try (InputStream pipe = new BufferedInputStream(new FileInputStream(path.toFile()))) {
      return copy(pipe, limit);
    }
  }

  private Content copy(InputStream pipe, ByteLimit limit) throws IOException {
    Spool spool = spool();
    OutputStream filler = spool.filler();
    byte[] start = pipe.readNBytes(4);
    filler.write(start);
    // No table starts with four zeros, and a device that does may never end.
    if (start.length == 4 && !Arrays.equals(start, new byte[4])) {
      limit.guard(pipe).transferTo(filler);
    }
    filler.flush();
    return spool;
  }

  private Spool spool() throws IOException {
    Spool spool = new Spool();
    spools.add(spool);
    return spool;
  }

  /** Unlike the JDK's, this reader refuses a damaged later part, and does not stop there. */
  private static InputStream gunzip(Content packed) throws IOException {
    InputStream bytes = new BufferedInputStream(packed.open(), 1 << 16);
    try {
      return GzipCompressorInputStream.builder()
          .setInputStream(bytes)
          .setDecompressConcatenated(true)
          .get();
    } catch (IOException | IllegalArgumentException broken) {
      bytes.close();
      throw new ZipException("its gzip header is damaged");
    }
  }
}
