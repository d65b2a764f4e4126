package org.mixloc.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.mixloc.network.Geographic;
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

  static Optional<Geographic> place(NodeResult node, Georeference earth) {
    return node.position().filter(Point::isFinite).map(earth::geographic);
  }

  static void write(Result result, Georeference earth, Writer out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out);
    json.writeStartObject();
    json.writeStringField("type", "FeatureCollection");
    json.writeArrayFieldStart("features");
    for (NodeResult node : result.nodes()) {
      json.writeStartObject();
      json.writeStringField("type", "Feature");
      json.writeStringField("id", node.id());
      json.writeFieldName("geometry");
      writeGeometry(place(node, earth), result.network().dimension(), json);
      json.writeObjectFieldStart("properties");
      json.writeStringField("id", node.id());
      json.writeStringField("status", node.status().label());
      if (Double.isFinite(node.sigma().orElse(Double.NaN))) {
        json.writeNumberField("sigma", node.sigma().getAsDouble());
      }
      if (!node.reason().isEmpty()) {
        json.writeStringField("reason", node.reason());
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private static void writeGeometry(Optional<Geographic> place, int dimension, JsonGenerator json)
      throws IOException {
    if (place.isEmpty()) {
      json.writeNull();
      return;
    }
    json.writeStartObject();
    json.writeStringField("type", "Point");
    json.writeFieldName("coordinates");
    json.writeArray(
        new double[] {place.get().longitude(), place.get().latitude(), place.get().altitude()},
        0,
        dimension);
    json.writeEndObject();
  }
}
