package org.mixloc.files.source;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes a table that came in another form as text with tabs, and keeps each row's own line. */
final class SheetWriter {
  /** Where the sheets of one input are kept. */
  interface Store {
    SheetWriter sheet() throws IOException;
  }

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final ByteLimit limit;
  private final Content content;
  private final OutputStreamWriter text;
  private final CsvWriter csv;
  private final IntStream.Builder lines = IntStream.builder();
  private long characters;

  /** The content is what has been written to the stream. */
  SheetWriter(OutputStream filler, Content content, ByteLimit limit) {
    this.content = content;
    this.limit = limit;
    text = new OutputStreamWriter(filler, StandardCharsets.UTF_8);
    csv = CsvWriter.builder().fieldSeparator('\t').build(text);
  }

  /** For the few lines of a live input. */
  static SheetWriter inMemory() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    return new SheetWriter(
        bytes,
        () -> new ByteArrayInputStream(bytes.toByteArray()),
        new ByteLimit("a line", SourceFiles.MAX_BYTES));
  }

  /** A lone cell that starts with {@code #} is a comment; beside other cells it is an id. */
  void row(int line, List<String> cells) {
    List<String> plain = cells.stream().map(it -> CONTROL.matcher(it).replaceAll(" ")).toList();
    characters += plain.stream().mapToLong(cell -> cell.length() + 1L).sum();
    limit.check(characters);
    lines.add(line);
    if (plain.size() == 1 && plain.get(0).startsWith("#")) {
      csv.writeComment(plain.get(0).substring(1));
    } else {
      csv.writeRecord(plain);
    }
  }

  TextFile finish(String name, String sheet, List<String> notes) throws IOException {
    csv.flush();
    text.flush();
    return new TextFile(
        name, sheet, content, StandardCharsets.UTF_8, lines.build().toArray(), notes);
  }
}
