package org.mixloc.files.source;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes a table that came in another form as text with tabs, and keeps each row's own line. */
final class SheetWriter {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final ByteLimit limit;
  private final Spool spool;
  private final OutputStreamWriter text;
  private final CsvWriter csv;
  private final IntStream.Builder lines = IntStream.builder();
  private long characters;

  SheetWriter(Spool spool, ByteLimit limit) {
    this.spool = spool;
    this.limit = limit;
    text = new OutputStreamWriter(spool.filler(), StandardCharsets.UTF_8);
    csv = CsvWriter.builder().fieldSeparator('\t').build(text);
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
    return TextFile.inspect(name, spool, null).asSheet(sheet, lines.build().toArray(), notes);
  }
}
