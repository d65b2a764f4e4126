package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

class WritingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aNetworkReadsBackAsItWasWritten(int dimension) {
    Network network = Generator.generate(Recipe.of(30).with("dimension", dimension));
    NetworkWriter.write(network, folder);
    Network back = NetworkReader.read(NetworkFiles.in(folder));
    assertThat(Folder.contents(back)).isEqualTo(Folder.contents(network));
    assertThat(back.truth(7)).isEqualTo(network.truth(7));
    assertThat(back.readings(7).line(3)).isEqualTo(network.readings(7).line(3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+2",
        "+x",
        "-2+3",
        "@SUM(A1)",
        "'=x",
        "''@x",
        "'plain",
        "-7",
        "#1",
        "//a",
        "a,b",
        "a;=b",
        "say \"x\""
      })
  void anIdStaysTextAndReadsBack(String id) throws IOException {
    Network network =
        Network.builder(2)
            .anchor(id, new Point(0, 0))
            .distance(id, "P", 1, 0.1)
            .distance("P", id, 1, 0.1)
            .build();
    NetworkWriter.write(network, folder);
    assertThat(Folder.contents(NetworkReader.read(NetworkFiles.in(folder))))
        .isEqualTo(Folder.contents(network));
    assertThat(Files.readAllLines(folder.resolve("anchors.csv")).get(1))
        .doesNotMatch("\"?([=+@]|-\\d*[^\\d,]).*");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("old.csv"), "old");
    assertThatThrownBy(
            () ->
                CsvOutput.write(
                    file,
                    List.of("id"),
                    csv -> {
                      csv.text("new").endRow();
                      throw new IllegalStateException();
                    }))
        .isInstanceOf(IllegalStateException.class);
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old.csv");
  }

  @Test
  void aFullDiskLeavesAGrowingFileWithWholeRows() throws IOException {
    SeekableInMemoryByteChannel disk =
        new SeekableInMemoryByteChannel() {
          @Override
          public int write(ByteBuffer bytes) throws IOException {
            if (size() == 10) {
              throw new IOException("No space left on device");
            }
            int count =
                super.write(bytes.slice().limit(Math.min(bytes.remaining(), 10 - (int) size())));
            bytes.position(bytes.position() + count);
            return count;
          }
        };
    CsvOutput csv = new CsvOutput(new GrowingFile(disk));
    csv.text("a").number(1.5).endRow();
    csv.flush();
    csv.text("b").number(2.5).endRow();

    assertThatThrownBy(csv::flush).hasMessageContaining("No space left");
    assertThat(new String(disk.array(), 0, (int) disk.size(), StandardCharsets.UTF_8))
        .isEqualTo("a,1.5\n");
  }

  @Test
  void jsonLinesKeepTextAsItIsAndNumbersAsNumbers() {
    StringWriter text = new StringWriter();
    CsvOutput rows = CsvOutput.asJsonLines(text);
    rows.text("time").text("id").text("x").endRow();
    rows.time("-1.50").text("=\"a").number(Double.NaN).endRow();
    rows.time("10:00:02").text("7").number(1e-7).endRow();
    assertThat(text.toString().lines())
        .containsExactly(
            "{\"time\":-1.50,\"id\":\"=\\\"a\",\"x\":null}",
            "{\"time\":\"10:00:02\",\"id\":\"7\",\"x\":1.0E-7}");
  }
}
