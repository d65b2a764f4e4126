package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

class LatitudesTest {
  private static final String ANCHORS =
      "id,lat,lon,alt\nA,-33.5,-70.25,500\nB,-33.5,-70.2497,501\nÇ,-33.4996,-70.25,502\n";

  @TempDir Path path;

  @ParameterizedTest
  @ValueSource(
      strings = {"33°30'S,70°15'W", "S 33.5,W70.25", "-33:30:00,-70 15 00", "-33.5,289.75"})
  void degreesMayBeSpeltInManyWays(String spelt) {
    Folder folder = new Folder(path).anchors(ANCHORS);
    Point expected = folder.read().anchor(0);

    assertThat(
            folder
                .anchors(ANCHORS.replace("-33.5,-70.25,", spelt + ","))
                .read()
                .anchor(0)
                .distance(expected))
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"133.5,-70.25", "70°15'W,33°30'S", "-33.5S,70W", "-33.5,"})
  void aPlaceThatThereIsNotIsRefused(String spelt) {
    assertThat(new Folder(path).anchors(ANCHORS.replace("-33.5,-70.25,", spelt + ",")).problem())
        .contains("anchors.csv line 2");
  }

  @Test
  void aRowOfMeansIsNoAnchor() {
    Folder folder = new Folder(path).anchors(ANCHORS);
    List<String> expected = Folder.contents(folder.read());

    assertThat(Folder.contents(folder.anchors(ANCHORS + "Mean,-33.5,-70.2,501\n").read()))
        .isEqualTo(expected);
  }

  @Test
  void theAxesAreEastNorthAndUpInMetresAboutTheAnchorsCentre() {
    Network network =
        new Folder(path)
            .anchors(ANCHORS)
            .measurements("from,to,range_cm\nP,A,1250\nP,B,2275\nP,Ç,3325\n")
            .read();

    Point a = network.anchor(0);
    assertThat(a.plus(network.anchor(1)).plus(network.anchor(3)).norm()).isLessThan(1e-6);
    assertThat(network.anchor(1).minus(a).distance(new Point(27.88, 0, 1))).isLessThan(0.01);
    assertThat(network.anchor(3).minus(a).distance(new Point(0, 44.37, 2))).isLessThan(0.01);
    assertThat(network.earth().altitude(a)).isCloseTo(500, within(1e-6));
    assertThat(network.readings(2).value(0)).isEqualTo(12.5);
  }

  @Test
  void fixesInDegreesSetTheAxesWhereThereAreNoAnchors() throws IOException {
    Folder folder =
        new Folder(path)
            .measurements(
                "from,to,kind,value,lat,lon,sigma\nP,,fix,,48.1,11.5,2\nQ,,fix,,48.1002,11.5,2\nP,Q,distance,22,,,0.1\n");
    assertThat(Folder.problems(folder.files()).get(0)).contains("the anchors have none");
    Files.delete(path.resolve("anchors.csv"));

    Network network = folder.read();

    assertThat(network.dimension()).isEqualTo(2);
    assertThat(network.readings(1).vector(0).y()).isCloseTo(11.12, within(0.01));
    assertThat(network.provenance().orElseThrow().summary())
        .contains("north of 48.1001000, 11.5000000");
  }

  @Test
  void besideXAndYTheyAreARemarkAsInTheFirstRelease() {
    Network network =
        new Folder(path).anchors("id,x,y,lat,lon\nA,0,0,1,2\nB,30,0,1,3\nÇ,0,40,2,2\n").read();

    assertThat(network.anchor(1)).isEqualTo(new Point(30, 0));
    assertThat(network.provenance().orElseThrow().georeference()).isEmpty();
  }
}
