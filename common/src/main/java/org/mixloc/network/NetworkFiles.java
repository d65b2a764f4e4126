package org.mixloc.network;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which files hold a network, and how to read them. Immutable. */
public final class NetworkFiles implements Cloneable {
  private @Nullable Path folder;
  private @Nullable Path anchors;
  private @Nullable Path measurements;
  private @Nullable Path truth;
  private @Nullable Path guess;
  private OptionalDouble height = OptionalDouble.empty();
  private Axes axes = Axes.OWN;
  private AngleUnit angleUnit = AngleUnit.RAD;
  private Azimuth azimuth = Azimuth.COUNTER_CLOCKWISE;
  private @Nullable LengthUnit anchorUnit;
  private OptionalDouble speed = OptionalDouble.empty();
  private boolean light;
  private @Nullable Charset encoding;
  private Map<String, String> columns = Map.of();
  private boolean needsAnchors = true;
  private boolean acceptsPlan;
  private OptionalInt dimension = OptionalInt.empty();

  private NetworkFiles() {}

  /**
   * A folder's {@code anchors.csv}, {@code measurements.csv} and, if present, {@code truth.csv}. In
   * place of a folder it may be one file of measurements, which a workbook, a DWM1001's log or a
   * GNU Gama file holds with their anchors. Wherever a file is named, {@code -} is standard input.
   */
  public static NetworkFiles in(Path folder) {
    return none().changed(copy -> copy.folder = folder);
  }

  /** No files yet: name each one. */
  public static NetworkFiles none() {
    return new NetworkFiles();
  }

  public NetworkFiles withAnchors(Path file) {
    return changed(copy -> copy.anchors = file);
  }

  public NetworkFiles withMeasurements(Path file) {
    return changed(copy -> copy.measurements = file);
  }

  public NetworkFiles withTruth(Path file) {
    return changed(copy -> copy.truth = file);
  }

  /** Rough positions, such as an earlier result: a start, and a choice between places that tie. */
  public NetworkFiles withGuess(Path file) {
    return changed(copy -> copy.guess = file);
  }

  /** Says that every free node is at this height; among latitudes and longitudes, this altitude. */
  public NetworkFiles withHeight(double value) {
    Rules.checkNumber("the height", value);
    return changed(copy -> copy.height = OptionalDouble.of(value));
  }

  /** The axes of the positions and bearings whose rows do not say. */
  public NetworkFiles withAxes(Axes value) {
    return changed(copy -> copy.axes = value);
  }

  public NetworkFiles withAngleUnit(AngleUnit unit) {
    return changed(copy -> copy.angleUnit = unit);
  }

  /** Says which way azimuths and turns run. */
  public NetworkFiles withAzimuth(Azimuth sense) {
    return changed(copy -> copy.azimuth = sense);
  }

  /** The unit of the anchors, and so of the results. Lengths that state another are converted. */
  public NetworkFiles withAnchorUnit(LengthUnit unit) {
    return changed(copy -> copy.anchorUnit = unit);
  }

  /**
   * Takes distances and differences in s, ms, us or ns at this speed, in the anchors' unit a
   * second.
   */
  public NetworkFiles withPropagationSpeed(double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new InputException(
          "the propagation speed is " + value + "; it must be positive and finite");
    }
    return changed(
        copy -> {
          copy.speed = OptionalDouble.of(value);
          copy.light = false;
        });
  }

  /** The same at the speed of light in a vacuum. Anchors that state no unit are in metres. */
  public NetworkFiles atLightSpeed() {
    return changed(
        copy -> {
          copy.speed = OptionalDouble.empty();
          copy.light = true;
        });
  }

  /** The code page of any text that is not Unicode. */
  public NetworkFiles withEncoding(Charset codePage) {
    return changed(copy -> copy.encoding = codePage);
  }

  /**
   * Names columns as the files do, as in {@code Map.of("from", "Von", "distance", "Weite")}. An
   * empty name has a column passed over.
   */
  public NetworkFiles withColumns(Map<String, String> names) {
    return changed(copy -> copy.columns = Map.copyOf(names));
  }

  /** The same site with no measurements, such as an observer of a swarm has. */
  public NetworkFiles withoutMeasurements() {
    Optional<Path> given = anchors().filter(file -> anchors != null || Files.exists(file));
    Optional<Path> known = truth();
    return changed(
        copy -> {
          copy.folder = null;
          copy.measurements = null;
          copy.anchors = given.orElse(null);
          copy.truth = known.orElse(null);
        });
  }

  /** Lets the anchors be absent or empty. Where there are some, they are still read. */
  public NetworkFiles withoutAnchors() {
    return changed(copy -> copy.needsAnchors = false);
  }

  /**
   * Accepts a plan: measurements with no column of values, which then are those of the truth. Such
   * a network is for checking; solving it would only find the truth again.
   */
  public NetworkFiles asPlan() {
    return changed(copy -> copy.acceptsPlan = true);
  }

  /** States 2 or 3 dimensions, which a file of plain ranges with no anchors cannot tell. */
  public NetworkFiles withDimension(int value) {
    Rules.checkDimension(value);
    return changed(copy -> copy.dimension = OptionalInt.of(value));
  }

  public Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  /** The file of anchors, if there is one to read. */
  public Optional<Path> anchors() {
    return locate(anchors, "anchors.csv", needsAnchors);
  }

  /** The file of measurements, if one was named. */
  public Optional<Path> measurements() {
    return locate(measurements, "measurements.csv", true);
  }

  /** The file of true positions, if there is one to read. */
  public Optional<Path> truth() {
    return locate(truth, "truth.csv", false);
  }

  public Optional<Path> guess() {
    return Optional.ofNullable(guess);
  }

  public OptionalDouble height() {
    return height;
  }

  public Axes axes() {
    return axes;
  }

  public AngleUnit angleUnit() {
    return angleUnit;
  }

  public Azimuth azimuth() {
    return azimuth;
  }

  public Optional<LengthUnit> anchorUnit() {
    return Optional.ofNullable(anchorUnit);
  }

  public OptionalDouble propagationSpeed() {
    return speed;
  }

  public boolean isAtLightSpeed() {
    return light;
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  public Map<String, String> columns() {
    return columns;
  }

  public boolean needsAnchors() {
    return needsAnchors;
  }

  public boolean acceptsPlan() {
    return acceptsPlan;
  }

  /** The stated dimension; empty when the files decide. */
  public OptionalInt dimension() {
    return dimension;
  }

  /** The files that will be read, but for the guess, which a better result may well replace. */
  public List<Path> paths() {
    return Stream.of(folder().filter(Files::isRegularFile), anchors(), measurements(), truth())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Path> locate(@Nullable Path named, String usualName, boolean needed) {
    if (named != null) {
      return Optional.of(named);
    }
    return folder().map(it -> it.resolve(usualName)).filter(it -> needed || Files.exists(it));
  }

  private NetworkFiles changed(Consumer<NetworkFiles> change) {
    try {
      NetworkFiles copy = (NetworkFiles) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
