package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Readings;

class TravelTimesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,distance (ms),sigma\nt,a,20,0.1",
        "from,to,distance [µs],sigma (m)\nt,a,20000,0.034",
        "from,to,distance,sigma (us)\nt,a,6.8,100",
        "from,to,distance,sigma\n,,ms,us\nt,a,20,100",
        "from,to,distance (m),sigma,unit\nt,a,0.02,0.0001,s",
        "tag,a (ms),b (ms),sigma\nt,20,21,0.1",
        "from,to,to2,kind,value (ns),sigma\nt,a,b,difference,2e7,1e5"
      })
  void aTimeIsALengthAtTheGivenSpeedHoweverItsUnitIsStated(String rows) throws IOException {
    Network network = NetworkReader.read(files("id,x,y", rows).withPropagationSpeed(340));

    Readings read = network.readings(network.indexOf("t"));
    assertThat(read.value(0)).isCloseTo(6.8, within(1e-9));
    assertThat(read.sigma(0)).isCloseTo(0.034, within(1e-9));
    assertThat(network.warnings()).noneMatch(warning -> warning.contains("convert"));
  }

  @Test
  void lightGoesByTheAnchorsUnit() throws IOException {
    Network network =
        NetworkReader.read(
            files("id,x (ft),y (ft)", "from,to,distance (ns)\nt,a,7").atLightSpeed());

    assertThat(network.readings(network.indexOf("t")).value(0)).isCloseTo(6.885, within(1e-3));
  }

  @Test
  void aTimeWithNoSpeedIsRefusedAndASpeedWithNoTimeIsAWarning() throws IOException {
    NetworkFiles times = files("id,x,y", "from,to,distance (ms)\nt,a,20");
    assertThatThrownBy(() -> NetworkReader.read(times))
        .hasMessageContaining("pass --propagation-speed");

    assertThat(
            NetworkReader.read(files("id,x,y", "from,to,distance\nt,a,7").atLightSpeed())
                .warnings())
        .anyMatch(warning -> warning.contains("--propagation-speed converts nothing"));
  }

  private NetworkFiles files(String header, String rows) throws IOException {
    Files.writeString(folder.resolve("anchors.csv"), header + "\na,0,0\nb,10,0\nc,0,10\n");
    Files.writeString(folder.resolve("measurements.csv"), rows);
    return NetworkFiles.in(folder);
  }
}
