package org.mixloc.graph;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/**
 * A g2o or a PyFG file. The vertices of g2o give only the datum: those that {@code FIX} names, or
 * with neither those nor priors the first pose. PyFG's are the truth, and with no priors its first
 * pose is the origin.
 */
public final class GraphFile {
  private record Vertex(Point place, @Nullable Quaternion rotation, int line) {}

  private static final Vertex ORIGIN = new Vertex(Point.ZERO, Quaternion.IDENTITY, 0);

  private final String name;
  private final List<String> lines;
  private final Findings findings;
  private final boolean isPyfg;
  private final int dimension;
  private final GraphNoise noise;
  private final NetworkBuilder network;
  private final Map<String, Vertex> vertices = new LinkedHashMap<>();
  private final Map<String, Vertex> offsets = new HashMap<>();
  private final Map<String, Integer> fixed = new LinkedHashMap<>();
  private final Map<String, List<Integer>> passedOver = new LinkedHashMap<>();

  /** The nodes that edges name, and whether each has a pose. */
  private final Map<String, Boolean> named = new LinkedHashMap<>();

  private boolean hasPriors;

  /**
   * Reads the lines of the file with this name. It throws an {@link InputException} for bad ones.
   */
  public GraphFile(String name, List<String> lines, Findings findings) {
    this.name = name;
    this.lines = lines;
    this.findings = findings;
    isPyfg = 2 * records(lines).filter(GraphLine::hasName).count() > records(lines).count();
    dimension =
        records(lines)
            .mapToInt(
                line ->
                    GraphRecord.tagged(line.tag()).map(it -> it.dimension(line.tag())).orElse(0))
            .filter(it -> it > 0)
            .findFirst()
            .orElse(3);
    noise = new GraphNoise(!isPyfg, dimension);
    network = Network.builder(dimension);
    for (int number = 1; number <= lines.size(); number++) {
      try {
        read(new GraphLine(lines.get(number - 1)), number);
      } catch (InputException refusal) {
        findings.fault(name + " line " + number + ": " + refusal.getMessage());
      }
    }
    findings.throwFaults();
    report();
    if (named.isEmpty()) {
      throw new InputException(name + ": the graph has no edge that we can read; add some");
    }
    placeVertices();
  }

  /** Whether these are the first lines of such a file. */
  public static boolean isIn(List<String> firstLines) {
    List<GraphLine> records = records(firstLines).toList();
    return 2
            * records.stream()
                .filter(
                    line ->
                        line.tag().matches("(VERTEX|EDGE|PARAMS)_[A-Z][A-Z0-9_:]*|FIX")
                            && line.hasMore())
                .count()
        > records.size();
  }

  /** Its rows and its datum, for the caller to build. */
  public NetworkBuilder network() {
    return network;
  }

  public int dimension() {
    return dimension;
  }

  public boolean isG2o() {
    return !isPyfg;
  }

  /** Writes a g2o file again, with each vertex at its new place and rotation, where it has them. */
  public void write(
      Function<String, Optional<Point>> places,
      Function<String, Optional<Quaternion>> rotations,
      Writer out)
      throws IOException {
    Set<String> ids = new TreeSet<>(Network.idOrder());
    ids.addAll(vertices.keySet());
    ids.addAll(named.keySet());
    for (String id : ids) {
      Vertex given =
          vertices.getOrDefault(
              id, named.getOrDefault(id, false) ? ORIGIN : new Vertex(Point.ZERO, null, 0));
      Point place = places.apply(id).orElse(given.place);
      Quaternion turn = given.rotation == null ? null : rotations.apply(id).orElse(given.rotation);
      String flat = turn == null ? "VERTEX_XY" : "VERTEX_SE2";
      String solid = turn == null ? "VERTEX_TRACKXYZ" : "VERTEX_SE3:QUAT";
      List<Object> words = new ArrayList<>(List.of(dimension == 2 ? flat : solid, id));
      words.addAll(List.of(place.x(), place.y(), place.z()).subList(0, dimension));
      if (turn != null) {
        words.addAll(
            dimension == 2 ? List.of(turn.yaw()) : List.of(turn.x(), turn.y(), turn.z(), turn.w()));
      }
      out.write(words.stream().map(String::valueOf).collect(Collectors.joining(" ", "", "\n")));
    }
    for (String line : lines) {
      if (GraphRecord.tagged(new GraphLine(line).tag()).filter(GraphRecord::isVertex).isEmpty()) {
        out.write(line + "\n");
      }
    }
  }

  private static Stream<GraphLine> records(List<String> lines) {
    return lines.stream().map(GraphLine::new).filter(line -> !line.isRemark());
  }

  private void read(GraphLine line, int number) {
    GraphRecord record = GraphRecord.tagged(line.tag()).orElse(null);
    if (record == null) {
      if (!line.isRemark()) {
        passedOver.computeIfAbsent(line.tag(), tag -> new ArrayList<>()).add(number);
      }
      return;
    }
    if (record.dimension(line.tag()) == 5 - dimension) {
      throw new InputException(
          "%s is %s-D, but the graph so far is %s-D; keep to one"
              .formatted(line.tag(), 5 - dimension, dimension));
    }
    if (isPyfg && record.isTimed()) {
      line.number();
    }
    network.line(number);
    String id = line.word();
    switch (record) {
      case POSE, POINT, OFFSET -> {
        Vertex vertex =
            new Vertex(
                line.point(dimension),
                record == GraphRecord.POINT ? null : line.rotation(dimension),
                number);
        if ((record == GraphRecord.OFFSET ? offsets : vertices).put(id, vertex) != null) {
          throw new InputException(Findings.quote(id) + " is given twice; keep one");
        }
      }
      case FIX -> {
        for (fixed.put(id, number); line.hasMore(); ) {
          fixed.put(line.word(), number);
        }
      }
      case POSE_PRIOR, POINT_PRIOR -> readPrior(record, id, line);
      case BETWEEN, SIGHTING, BEARING, RANGE -> readEdge(record, id, line.word(), line);
    }
    line.end();
  }

