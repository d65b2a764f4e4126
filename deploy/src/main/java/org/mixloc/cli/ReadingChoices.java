package org.mixloc.cli;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Axes;
import org.mixloc.network.Azimuth;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.NetworkFiles;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how to read a file, for every command that reads one. */
final class ReadingChoices {
  /** Names a code page, with a refusal that gives examples. */
  static final class CodePage implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException unknown) {
        throw new TypeConversionException(
            "'" + name + "' is not a code page such as windows-1251, ISO-8859-2, Shift_JIS or GBK");
      }
    }
  }

  @Option(
      names = "--angle-unit",
      paramLabel = "rad|deg|gon",
      description = "Of angles and their sigma, where the file states none. Default: rad.")
  private AngleUnit angleUnit = AngleUnit.RAD;

  @Option(
      names = "--azimuth",
      paramLabel = "counter-clockwise|clockwise",
      description =
          "From x toward y, or like a compass from y toward x, which also reverses turns. Default: counter-clockwise.")
  private Azimuth azimuth = Azimuth.COUNTER_CLOCKWISE;

  @Option(
      names = "--axes",
      paramLabel = "own|level|world",
      description =
          "Of positions and bearings whose rows do not say: turned in any way, with z up, or the anchors'. Default: own.")
  private Axes axes = Axes.OWN;

  @Option(
      names = "--anchor-unit",
      paramLabel = "m|cm|mm|ft|...",
      description =
          "Of the anchors, and so of the results; lengths that state another unit are converted. Default: the anchors' header, or else the measurements' unit.")
  private @Nullable LengthUnit anchorUnit;

  @Option(
      names = "--propagation-speed",
      paramLabel = "SPEED|light",
      description =
          "For distances and differences in s, ms, us or ns: the anchors' unit a second, such as 343.")
  private @Nullable String speed;

  @Option(
      names = "--columns",
      paramLabel = "COLUMN=NAME",
      split = ",",
      description = "What the files call a column, as in from=Von,distance=Weite.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = CodePage.class,
      description = "The code page of text that is not Unicode. Default: windows-1252.")
  private @Nullable Charset encoding;

  NetworkFiles applyTo(NetworkFiles files) {
    NetworkFiles read =
        files.withAngleUnit(angleUnit).withAzimuth(azimuth).withAxes(axes).withColumns(columns);
    read = anchorUnit == null ? read : read.withAnchorUnit(anchorUnit);
    read = speed == null ? read : withSpeed(read, speed);
    return encoding == null ? read : read.withEncoding(encoding);
  }

  private static NetworkFiles withSpeed(NetworkFiles files, String speed) {
    try {
      return speed.equalsIgnoreCase("light")
          ? files.atLightSpeed()
          : files.withPropagationSpeed(new BigDecimal(speed).doubleValue());
    } catch (NumberFormatException notANumber) {
      throw new InputException(
          "--propagation-speed is '" + speed + "'; give a number such as 343, or light");
    }
  }
}
