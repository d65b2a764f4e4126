package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** Units are judged on whole networks: wrong ones are named, and right ones pass in silence. */
class WrongUnitsTest {
  private Folder folder;

  @BeforeEach
  void makeAFolder(@TempDir Path path) {
    folder = new Folder(path);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.01, 0.3048, 1 / 0.3048, 100, 1000})
  void anchorsInAnotherUnitThanTheRanges(double factor) {
    writeWithAnchors(
        Recipe.of(100).with("kinds", "distance").with("anchors", 20), place -> place.times(factor));
    assertThat(folder.problem()).contains("anchors.csv", "another unit than the ranges");
  }

  @Test
  void anchorsInKilometresManyHopsApart() {
    writeWithAnchors(Recipe.of(343).with("placement", "corners"), place -> place.times(0.001));
    assertThat(folder.problem()).contains("another unit than the ranges");
  }

  @Test
  void anchorsInLatitudeAndLongitude() {
    UnaryOperator<Point> degrees =
        place -> new Point(11.5 + place.x() / 74e3, 48.1 + place.y() / 111e3, place.z());
    writeWithAnchors(Recipe.of(64), degrees);
    assertThat(folder.problem()).contains("latitude and longitude", "UTM");
    writeWithAnchors(Recipe.of(64).with("kinds", "bearing"), degrees);
    assertThat(folder.read().warnings())
        .singleElement()
        .asString()
        .contains("latitude and longitude");
  }

  @ParameterizedTest
  @CsvSource({"RAD,DEG", "RAD,GON", "DEG,GON", "GON,DEG"})
  void anglesThatStayInRange(AngleUnit real, AngleUnit stated) throws IOException {
    NetworkWriter.write(
        Generator.generate(Recipe.of(40).with("kinds", "angle").with("sigma", false)),
        folder.path());
    String converted =
        Files.readAllLines(folder.path().resolve("measurements.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .filter(cells -> Double.parseDouble(cells[4]) < 2.5)
            .map(
                cells ->
                    String.join(
                        ",",
                        cells[0],
                        cells[1],
                        cells[2],
                        "" + Double.parseDouble(cells[4]) / real.toRadians(1)))
            .collect(Collectors.joining("\n"));
    folder.measurements("from,to,to2,angle\n" + converted);
    assertThat(NetworkReader.read(folder.files().withAngleUnit(real)).warnings()).isEmpty();
    assertThat(Folder.problems(folder.files().withAngleUnit(stated)))
        .singleElement()
        .asString()
        .contains("pass --angle-unit " + real.label());
  }

  @Test
  void radiansReadAsDegreesWithNoTriangle() {
    folder.measurements("from,to,to2,angle\n" + "P,A,B,1.2\nP,B,Ç,2.9\n".repeat(4));
    assertThat(Folder.problems(folder.files().withAngleUnit(AngleUnit.DEG)))
        .singleElement()
        .asString()
        .contains("look like radians");
  }

  @Test
  void soundNetworksRaiseNoAlarmEvenWithGrossErrors() {
    int seed = 0;
    for (String shape : List.of("grid", "jittered", "cloud", "corridor", "ring", "rooms")) {
      for (String placement : List.of("random", "corners", "huddle", "floor")) {
        for (int dimension = 2; dimension <= 3; dimension++) {
          Recipe recipe =
              Recipe.of(80)
                  .with("seed", ++seed)
                  .with("shape", shape)
                  .with("placement", placement)
                  .with("dimension", dimension)
                  .with("degree", 8)
                  .with("noise", 0.05)
                  .with("blocked", 0.1)
                  .with("wild", 0.05);
          NetworkWriter.write(Generator.generate(recipe), folder.path());
          assertThat(folder.read().warnings()).as("seed %d", seed).isEmpty();
        }
      }
    }
  }

  private void writeWithAnchors(Recipe recipe, UnaryOperator<Point> change) {
    Network network = Generator.generate(recipe);
    NetworkWriter.write(network, folder.path());
    StringBuilder text = new StringBuilder("id,x,y,z\n");
    for (int node = 0; node < network.size(); node++) {
      if (network.anchor(node) != null) {
        Point place = change.apply(network.anchor(node));
        text.append(network.id(node) + "," + place.x() + "," + place.y() + "," + place.z() + "\n");
      }
    }
    folder.file("anchors.csv", text.toString(), StandardCharsets.UTF_8);
  }
}
