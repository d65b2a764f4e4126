package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The columns that we know. Each has its own name, then the synonyms that every release has taken,
 * then later ones. A stored file may use a later one for something else, so those count last.
 */
enum Column {
  ID(
      "id name point pointid node nodeid anchor anchorid station label beacon",
      "pointname pointno pointnumber pt ptid nr no number anchorname"
          + " punkt punktnr punktnummer punktname nummer anker knoten bezeichnung"
          + " nom numero ancre noeud balise identifiant punto nombre ancla nodo baliza"
          + " nome ancora ponto"),
  FROM(
      "from source src node nodea node1 fromid fromnode sourceid station observer tag tagid id1 i",
      "frompoint tagname initiator von standpunkt quelle de depuis origine desde origen estacion"
          + " da stazione origem estacao"),
  TO(
      "to target dst dest destination neighbour neighbor nodeb node2 to1 toid tonode targetid target1 anchor anchorid peer id2 j",
      "topoint anchorname responder beacon nach zu bis ziel zielpunkt anker a vers cible ancre"
          + " hasta hacia destino ancla verso destinazione ancora para ate alvo"),
  TO2(
      "to2 target2 neighbour2 neighbor2 node3 k",
      "nach2 ziel2 zielpunkt2 vers2 cible2 hasta2 destino2 destinazione2 para2"),
  KIND("kind type measurementtype", "art typ messart genre tipo"),
  VALUE("value val reading measurement", "wert messwert valeur mesure valor medida valore misura"),
  DISTANCE(
      "distance range dist length",
      "slopedistance entfernung distanz abstand strecke schragstrecke lange portee longueur"
          + " distancia distanza lunghezza comprimento"),
  ANGLE("angle", "winkel angulo angolo"),
  RATIO("ratio", "verhaltnis rapport razon rapporto razao"),
  X("x dx easting east posx", "e xcoord xcoordinate rechtswert ostwert ost est este leste"),
  Y("y dy northing north posy", "n ycoord ycoordinate hochwert nordwert nord norte"),
  Z(
      "z dz height up alt altitude elevation elev posz",
      "h zcoord zcoordinate hohe hoehe hauteur altura altitud cota elevacion altezza quota"
          + " altitudine elevacao"),
  AZIMUTH("azimuth az", "bearing azimut richtung peilung gisement relevement acimut rumbo azimute"),
  ELEVATION("elevation el elev", "hohenwinkel hoehenwinkel elevacion elevazione elevacao"),
  SIGMA(
      "sigma std stddev stdev sd standarddeviation uncertainty",
      "standardabweichung stdabw unsicherheit ecarttype incertitude desviaciontipica"
          + " desviacionestandar incertidumbre deviazionestandard incertezza desviopadrao incerteza"),
  ZENITH("zenith zenithangle", "zenit zenitwinkel zenitdistanz zenithal cenital zenital zenitale"),
  AXES("axes", ""),
  SETUP("setup", ""),
  FROM_HEIGHT("fromheight", ""),
  TO_HEIGHT("toheight", ""),
  XX("xx", ""),
  XY("xy", ""),
  XZ("xz", ""),
  YY("yy", ""),
  YZ("yz", ""),
  ZZ("zz", ""),
  LATITUDE("latitude lat", "breite breitengrad latitud latitudine"),
  LONGITUDE("longitude lon lng long", "lange laenge langengrad longitud longitudine"),
  YAW("yaw", ""),
  QX("qx", ""),
  QY("qy", ""),
  QZ("qz", ""),
  QW("qw", ""),
  SIGMA_ANGLE("sigmaangle", ""),
  UNIT("unit units einheit unite unidad unita unidade", ""),
  TIME(
      "time timestamp t datetime epoch seconds zeit zeitstempel uhrzeit temps heure horodatage tiempo hora tempo ora",
      ""),
  STATUS("status", "");

  /** How a header's name points to a column, from the strongest claim to the weakest. */
  enum Claim {
    BY_THE_USER,
    OWN_NAME,
    SYNONYM,
    LATER_SYNONYM
  }

  /** The columns of a file of anchors or true positions. */
  static final List<Column> OF_POINTS = List.of(ID, X, Y, Z, LATITUDE, LONGITUDE, UNIT, STATUS);

  static final List<Column> OF_COVARIANCE = List.of(XX, XY, XZ, YY, YZ, ZZ);

  /** The columns of a set-up and of a covariance, whose own names the first release passed over. */
  static final Set<Column> OF_SETUPS = Set.of(AXES, FROM_HEIGHT, TO_HEIGHT, XX, XY, XZ, YY, YZ, ZZ);

  /** The columns of a file of measurements. Of two that share a synonym, the first takes it. */
  static final List<Column> OF_MEASUREMENTS =
      List.of(
          FROM,
          TO,
          TO2,
          KIND,
          VALUE,
          DISTANCE,
          ANGLE,
          RATIO,
          AZIMUTH,
          ELEVATION,
          X,
          Y,
          Z,
          SIGMA,
          UNIT,
          TIME,
          ZENITH,
          AXES,
          SETUP,
          FROM_HEIGHT,
          TO_HEIGHT,
          XX,
          XY,
          XZ,
          YY,
          YZ,
          ZZ,
          LATITUDE,
          LONGITUDE,
          YAW,
          QX,
          QY,
          QZ,
          QW,
          SIGMA_ANGLE);

  private static final Map<String, Column> BY_LABEL =
      Arrays.stream(values()).collect(Collectors.toMap(Column::label, column -> column));

  private final String names;
  private final String laterNames;

  Column(String names, String laterNames) {
    this.names = " " + names + " ";
    this.laterNames = " " + laterNames + " ";
  }

  static Column labelled(String label) {
    return requireNonNull(BY_LABEL.get(label), label);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Whether a second such column is no cause for a refusal, as it was none in the first release.
   */
  boolean isRemark() {
    return compareTo(SIGMA) > 0;
  }

  /** The claim of a name in a header on this column, if it has one. */
  Optional<Claim> claim(HeaderCell cell) {
    if (cell.name().equals(label())) {
      return Optional.of(Claim.OWN_NAME);
    }
    if (cell.name().isEmpty()) {
      return Optional.empty();
    }
    if (names.contains(" " + cell.name() + " ")) {
      return Optional.of(Claim.SYNONYM);
    }
    return (names + laterNames).contains(" " + cell.looseName() + " ")
            && !cell.looseName().isEmpty()
        ? Optional.of(Claim.LATER_SYNONYM)
        : Optional.empty();
  }
}
