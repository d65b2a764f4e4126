package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.network.NetworkFiles;

/** Each fault is one line with the file, the line, the value and the cure. */
class BadInputTest {
  private Folder folder;

  @BeforeEach
  void writeTheCleanFiles(@TempDir Path path) {
    folder = new Folder(path);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      from,to,distance~P,A,12 m                     | 2 | '12 m'       | no unit
      from,to,distance~P,A,1~P,B,NaN                | 3 | 'NaN'        | finite number
      from,to,distance~P,A,1e999                    | 2 | '1e999'      | finite number
      from,to,distance~P,A,1e200                    | 2 | 1.0E200      | between
      from,to,distance~P,P,3                        | 2 | 'P' measures itself | correct the id
      from,to,distance~,A,3                         | 2 | 'from' is missing | id
      from,to,distance~P,A,12,5                     | 2 | 4 cells      | quotes
      from,to,distance~P,A,"1,234"                  | 2 | '1,234'      | one decimal mark
      from;to;distance~P;A;1.234~P;B;12,5           | 2 | '1.234'      | one decimal mark
      from,to,distance,sigma~P,A,3,-1               | 2 | -1.0         | positive
      from,to,kind,value~P,A,distanse,3             | 2 | 'distanse'   | use position
      from,to,to2,kind,value~P,A,,angle,1           | 2 | 'to2' is missing | id
      from,to,to2,kind,value~P,A,A,ratio,1          | 2 | both 'A'     | different
      from,to,to2,kind,value~P,A,B,ratio,-2         | 2 | -2.0         | positive
      from,to,to2,kind,value~P,A,B,distance,2       | 2 | to2 is 'B'   | correct the kind
      from,to,to2,angle~P,A,B,95.5~P,A,Ç,60         | 2 | 95.5         | --angle-unit deg
      from,to,azimuth~P,A,270                       | 2 | 270          | --angle-unit deg
      from,to,kind,x,y~P,A,bearing,0,0              | 2 | zero vector  | correct
      from,to,kind,x,y,z~P,A,position,1,2,3         | 2 | in a 2-D network | leave z out
      from,to,value~P,A,3                           | 1 | what was measured | 'kind'
      from,to,range,dist~P,A,3,4                    | 1 | 'range' and 'dist' | rename
      P,A,3~P,B,4                                   | 1 | 'P', 'A', '3' | from,to,distance
      Start;Ende;Weite~P;A;3                        | 1 | 'Start', 'Ende', 'Weite' | --columns from=NAME,to=NAME,distance=NAME
      Title~Von;Nach;Weite~P;A;3                    | 2 | 'Von', 'Nach', 'Weite' | --columns distance=NAME
      from to distance~P A 3~P 4~P B 5 6            | 3 | 3 names      | line them up
      from,to,azimuth~P,A,10°75'                    | 2 | 10°75        | number
      from,to,azimuth (dms)~P,A,10.75               | 2 | '10.75'      | state deg
      from,to,range_mm~,,m~P,A,3                    | 1 | 'm' under it | keep one
      from,to,distance~P,#N/A,3                     | 2 | #N/A         | formula that failed
      from,to,distance,unit~P,A,3,m~P,B,4,mn~P,Ç,5,m | 3 | 'mn'        | use m, cm
      from,to,distance,azimuth,sigma~P,A,3,1,0.1    | 2 | two kinds    | its own row
      ,P,A~P,0,3~Q,3,0                              | 3 | 'Q'          | each id once
      from,to,distance~A,#1,3~#1,B,4                | 3 | '#1'         | quotes
      """)
  void inMeasurements(String text, int line, String value, String cure) {
    assertThat(folder.measurements(text.replace('~', '\n')).problem())
        .contains("measurements.csv line " + line + ": ", value, cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id,x,y~A,0,0~B,nan,0        | 3 | 'nan'           | finite number
      id,x,y~A,0,0~B,1            | 3 | 'y' is missing  | give a number
      id,x,y~A,0,0~B,1,0~A,2,2    | 4 | 'A' is at two places | keep one
      id,x,y~A,0,0~B,-0.0,0       | 3 | 'A' and 'B' are both at | correct one
      id,x,y,z~A,0,0,0~B,1,0,     | 3 | 'z' is missing  | give a number
      id,lat,alt~A,48.1,11.5      | 1 | latitude and longitude | --columns
      """)
  void inAnchors(String text, int line, String value, String cure) {
    assertThat(folder.anchors(text.replace('~', '\n')).problem())
        .contains("anchors.csv line " + line + ": ", value, cure);
  }

  @Test
  void theFirstSeveralFaultsComeAtOnce() {
    folder
        .anchors(Folder.ANCHORS + "D,x,0\n")
        .measurements(Folder.RANGES + "P,P,1\n" + "P,A,far\n".repeat(50));
    List<String> problems = Folder.problems(folder.files());
    assertThat(problems).hasSize(10);
    assertThat(problems.get(0)).contains("anchors.csv line 5");
    assertThat(problems.get(1)).contains("measurements.csv line 5");
  }

