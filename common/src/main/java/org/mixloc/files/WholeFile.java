package org.mixloc.files;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.TableFinder.Role;
import org.mixloc.files.source.TextFile;
import org.mixloc.gama.GamaFile;
import org.mixloc.graph.GraphFile;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;

/** Reads a file that holds a whole network with its datum: one of GNU Gama, g2o or PyFG. */
public final class WholeFile {
  private static final Pattern XML =
      Pattern.compile("\\s*+(<\\?xml\\s|<!--|<!DOCTYPE\\s+gama|<gama-local)");
  private static final Pattern DECLARATION =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\p{Alpha}[\\w-]*)");
  private static final Map<Character, String> WAYS =
      Map.of('n', "north", 'e', "east", 's', "south", 'w', "west");

  private final TextFile file;
  private final TableFinder finder;
  private final NetworkReader.@Nullable Elsewhere elsewhere;

  WholeFile(TextFile file, TableFinder finder, NetworkReader.@Nullable Elsewhere elsewhere) {
    this.file = file;
    this.finder = finder;
    this.elsewhere = elsewhere;
  }

  /** The g2o file that a network was read from, if it was. */
  public static Optional<GraphFile> g2oOf(Network network) {
    return network
        .provenance()
        .flatMap(it -> it instanceof ReadingRecord record ? record.graph() : Optional.empty())
        .filter(GraphFile::isG2o);
  }

  /** The network, with any tables of truth or guesses beside the file; empty if that is a table. */
  Optional<Network> read() {
    List<String> first = file.firstLines();
    String start = String.join("\n", first) + "\n";
    if (XML.matcher(start).lookingAt()) {
      return Optional.of(readGama(asDeclared(start)));
    }
    return GraphFile.isIn(first) ? Optional.of(readGraph()) : Optional.empty();
  }

  private Network readGama(TextFile declared) {
    if (finder.isNamed(Role.ANCHORS)) {
      throw refusal("a Gama file has its own fixed points; leave --anchors out");
    } else if (finder.files.anchorUnit().filter(unit -> unit != LengthUnit.M).isPresent()) {
      throw refusal("a Gama file is in metres; leave --anchor-unit out");
    }
    GamaFile gama = declared.read(text -> GamaFile.read(file.name(), text, finder.findings));
    finder.take(file, declared);
    Optional<LengthUnit> unit = Optional.of(LengthUnit.M);
    String noDatum =
        "no point is fixed, observed, or constrained with coordinates; mark some with fix=\"xy\" or adj=\"XY\"";
    Network network = complete(gama.network(), gama.dimension(), unit, noDatum);
    String source =
        "%s; lengths in m; x %s and y %s"
            .formatted(
                file.name(), WAYS.get(gama.axes().charAt(0)), WAYS.get(gama.axes().charAt(1)));
    return network.withProvenance(
        ReadingRecord.ofWhole(network, source, unit, gama.axes(), null, finder.findings));
  }

  private Network readGraph() {
    if (finder.isNamed(Role.ANCHORS)) {
      throw refusal("a graph has its own datum, which FIX or priors give; leave --anchors out");
    }
    GraphFile graph =
        new GraphFile(file.name(), file.read(text -> text.lines().toList()), finder.findings);
    finder.take(file, file);
    Optional<LengthUnit> unit = finder.files.anchorUnit();
    String noDatum = "the graph has no pose, FIX or prior to be its datum; add one";
    Network network = complete(graph.network(), graph.dimension(), unit, noDatum);
    String source = file.name() + (graph.isG2o() ? ", as g2o" : ", as PyFG");
    return network.withProvenance(
        ReadingRecord.ofWhole(network, source, unit, null, graph, finder.findings));
  }

  /**
   * Adds what lies beside the file; {@code noDatum} is what to say if nothing ties the network
   * down.
   */
  private Network complete(
      NetworkBuilder rows, int dimension, Optional<LengthUnit> unit, String noDatum) {
    Findings findings = finder.findings;
    Function<Role, Optional<PointsFile>> points =
        role -> finder.points(role, findings).map(it -> it.placedIn(unit, Optional.empty()));
    points.apply(Role.TRUTH).ifPresent(it -> it.readKnown(findings, rows::truth));
    Optional<PointsFile> guesses = points.apply(Role.GUESS);
    findings.throwFaults();
    if (elsewhere != null) {
      elsewhere.addLinks(rows, dimension);
    }
    Network network =
        RoughKnowledge.addTo(ReadAttempt.build(rows, file.name()), finder.files, guesses, findings);
    if (finder.files.needsAnchors() && !network.isTied()) {
      throw refusal(noDatum + ", or use --anchor-free");
    }
    finder.report(null);
    return network.withWarnings(findings.warnings());
  }

  /** GNU Gama spells cp1250 with a dash. */
  private TextFile asDeclared(String start) {
    Matcher declared = DECLARATION.matcher(start);
    String name =
        declared.lookingAt() ? declared.group(1).replaceFirst("(?i)^cp-", "cp") : "unknown";
    return Charset.isSupported(name) ? file.declaring(Charset.forName(name)) : file;
  }

  private InputException refusal(String message) {
    return new InputException(file.name() + ": " + message);
  }
}
