package org.mixloc.api;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mixloc.json.JsonObject;
import org.mixloc.network.Georeference;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;

/** {@code positions.geojson}: a feature for each node, by RFC 7946. */
final class GeoJson {
  private GeoJson() {}

  /** How a result lies on the earth. A shape that was solved without its anchors lies nowhere. */
  static Optional<Georeference> georeference(Result result) {
    return result
        .network()
        .provenance()
        .flatMap(Provenance::georeference)
        .filter(it -> !result.options().anchorFree());
  }

  static JsonObject of(Result result, Georeference earth) {
    int dimension = result.network().dimension();
    return new JsonObject()
        .put("type", "FeatureCollection")
        .put("features", result.nodes().stream().map(node -> feature(node, earth, dimension)));
  }

  private static JsonObject feature(NodeResult node, Georeference earth, int dimension) {
    JsonObject properties =
        new JsonObject()
            .put("id", node.id())
            .put("status", node.status().label())
            .put("sigma", node.sigma())
            .putAny("reason", node.reason());
    Optional<Object> geometry =
        node.position()
            .filter(Point::isFinite)
            .map(earth::geographic)
            .map(
                it ->
                    DoubleStream.of(it.longitude(), it.latitude(), it.altitude()).limit(dimension))
            .map(place -> new JsonObject().put("type", "Point").put("coordinates", place));
    return new JsonObject()
        .put("type", "Feature")
        .put("id", node.id())
        .put("geometry", geometry.orElse(JsonObject.NULL))
        .put("properties", properties);
  }
}