  @Test
  void aFlatFileDoesNotGoWithASolidOne() {
    folder.file("truth.csv", "id,x,y,z\nP,1,2,3\n", StandardCharsets.UTF_8);
    assertThat(folder.problem()).contains("truth.csv", "3-D", "anchors.csv is 2-D");
    folder.anchors("id,x,y,z\nA,0,0,0\n").measurements("from,to,kind,x,y\nP,A,position,1,2\n");
    assertThat(folder.problem()).contains("measurements.csv line 2", "2-D", "3-D");
  }

  @Test
  void anAnchorInNoMeasurementIsNamed() {
    assertThat(folder.anchors(Folder.ANCHORS + "D,9,9\n").read().warnings())
        .singleElement()
        .asString()
        .contains("'D' is in no measurement");
    assertThat(folder.anchors("id,x,y\n1,0,0\n2,9,9\n").problem())
        .contains("'1', '2' are in no measurement");
  }

  @Test
  void idsThatDifferOnlyByCaseAreNamed() {
    assertThat(folder.measurements(Folder.RANGES + "p,A,3\n").read().warnings())
        .singleElement()
        .asString()
        .contains("'P' and 'p' differ only by case");
    assertThat(folder.measurements(Folder.RANGES.replace("B", "b")).problem())
        .contains("'B' and 'b' differ only by case");
  }

  @ParameterizedTest
  @CsvSource({
    "7,007,true",
    "7,7.0,true",
    "Tag 1,tag_01,true",
    "1-1,11,false",
    "1.1,1.10,false",
    "1.1,1.01,false",
    "10,100,false",
    "1,-1,false"
  })
  void idsThatLookAlikeAreNamed(String first, String second, boolean alike) {
    folder.measurements(Folder.RANGES + first + ",A,3\n" + second + ",A,3\n");
    assertThat(folder.read().warnings())
        .hasSize(alike ? 1 : 0)
        .allMatch(
            warning -> warning.contains("'" + first + "'") && warning.contains("'" + second + "'"));
  }

  @Test
  void aChoiceOfColumnsMustFit() {
    assertThat(Folder.problems(folder.files().withColumns(Map.of("Von", "from"))))
        .singleElement()
        .asString()
        .contains("'Von' before '='", "distance");
    assertThat(Folder.problems(folder.files().withColumns(Map.of("sigma", "Streuung"))))
        .singleElement()
        .asString()
        .contains("'Streuung'", "no file");
  }

  @Test
  void filesThatHoldNoTableAreNamed() throws IOException {
    assertThat(folder.measurements("").problem()).contains("empty");
    assertThat(Folder.problems(NetworkFiles.in(folder.path().resolve("measurements.csv"))))
        .singleElement()
        .asString()
        .contains("empty");
    assertThat(folder.measurements("[\n {\n \"from\": \"P\"\n }\n]").problem())
        .contains("JSON array");
    assertThat(folder.measurements("from,to,distance\n").problem()).contains("no usable reading");
    assertThat(folder.measurements("PK\3\4sheet").problem()).contains("workbook");
    assertThat(folder.measurements("\177ELF\2\1\0\0\0\n").problem()).contains("not text");
    assertThat(folder.measurements(Folder.RANGES + "\"P,A,1\nP,B,2\n").problem())
        .contains("line 5", "quote");
    Files.delete(folder.path().resolve("measurements.csv"));
    assertThat(folder.problem()).contains("measurements.csv: no such file");
    assertThat(Folder.problems(NetworkFiles.in(folder.path().resolve("gone"))))
        .singleElement()
        .asString()
        .contains("no such folder");
  }

  @Test
  void aLineHasALimit() {
    assertThat(folder.measurements(Folder.RANGES + "x".repeat(5_000_000)).problem())
        .contains("line 5", "too long");
  }

  @Test
  void aDegreeHasALimit() {
    String rows =
        IntStream.range(0, 20_001)
            .mapToObj(tag -> "t" + tag + ",A,1\n")
            .collect(Collectors.joining());
    assertThat(folder.measurements("from,to,distance\n" + rows).problem())
        .contains("'A' has 20001 neighbours", "limit");
  }

  @Test
  void aFileHasALimit() throws IOException {
    try (RandomAccessFile sparse =
        new RandomAccessFile(folder.path().resolve("measurements.csv").toFile(), "rw")) {
      sparse.setLength(SourceFiles.MAX_BYTES + 1);
    }
    assertThat(folder.problem()).contains("limit is 16 GiB");
  }

  @Test
  void aStrayZeroByteThatPassesForUtf16IsNamed() {
    assertThat(folder.anchors("id,x (m),y (m)\ndo\0or,0,0\ndock,18,0.5\n").problem())
        .contains("anchors.csv", "zero bytes");
  }
}