  private void readEdge(GraphRecord record, String from, String to, GraphLine line) {
    named.merge(from, record != GraphRecord.RANGE, Boolean::logicalOr);
    named.merge(to, record == GraphRecord.BETWEEN, Boolean::logicalOr);
    if (record == GraphRecord.BETWEEN) {
      Point vector = line.point(dimension);
      Quaternion rotation = line.rotation(dimension);
      network.pose(from, to, vector, rotation, noise.ofPose(line, rotation));
    } else if (record == GraphRecord.SIGHTING) {
      Vertex sensor = line.tag().equals("EDGE_SE3_TRACKXYZ") ? offset(line) : ORIGIN;
      Quaternion turn = requireNonNull(sensor.rotation).unit();
      network.position(
          from,
          to,
          sensor.place.plus(turn.apply(line.point(dimension))),
          noise.ofPoint(line, turn));
    } else if (record == GraphRecord.BEARING) {
      network.azimuth(from, to, line.number(), Math.sqrt(noise.variance(line)));
    } else {
      network.distance(from, to, line.number(), Math.sqrt(noise.variance(line)));
    }
  }

  private void readPrior(GraphRecord record, String id, GraphLine line) {
    hasPriors = true;
    named.merge(id, record == GraphRecord.POSE_PRIOR, Boolean::logicalOr);
    if (line.tag().equals("EDGE_SE3_PRIOR")) {
      Vertex sensor = offset(line);
      if (sensor.place.norm() > 0 || requireNonNull(sensor.rotation).turn().norm() > 0) {
        throw new InputException(
            "this prior is of a sensor that is off its body; give it for the body, with an offset of zero");
      }
    }
    Point place = line.point(dimension);
    if (record == GraphRecord.POINT_PRIOR) {
      network.fix(id, place, noise.ofPoint(line, Quaternion.IDENTITY));
    } else {
      Quaternion rotation = line.rotation(dimension);
      network.fix(id, place, rotation, noise.ofPose(line, rotation));
    }
  }

  private Vertex offset(GraphLine line) {
    String id = line.word();
    Vertex offset = offsets.get(id);
    if (offset == null) {
      throw new InputException(
          "no PARAMS_SE3OFFSET before it has the id " + Findings.quote(id) + "; add one");
    }
    return offset;
  }

  private void placeVertices() {
    Optional<String> first =
        Stream.concat(vertices.keySet().stream(), named.keySet().stream())
            .filter(id -> named.getOrDefault(id, false) && fixed.isEmpty() && !hasPriors)
            .findFirst();
    Vertex origin =
        first.filter(id -> isPyfg).map(id -> vertices.getOrDefault(id, ORIGIN)).orElse(ORIGIN);
    Quaternion back =
        Objects.requireNonNullElse(origin.rotation, Quaternion.IDENTITY).unit().inverse();
    if (isPyfg) {
      vertices.forEach(
          (id, vertex) -> network.truth(id, back.apply(vertex.place.minus(origin.place))));
    }
    first.ifPresent(id -> anchor(id, isPyfg ? ORIGIN : vertices.getOrDefault(id, ORIGIN)));
    fixed.forEach(
        (id, number) -> {
          if (!vertices.containsKey(id) && (fixed.size() > 1 || !named.containsKey(id))) {
            throw new InputException(
                "%s line %s: FIX names %s, which has no vertex; add one"
                    .formatted(name, number, Findings.quote(id)));
          }
          anchor(id, vertices.getOrDefault(id, ORIGIN));
        });
  }

  private void anchor(String id, Vertex vertex) {
    try {
      if (vertex.rotation == null || !named.getOrDefault(id, false)) {
        network.anchor(id, vertex.place);
      } else {
        network.line(vertex.line).anchor(id, vertex.place, vertex.rotation);
      }
    } catch (InputException refusal) {
      throw new InputException(name + " line " + vertex.line + ": " + refusal.getMessage());
    }
  }

  private void report() {
    for (String tag : passedOver.keySet().stream().limit(Findings.MOST_COLUMNS).toList()) {
      List<Integer> at = requireNonNull(passedOver.get(tag));
      findings.warn(
          "%s line %s: passed over %s %s, which we do not know"
              .formatted(
                  name, at.get(0), Findings.count(at.size(), "record"), Findings.quote(tag)));
    }
    if (noise.mended() > 0) {
      findings.warn(
          "%s: the information of %s is not positive definite; where it is zero or negative, a very small one was taken"
              .formatted(name, Findings.count(noise.mended(), "edge")));
    }
    List<String> idle = vertices.keySet().stream().filter(id -> !named.containsKey(id)).toList();
    if (!idle.isEmpty()) {
      findings.note(name + ": left out " + Findings.some(idle) + ", which no edge names");
    }
  }
}
