package org.mixloc.files;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.TableFinder.Role;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;

/**
 * What one file gave that holds a whole network, with its datum.
 *
 * @param unit that of its lengths, if it is known
 * @param noDatum what to say if nothing ties it down
 */
record WholeFile(
    String name, NetworkBuilder rows, int dimension, Optional<LengthUnit> unit, String noDatum) {
  /** The network, with any tables of truth or guesses beside the file. */
  Network complete(
      NetworkFiles options,
      TableFinder finder,
      Vocabulary vocabulary,
      NetworkReader.@Nullable Elsewhere elsewhere,
      Findings findings) {
    Function<Role, Optional<PointsFile>> points =
        role ->
            finder
                .points(role, vocabulary, findings)
                .map(it -> it.placedIn(unit, Optional.empty()));
    points.apply(Role.TRUTH).ifPresent(it -> it.readKnown(findings, rows::truth));
    Optional<PointsFile> guesses = points.apply(Role.GUESS);
    findings.throwFaults();
    if (elsewhere != null) {
      elsewhere.addLinks(rows, dimension);
    }
    Network network =
        RoughKnowledge.addTo(ReadAttempt.build(rows, name), options, guesses, findings);
    if (options.needsAnchors() && !network.isTied()) {
      throw new InputException(name + ": " + noDatum + ", or use --anchor-free");
    }
    finder.report(findings);
    return network.withWarnings(findings.warnings());
  }
}
