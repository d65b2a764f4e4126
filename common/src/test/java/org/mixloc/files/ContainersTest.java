package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Tables in gzip, pipes, workbooks, code pages and a radio's log read like the plain files. */
class ContainersTest {
  private static final String LES =
      "0A11[0.00,0.00,2.50]=4.38 0B22[10.00,0.00,2.50]=7.70 le_us=2810 est[3.00,2.00,0.05,91]\n";

  private Folder folder;
  private Path measurements;
  private List<String> clean;

  @BeforeEach
  void readTheCleanFiles(@TempDir Path path) {
    folder = new Folder(path);
    measurements = path.resolve("measurements.csv");
    clean = Folder.contents(folder.read());
  }

  @Test
  void gzipIsFoundInTheFolderAndReadToItsLastPart() throws IOException {
    Files.delete(measurements);
    Path packed = folder.path().resolve("measurements.csv.gz");
    Files.write(packed, gzip(Folder.RANGES.substring(0, 30)));
    Files.write(packed, gzip(Folder.RANGES.substring(30)), StandardOpenOption.APPEND);
    assertThat(Folder.contents(folder.read())).isEqualTo(clean);

    byte[] whole = Files.readAllBytes(packed);
    Files.write(packed, Arrays.copyOf(whole, whole.length - 12));
    assertThat(folder.problem()).contains("measurements.csv.gz: cannot read it");
  }

  @Test
  void theLimitsHoldAfterUnpacking() throws IOException {
    Files.write(measurements, gzip(Folder.RANGES + "x".repeat(5_000_000)));
    assertThat(folder.problem()).contains("line 5", "too long");

    Files.write(measurements, gzip(Folder.RANGES + "\n".repeat(200_000)));
    assertOverALimitOf100KB(folder.files());
    assertOverALimitOf100KB(
        workbook(
            book ->
                IntStream.range(0, 9000).forEach(row -> book.get("ranges").value(row + 9, 0, 1))));
  }

  @Test
  void standardInputMayHoldTextOrGzipOrAWholeWorkbook() throws IOException {
    Path dash = Path.of("-");
    NetworkFiles files = folder.files().withMeasurements(dash);
    assertThat(piped(Folder.RANGES.getBytes(StandardCharsets.UTF_8), files)).isEqualTo(clean);
    assertThat(piped(gzip(Folder.RANGES), files)).isEqualTo(clean);
    byte[] book = Files.readAllBytes(workbook(sheets -> {}).folder().orElseThrow());
    assertThat(piped(book, NetworkFiles.in(dash))).isEqualTo(clean);
  }

  @Test
  @Timeout(60)
  @DisabledOnOs(OS.WINDOWS)
  void aNamedPipeIsReadOnce() throws Exception {
    Path pipe = folder.path().resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process writer = new ProcessBuilder("cp", measurements.toString(), pipe.toString()).start();
    try {
      assertThat(Folder.contents(NetworkReader.read(folder.files().withMeasurements(pipe))))
          .isEqualTo(clean);
    } finally {
      writer.destroy();
    }
  }

  @Test
  void aCodePageIsForTheFilesThatAreNotUnicode() {
    Charset cyrillic = Charset.forName("windows-1251");
    folder
        .anchors("id,x,y\nОпора,0,0\n")
        .file("measurements.csv", "from,to,distance\nP,Опора,3\n", cyrillic);
    Network network = NetworkReader.read(folder.files().withEncoding(cyrillic));
    assertThat(network.id(network.readings(network.indexOf("P")).to(0))).isEqualTo("Опора");
    assertThat(network.warnings()).isEmpty();
  }

  @Test
  void aWorkbookIsAWholeNetworkAndItsOtherSheetsAreNamed() throws IOException {
    Network network = NetworkReader.read(workbook(book -> book.get("other").value(0, 0, "by Ana")));
    assertThat(Folder.contents(network)).isEqualTo(clean);
    assertThat(network.readings(network.indexOf("P")).line(0)).isEqualTo(4);
    assertThat(network.warnings())
        .singleElement()
        .asString()
        .contains("sheet 'more ranges'", "not read");
  }

  @Test
  void aWorkbooksIdsAreAsTheyAreShown() throws IOException {
    Network network =
        NetworkReader.read(
            workbook(
                book -> {
                  Worksheet ranges = book.get("ranges");
                  ranges.value(3, 0, 7.0);
                  ranges.value(4, 0, 12);
                  ranges.style(4, 0).format("000").set();
                  ranges.value(5, 0, "#3");
                }));
    assertThat(Stream.of("7", "012", "#3").map(network::indexOf)).allMatch(node -> node >= 0);
  }

  @Test
  void aCellThatIsNoRangeIsRefusedByItsSheetAndRow() throws IOException {
    assertThat(
            Folder.problems(
                workbook(
                    book -> {
                      book.get("ranges").value(3, 2, LocalDate.of(2026, 5, 12));
                      book.get("ranges").style(3, 2).format("d. mmm").set();
                      book.get("ranges").formula(4, 2, "B1*2");
                    })))
        .satisfiesExactly(
            first -> assertThat(first).contains("sheet 'ranges' line 4", "2026-05-12"),
            second -> assertThat(second).contains("line 5", "'=B1*2'"));
  }

