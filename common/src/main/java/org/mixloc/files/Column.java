package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The columns that we know, each with its own name first and then its usual synonyms. */
enum Column {
  ID("id name point pointid node nodeid anchor anchorid station label beacon"),
  FROM(
      "from source src node nodea node1 fromid fromnode sourceid station observer tag tagid id1 i"),
  TO(
      "to target dst dest destination neighbour neighbor nodeb node2 to1 toid tonode targetid target1 anchor anchorid peer id2 j"),
  TO2("to2 target2 neighbour2 neighbor2 node3 k"),
  KIND("kind type measurementtype"),
  VALUE("value val reading measurement"),
  DISTANCE("distance range dist length"),
  ANGLE("angle"),
  RATIO("ratio"),
  X("x dx easting east posx"),
  Y("y dy northing north posy"),
  Z("z dz height up alt altitude elevation elev posz"),
  AZIMUTH("azimuth az"),
  ELEVATION("elevation el elev"),
  SIGMA("sigma std stddev stdev sd standarddeviation uncertainty"),
  LATITUDE("latitude lat");

  /** The columns of a file of anchors or true positions. */
  static final List<Column> OF_POINTS = List.of(ID, X, Y, Z, LATITUDE);

  /** The columns of a file of measurements. Of two that share a synonym, the first takes it. */
  static final List<Column> OF_MEASUREMENTS =
      List.of(
          FROM, TO, TO2, KIND, VALUE, DISTANCE, ANGLE, RATIO, AZIMUTH, ELEVATION, X, Y, Z, SIGMA);

  private static final Map<String, Column> BY_LABEL =
      Arrays.stream(values()).collect(Collectors.toMap(Column::label, column -> column));

  private final String names;

  Column(String names) {
    this.names = " " + names + " ";
  }

  static Column labelled(String label) {
    return requireNonNull(BY_LABEL.get(label), label);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean answersTo(String name) {
    return !name.isEmpty() && names.contains(" " + name + " ");
  }
}
