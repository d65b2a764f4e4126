package org.mixloc.files;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** Adds what options say of a network of any format: a file of guesses, and a common height. */
final class RoughKnowledge {
  private RoughKnowledge() {}

  /** The guesses are in the unit and the axes of the results. */
  static Network addTo(
      Network read, NetworkFiles options, Optional<PointsFile> guesses, Findings findings) {
    if (options.height().isPresent() && read.dimension() == 2) {
      throw new InputException(
          "--height needs a 3-D network, and this one is 2-D; give the anchors a z, or leave --height out");
    }
    Network network =
        options.height().isPresent() ? read.withHeight(options.height().getAsDouble()) : read;
    return guesses
        .map(file -> network.withGuesses(places(network, file, findings)))
        .orElse(network);
  }

  private static Map<String, Point> places(Network network, PointsFile file, Findings findings) {

    boolean raised = file.dimension == 2 && network.height().isPresent();
    if (file.dimension > 0 && file.dimension != network.dimension() && !raised) {
      throw file.table.refusal(
          "these guesses are %s-D but the network is %s-D; give z in both or in neither"
              .formatted(file.dimension, network.dimension()));
    }
    Map<String, Point> places = new LinkedHashMap<>();
    // The builder refuses a bad place, and one id at two.
    NetworkBuilder check = Network.builder(network.dimension());
    file.readKnown(
        findings,
        (id, given) -> {
          double z =
              raised ? network.earth().zAt(given, network.height().getAsDouble()) : given.z();
          Point place = new Point(given.x(), given.y(), z);
          check.guess(id, place);
          places.put(id, place);
        });
    findings.throwFaults();
    if (places.keySet().stream().allMatch(id -> network.indexOf(id) < 0)) {
      findings.warn(
          file.table.name()
              + ": there is no guess for any node of the network; spell the ids as the measurements do");
    } else {
      Identities.noteUnknown(network, file, findings);
    }
    return places;
  }
}
