package org.mixloc.check;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.analysis.Additions;
import org.mixloc.analysis.Noise;
import org.mixloc.analysis.Problem;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.analysis.theory.ErrorBound;
import org.mixloc.analysis.theory.Theory;
import org.mixloc.json.JsonObject;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;
import org.mixloc.network.Status;

/** An examination for scripts. Later releases may add fields to format 1, and never change one. */
public final class CheckJson {
  private static final int FORMAT = 1;
  private static final Pattern NOT_ASCII = Pattern.compile("[^\\p{ASCII}]+");

  private final Examination found;
  private final Network network;
  private final Theory theory;

  private CheckJson(Examination found) {
    this.found = found;
    network = found.network();
    theory = found.theory();
  }

  /** Writes in ASCII, so that ids survive any terminal's encoding. */
  public static void write(Examination found, Writer out) throws IOException {
    StringWriter text = new StringWriter();
    new CheckJson(found).whole().write(text, true);
    out.write(NOT_ASCII.matcher(text.toString()).replaceAll(run -> escaped(run.group())));
    out.flush();
  }

  private JsonObject whole() {
    JsonObject counts = new JsonObject();
    for (Status status : Status.values()) {
      counts.put(status.label(), found.verdicts().nodes(status).length);
    }
    return new JsonObject()
        .put("format", FORMAT)
        .put("localizable", found.problems().isEmpty())
        .put("from_truth", found.planned())
        .put("from_run", found.simulated())
        .put("dimension", network.dimension())
        .put("read", orNull(network.provenance().map(Provenance::summary)))
        .put("unit", orNull(network.provenance().flatMap(Provenance::unit).map(LengthUnit::label)))
        .put("counts", counts)
        .put("problems", found.problems().stream().map(this::problem))
        .put("cramer_rao", precision())
        .put("paper", paper())
        .put("algebra", found.algebra())
        .put("warnings", Stream.concat(network.warnings().stream(), found.warnings().stream()))
        .put("nodes", IntStream.range(0, network.size()).mapToObj(this::node));
  }

  private JsonObject problem(Problem problem) {
    return new JsonObject()
        .put("kind", problem.kind())
        .put("status", problem.status().label())
        .put("nodes", ids(problem.nodes()))
        .put("cause", problem.cause())
        .put("cure", problem.cure())
        .put("add_anchors", ids(problem.newAnchors()))
        .put("add_links", problem.newLinks().stream().map(this::ids));
  }

  private JsonObject precision() {
    Noise noise = found.layout().noise();
    JsonObject levels = new JsonObject();
    if (!noise.exact()) {
      noise.levels().forEach((kind, level) -> levels.put(kind.label(), orNull(level)));
    }
    return new JsonObject()
        .put("rms", orNull(found.bounds().rms(found.bounded())))
        .put("sampled", found.bounds().isSampled())
        .put("noise_assumed", noise.exact())
        .put("estimated_noise", levels)
        .put("weakest", ids(found.weakest()))
        .put("best_anchors", found.additions().anchors().stream().map(this::addition))
        .put("best_links", found.additions().links().stream().map(this::addition))
        .put("link_sigma", orNull(found.additions().linkSigma()));
  }

  private JsonObject addition(Additions.Addition addition) {
    return new JsonObject().put("nodes", ids(addition.nodes())).put("rms", orNull(addition.rms()));
  }

  private JsonObject paper() {
    JsonObject assumption =
        new JsonObject()
            .put("number", network.dimension() == 3 ? 1 : 2)
            .put("holds", theory.assumption().holds())
            .put("collocated", ids(theory.assumption().collocated()))
            .put("lone_anchors", ids(theory.assumption().loneAnchors()))
            .put("without_clique", ids(theory.assumption().withoutClique()));
    Theory.Spectrum spectrum =
        theory.spectrum().orElse(new Theory.Spectrum(Double.NaN, Double.NaN, Double.NaN));
    double[] errors = theory.closedFormErrors();
    return new JsonObject()
        .put("localized", theory.localizedCount())
        .put("assumption", assumption)
        .put("displacement_constraints", theory.constraintCount())
        .put("angle_constraints", theory.rigidity().angleRows())
        .put("anchor_rank", theory.anchorRank())
        .put("rigid", theory.rigidity().isRigid())
        .put("nullity", theory.rigidity().nullity())
        .put("nullity_complete", theory.rigidity().isComplete())
        .put("theorem_1", theory.theorem1Holds())
        .put("left_free", theory.leftFree())
        .put("theorem_2", theory.theorem2Applies())
        .put("lambda_min", orNull(spectrum.smallest()))
        .put("lambda_max", orNull(spectrum.largest()))
        .put("condition", orNull(spectrum.condition()))
        .put("law_rounds", orNull(spectrum.lawRounds()))
        .put("closed_form_rmse", orNull(Vectors.norm(errors) / Math.sqrt(errors.length)))
        .put("lemma_3", orNull(theory.errorBound().map(it -> lemma3(it, Vectors.norm(errors)))));
  }

  private JsonObject lemma3(ErrorBound bound, double error) {
    return new JsonObject()
        .put("holds", bound.lemma3Holds())
        .put("lambda_min_exact", orNull(bound.smallestEigenvalue()))
        .put("delta_m_ff", orNull(bound.freeChange()))
        .put("delta_m_fa", orNull(bound.anchorChange()))
        .put("fermat_weber_point", coordinates(bound.origin()))
        .put("error_bound", orNull(bound.bound()))
        .put("error", orNull(error));
  }

  private JsonObject node(int node) {
    return new JsonObject()
        .put("id", network.id(node))
        .put("status", found.verdicts().status(node).label())
        .put("bound", orNull(found.bounds().bound(node)))
        .put("assumption", theory.assumption().holdsAt(node))
        .put("law", theory.localizes(node))
        .put("closed_form", orNull(theory.closedForm(node).map(this::coordinates)));
  }

  private List<Double> coordinates(Point point) {
    return List.of(point.x(), point.y(), point.z()).subList(0, network.dimension());
  }

  private Stream<String> ids(int[] nodes) {
    return Arrays.stream(nodes).mapToObj(network::id);
  }

  /** What does not exist, or is infinite, is null. */
  private static Object orNull(double value) {
    return Double.isFinite(value) ? value : JsonObject.NULL;
  }

  private static Object orNull(Optional<?> value) {
    return value.isPresent() ? value.get() : JsonObject.NULL;
  }

  /** As a pattern's replacement, in which a backslash is doubled. */
  private static String escaped(String text) {
    return text.chars().mapToObj("\\\\u%04X"::formatted).collect(Collectors.joining());
  }
}