  @Test
  void aDateThatIsShownAsATimeIsADateAndAnElapsedTimeMayPassADay() throws IOException {
    for (double start : new double[] {45_413.5, 1.5}) {
      NetworkFiles files =
          workbook(
              book -> {
                book.get("ranges").value(2, 3, "time");
                for (int row = 3; row < 6; row++) {
                  book.get("ranges").value(row, 3, start + row / 86_400.0);
                  book.get("ranges").style(row, 3).format("[h]:mm:ss").set();
                }
              });
      double first =
          start > 2 ? Instant.parse("2024-05-01T12:00:03Z").getEpochSecond() : 36 * 3_600 + 3;
      assertThat(Heard.of(files).times()).containsExactly(first, first + 1, first + 2);
    }
  }

  @Test
  void aWorkbookOfAnOldMacCountsItsDaysFrom1904() throws IOException {
    NetworkFiles files =
        workbook(
            book -> {
              book.get("ranges").value(2, 3, "time");
              IntStream.range(3, 6).forEach(row -> book.get("ranges").value(row, 3, 1.0));
              book.get("ranges").range(3, 3, 5, 3).style().format("yyyy-mm-dd").set();
            });
    try (FileSystem zip = FileSystems.newFileSystem(files.folder().orElseThrow())) {
      Path part = zip.getPath("xl/workbook.xml");
      Files.writeString(
          part, Files.readString(part).replace("date1904=\"false\"", "date1904=\"true\""));
    }
    assertThat(Heard.of(files).times())
        .containsExactly((double) Instant.parse("1904-01-02T00:00:00Z").getEpochSecond());
  }

  @Test
  void ofTwoSheetsOfRangesNeitherIsChosenInSilence() throws IOException {
    assertThat(Folder.problems(workbook(book -> fill(book.get("other"), Folder.RANGES))))
        .singleElement()
        .asString()
        .contains("'ranges', 'more ranges'", "call the right one");
    Network network =
        NetworkReader.read(
            workbook(
                book -> {
                  fill(book.get("other"), Folder.RANGES);
                  book.get("other").setVisibilityState(VisibilityState.HIDDEN);
                }));
    assertThat(network.warnings())
        .singleElement()
        .asString()
        .contains("hidden sheet 'more ranges'");
  }

  @Test
  void aRadiosLogMayHaveTimeStampsAndBrokenLines() {
    folder.file(
        "les.log",
        "Help: ? or help\ndwm> les\n[12:00:01.5] " + LES + "2.50]=7.70\n" + LES.substring(0, 50),
        StandardCharsets.UTF_8);
    Network network = NetworkReader.read(NetworkFiles.in(folder.path().resolve("les.log")));
    Readings rows = network.readings(network.indexOf("tag"));
    assertThat(network.anchor(network.indexOf("0B22"))).isEqualTo(new Point(10, 0, 2.5));
    assertThat(
            IntStream.range(0, rows.size())
                .mapToObj(row -> rows.line(row) + ": " + rows.value(row)))
        .containsExactly("3: 4.38", "3: 7.7", "5: 4.38");
    assertThat(network.warnings())
        .anyMatch(it -> it.contains("cut off") && it.contains("2 of its lines"));
  }

  @Test
  void aFileOfAnchorsReplacesThoseOfTheLog() {
    folder.anchors("id,x,y,z\n0A11,0,0,2\n0B22,10.5,0,2\n").measurements(LES);
    Network network = folder.read();
    assertThat(network.anchor(network.indexOf("0B22"))).isEqualTo(new Point(10.5, 0, 2));
    assertThat(network.warnings()).anyMatch(it -> it.contains("its anchors were not read"));
  }

  private static void assertOverALimitOf100KB(NetworkFiles files) {
    assertThatThrownBy(() -> NetworkReader.read(files, null, 100_000))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("over 100000 bytes");
  }

  private NetworkFiles workbook(Consumer<Map<String, Worksheet>> change) throws IOException {
    Path file = folder.path().resolve("survey.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet ranges =
          fill(book.newWorksheet("ranges"), "Survey of the hall\n\n" + Folder.RANGES);
      fill(book.newWorksheet("Sheet2"), Folder.ANCHORS);
      change.accept(Map.of("ranges", ranges, "other", book.newWorksheet("more ranges")));
    }
    return NetworkFiles.in(file);
  }

  private static Worksheet fill(Worksheet sheet, String text) {
    String[] lines = text.split("\n");
    for (int row = 0; row < lines.length; row++) {
      String[] cells = lines[row].split(",");
      for (int column = 0; column < cells.length; column++) {
        if (cells[column].matches("[\\d.]+")) {
          sheet.value(row, column, Double.valueOf(cells[column]));
        } else {
          sheet.value(row, column, cells[column]);
        }
      }
    }
    return sheet;
  }

  private static List<String> piped(byte[] bytes, NetworkFiles files) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(bytes));
    try {
      return Folder.contents(NetworkReader.read(files));
    } finally {
      System.setIn(before);
    }
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }
}
