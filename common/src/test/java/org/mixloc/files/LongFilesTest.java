package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Files whose telling row comes late. */
class LongFilesTest {
  private static final int ROWS = 30_000;

  @TempDir private Path path;
  private final List<String> lines = new ArrayList<>(List.of("from,to,distance"));

  LongFilesTest() {
    IntStream.range(0, ROWS).forEach(row -> lines.add("n" + row % 700 + ", A ," + (row + 1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16"})
  void everyRowArrivesThoughTheFirstAccentComesLast(String charset) {
    lines.add(9_000, "# a remark");
    lines.add(20_000, "");
    lines.add("\"é,1\",Ç,2.5");
    NetworkBuilder expected =
        Network.builder(2)
            .anchor("A", new Point(0, 0))
            .anchor("B", new Point(30, 0))
            .anchor("Ç", new Point(0, 40));
    IntStream.range(0, ROWS)
        .forEach(row -> expected.distance("n" + row % 700, "A", row + 1, Double.NaN));
    expected.distance("é,1", "Ç", 2.5, Double.NaN);

    Folder folder =
        new Folder(path)
            .file("measurements.csv", String.join("\r\n", lines), Charset.forName(charset));

    assertThat(Folder.contents(folder.read())).isEqualTo(Folder.contents(expected.build()));
  }

  @Test
  void aFileThatIsUtf8OnlyAtItsStartIsReadInTheCodePage() {
    // These two characters have the bytes of an accent in UTF-8.
    lines.add(1, "# Ã©");
    lines.add("é,A,2.5");
    Folder folder =
        new Folder(path)
            .file("measurements.csv", String.join("\n", lines), Charset.forName("windows-1252"));

    Network network = folder.read();

    assertThat(network.indexOf("é")).isNotNegative();
    assertThat(network.warnings()).anyMatch(warning -> warning.contains("Windows-1252"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      3     | P,A,far   | 'far'
      25000 | P,A,far   | 'far'
      30001 | P,A,far   | 'far'
      25000 | P,A,1.2.3 | '1.2.3'
      25000 | P,"A"x,3  | quot
      """)
  void aFaultNamesItsOwnLine(int line, String text, String words) {
    lines.set(line - 1, text);

    assertThat(new Folder(path).measurements(String.join("\n", lines)).problem())
        .contains("line " + line + ":", words);
  }

  @ParameterizedTest
  @CsvSource({
    "12.75, 12.75",
    "007.50, 7.5",
    "5., 5",
    ".5, 0.5",
    "1.5e2, 150",
    "+2.5, 2.5",
    "1.234, 1.234"
  })
  void aDecimalIsTheSameWhereverItStands(String text, double value) {
    lines.add(1, "P,A,0.25");
    lines.add(15_000, "1.50,A," + text);
    lines.add("1.50,A," + text);
    Network network = new Folder(path).measurements(String.join("\n", lines)).read();
    Readings rows = network.readings(network.indexOf("1.50"));
    assertThat(new double[] {rows.value(0), rows.value(1)}).containsExactly(value, value);
  }

  @Test
  void aPointThatMayMarkThousandsIsRefusedAmongDecimalCommas() {
    lines.replaceAll(line -> line.replace(',', ';') + (line.startsWith("n") ? ",5" : ""));
    lines.set(24_999, "P;A;1.234");
    assertThat(new Folder(path).measurements(String.join("\n", lines)).problem())
        .contains("line 25000:", "'1.234'");
  }

  @Test
  void aFileOfFaultsIsRefusedAsAShortOneIs() {
    lines.replaceAll(line -> line.startsWith("n") ? line + " m" : line);
    Folder folder = new Folder(path).measurements(String.join("\n", lines.subList(0, 5_000)));
    String ofShort = Folder.problems(folder.files()).get(0);

    assertThat(Folder.problems(folder.measurements(String.join("\n", lines)).files()))
        .startsWith(ofShort)
        .hasSizeLessThan(100);
  }
}
