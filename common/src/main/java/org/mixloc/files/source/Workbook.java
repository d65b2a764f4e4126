package org.mixloc.files.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;

/** An {@code .xlsx} workbook. Numbers keep every digit, and formulas give their saved results. */
final class Workbook {
  /** The parts of a number format that are shown as they are: text, colours and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|\\[(?![hms]+])[^\\]]*+]|[\\\\_*].|general|e[+-]");

  /** Formats that a file names only by number: dates, then times of day. */
  private static final Set<Integer> DATES =
      Set.of(
          14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58);

  private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final LocalDateTime DAY_ZERO_ON_OLD_MACS = LocalDateTime.of(1904, 1, 1, 0, 0);

  /** A larger number that is shown as a time is a date too, with its day hidden. */
  private static final int MOST_ELAPSED_DAYS = 3_653;

  private Workbook() {}

  /** The sheets that hold something. Hidden ones are passed over, with a note. */
  static List<TextFile> sheets(Content content, ByteLimit limit, SheetWriter.Store store)
      throws IOException {
    byte[] packed;
    try (InputStream bytes = content.open()) {
      packed = bytes.readAllBytes();
    }
    List<TextFile> sheets = new ArrayList<>();
    try {
      checkSize(packed, limit);
      try (ReadableWorkbook book = open(packed)) {
        LocalDateTime dayZero = book.isDate1904() ? DAY_ZERO_ON_OLD_MACS : DAY_ZERO;
        List<String> notes = new ArrayList<>();
        book.getSheets()
            .filter(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE)
            .forEach(sheet -> notes.add("its hidden sheet '" + sheet.getName() + "' was not read"));
        for (Sheet sheet : book.getSheets().toList()) {
          if (sheet.getVisibility() == SheetVisibility.VISIBLE
              && convert(sheet, dayZero, limit.input(), store.sheet(), notes)
                  .map(sheets::add)
                  .isPresent()) {
            notes.clear();
          }
        }
      }
    } catch (InputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException broken) {
      // The library reports damage by whatever exception its parsing happens to meet.
      throw new InputException(
          limit.input()
              + ": this is an archive, or a workbook that is damaged or not .xlsx; unpack it, or save it as .xlsx or CSV");
    }
    if (sheets.isEmpty()) {
      throw new InputException(limit.input() + ": every sheet of the workbook is empty or hidden");
    }
    return sheets;
  }

  private static ReadableWorkbook open(byte[] packed) throws IOException {
    try {
      return new ReadableWorkbook(new ByteArrayInputStream(packed), new ReadingOptions(true, true));
    } catch (ExcelReaderException noStyles) {
      return new ReadableWorkbook(
          new ByteArrayInputStream(packed), new ReadingOptions(false, true));
    }
  }

  /** An archive's stated sizes may lie, so its parts are unpacked to be counted. */
  private static void checkSize(byte[] packed, ByteLimit limit) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(packed)).get()) {
      long total = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        CRC32 sum = new CRC32();
        try (InputStream part =
            new CheckedInputStream(limit.guard(zip.getInputStream(entry)), sum)) {
          total += part.transferTo(OutputStream.nullOutputStream());
        }
        limit.check(total);
        if (sum.getValue() != entry.getCrc()) {
          throw new IOException("wrong checksum");
        }
      }
    }
  }

  private static Optional<TextFile> convert(
      Sheet sheet, LocalDateTime dayZero, String input, SheetWriter writer, List<String> bookNotes)
      throws IOException {
    int written = 0;
    int hidden = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        List<String> cells =
            new ArrayList<>(row.stream().map(cell -> text(cell, dayZero)).toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isBlank()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          writer.row(Math.max(++written, row.getRowNum()), cells);
          hidden += row.isHidden() ? 1 : 0;
        }
      }
    }
    List<String> notes = new ArrayList<>(bookNotes);
    if (hidden > 0) {
      notes.add("its hidden rows (" + hidden + ") were read too; delete any that should not count");
    }
    String title = Objects.requireNonNullElse(sheet.getName(), "");
    String name = input + " sheet '" + title + "'";
    return written == 0 ? Optional.empty() : Optional.of(writer.finish(name, title, notes));
  }

  private static String text(@Nullable Cell cell, LocalDateTime dayZero) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
      return number(cell, number.doubleValue(), dayZero);
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth.toString();
    }
    if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
      return "=" + cell.getFormula();
    }
    return Objects.requireNonNullElse(cell.getRawValue(), "");
  }

  /** A date stays a date, so that a range which a spreadsheet took for one is refused. */
  private static String number(Cell cell, double value, LocalDateTime dayZero) {
    String given = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    String format = LITERAL.matcher(given.toLowerCase(Locale.ROOT)).replaceAll("");
    Integer builtIn = cell.getDataFormatId();
    boolean clock = format.contains("h") || format.contains("s");
    if (format.contains("y")
        || format.contains("d")
        || (builtIn != null && DATES.contains(builtIn))
        || (clock && value > MOST_ELAPSED_DAYS)) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
          dayZero.plus(Duration.ofMillis(Math.round(value * 86_400_000))));
    }
    if (clock) {
      // Surveyors also keep degrees, minutes and seconds in this format.
      long millis = Math.round(Math.abs(value) * 86_400_000);
      return String.format(
          Locale.ROOT,
          "%s%02d:%02d:%06.3f",
          value < 0 ? "-" : "",
          millis / 3_600_000,
          millis / 60_000 % 60,
          millis % 60_000 / 1e3);
    }
    String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    boolean padded = format.matches("0+") && plain.matches("\\d+");
    return padded ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain : plain;
  }
}
