package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.measurement.Models;
import org.mixloc.network.Azimuth;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Lengths and angles are converted from whatever unit their file states. */
class StatedUnitsTest {
  private Folder folder;

  @BeforeEach
  void makeAFolder(@TempDir Path path) {
    folder = new Folder(path).anchors("id,x (m),y (m)\nA,0,0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from,to,distance,sigma~P,A,12.5,0.1                 | 12.5   | 0.1
          from,to,range_mm,sigma~P,A,12500,100                | 12.5   | 0.1
          from,to,distance [ft],sigma~P,A,10,1                | 3.048  | 0.3048
          from,to,distance (US ft),sigma~P,A,3937,3.937       | 1200   | 1.2
          from,to,Distance in inches,sigma~P,A,100,1          | 2.54   | 0.0254
          from,to,distance,sigma (mm)~P,A,12.5,3              | 12.5   | 0.003
          from,to,distance,sigma~,,cm,mm~P,A,1250,3           | 12.5   | 0.003
          from,to,distance,sigma,unit~P,A,1250,10,cm          | 12.5   | 0.1
          from,to,distance (km),sigma_mm,Einheit~P,A,125,3,dm | 12.5   | 0.003
          from,to,kind,x (cm),y,sigma~P,A,position,300,400,1  | 5      | 0.01
          from,to,to2,kind,value (mm),sigma~P,A,B,ratio,2,0.1 | 2      | 0.1
          """)
  void lengths(String text, double metres, double sigma) {
    Readings rows = rows(text, folder.files());
    assertThat(Models.of(rows, 0).magnitude(rows, 0)).isCloseTo(metres, within(1e-9));
    assertThat(rows.sigma(0)).isCloseTo(sigma, within(1e-12));
  }

  @Test
  void aTableWithAColumnAnAnchorAndAMatrixHaveUnitsToo() {
    folder.anchors("id,x (m),y (m)\nA,0,0\nB,9,0\n");
    Readings wide = rows("tag,A (mm),B (cm)~P,5000,600", folder.files());
    assertThat(List.of(wide.value(0), wide.value(1))).containsExactly(5.0, 6.0);
    assertThat(rows("range (mm),P,A,B~P,0,5000,6000", folder.files()).value(0)).isEqualTo(5);
  }

  @Test
  void theOptionIsTheUnitOfTheResults() {
    folder.anchors("id,x (m),y (m),z (cm)\nA,1,2,300\n").measurements("from,to,distance\nP,A,7\n");
    folder.file("truth.csv", "id,x,y,z,unit\nP,1,1,1,dm\n", StandardCharsets.UTF_8);
    Network network = NetworkReader.read(folder.files().withAnchorUnit(LengthUnit.MM));
    assertThat(network.anchor(0)).isEqualTo(new Point(1000, 2000, 3000));
    assertThat(network.truth(1)).isEqualTo(new Point(100, 100, 100));
    assertThat(network.readings(1).value(0)).isEqualTo(7);
    assertThat(network.provenance().orElseThrow().unit()).contains(LengthUnit.MM);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from,to,distance (furlong)~P,A,3      | 'furlong' is not a unit
          from,to,distance,unit~P,A,3,ft~P,A,3,mtr~P,A,3,mtr | 'unit' was passed over
          from,to,distance,sigma (mm)~P,A,3,1   | only sigma states a unit
          """)
  void aDoubtfulUnitIsASeriousWarning(String text, String warning) {
    Network network =
        folder.anchors("id,x,y\nA,0,0\n").measurements(text.replace('~', '\n')).read();
    assertThat(network.readings(1).value(0)).isEqualTo(3);
    assertThat(network.warnings()).singleElement().asString().contains(warning);
    assertThat(network.provenance().orElseThrow().isHarmless(network.warnings().get(0))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          azimuth       | 213°41'24"    | 213.69
          azimuth       | "213°41'24""\" | 213.69
          azimuth       | 213° 41′ 24″  | 213.69
          azimuth       | 213°41'24''   | 213.69
          azimuth       | 213d41m24.0s  | 213.69
          azimuth       | 213:41:24     | 213.69
          azimuth       | 213-41-24     | 213.69
          azimuth       | 213 41 24     | 213.69
          azimuth       | 213°41.4'     | 213.69
          azimuth       | 213.69°       | 213.69
          azimuth       | -0°30'        | 359.5
          azimuth (dms) | 213.4124      | 213.69
          azimuth (dms) | 10.3          | 10.5
          Azimut [°]    | 213.69        | 213.69
          azimuth_gon   | 250           | 225
          """)
  void angles(String name, String cell, double degrees) {
    Readings rows = rows("from,to," + name + ",sigma~P,A," + cell + ",0.1", folder.files());
    double radians = Math.toRadians(degrees);
    assertThat(rows.vector(0).distance(new Point(Math.cos(radians), Math.sin(radians))))
        .isLessThan(1e-12);
    assertThat(Math.toDegrees(rows.sigma(0)))
        .isCloseTo(name.endsWith("gon") ? 0.09 : 0.1, within(1e-12));
  }

  @Test
  void aSigmaMayHaveAUnitOfItsOwn() {
    Readings rows = rows("from,to,to2,angle (gon),sigma (mgon)~P,A,B,100,2", folder.files());
    assertThat(rows.value(0)).isCloseTo(Math.PI / 2, within(1e-15));
    assertThat(rows.sigma(0)).isCloseTo(Math.PI / 100_000, within(1e-15));
  }

  @Test
  void aClockwiseAzimuthRunsFromNorthTowardEast() {
    Readings rows =
        rows("from,to,azimuth (deg)~P,A,30", folder.files().withAzimuth(Azimuth.CLOCKWISE));
    assertThat(rows.vector(0).distance(new Point(0.5, Math.sqrt(0.75)))).isLessThan(1e-15);
  }

  private Readings rows(String text, NetworkFiles files) {
    folder.measurements(text.replace('~', '\n'));
    Network network = NetworkReader.read(files);
    return network.readings(network.indexOf("P"));
  }
}
