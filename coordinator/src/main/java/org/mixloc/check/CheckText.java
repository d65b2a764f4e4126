package org.mixloc.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.mixloc.analysis.Additions;
import org.mixloc.analysis.CramerRao;
import org.mixloc.analysis.Noise;
import org.mixloc.analysis.Problem;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.analysis.theory.Assumption;
import org.mixloc.analysis.theory.ErrorBound;
import org.mixloc.analysis.theory.Rigidity;
import org.mixloc.analysis.theory.Theory;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/** An examination in plain words: the verdict, the problems, the precision, and then the theory. */
public final class CheckText {
  private static final int MOST_PROBLEMS = 20;
  private static final int MOST_NAMES = 8;
  private static final List<String> SHAPES =
      List.of("at one point", "collinear", "in one plane", "not flat");

  private final Examination found;
  private final Network network;
  private final List<String> lines = new ArrayList<>();

  private CheckText(Examination found) {
    this.found = found;
    network = found.network();
  }

  public static List<String> lines(Examination found) {
    CheckText text = new CheckText(found);
    text.verdict();
    text.problems();
    text.precision();
    text.theory();
    return List.copyOf(text.lines);
  }

  private void verdict() {
    int anchors = found.verdicts().nodes(Status.ANCHOR).length;
    int free = network.size() - anchors;
    int localized = found.verdicts().nodes(Status.LOCALIZED).length;
    StringJoiner rest = new StringJoiner(", ", ": ", "").setEmptyValue("");
    for (Status status : List.of(Status.AMBIGUOUS, Status.UNCONVERGED, Status.UNLOCALIZED)) {
      int count = found.verdicts().nodes(status).length;
      if (count > 0) {
        rest.add(String.format(Locale.ROOT, "%,d %s", count, status.label()));
      }
    }
    if (localized == free) {
      add(
          "Every free node can be localized (%,d, with %s).",
          free, Findings.count(anchors, "anchor"));
    } else {
      add("%,d of %,d free nodes cannot be localized%s.", free - localized, free, rest);
    }
    add(
        "The default method, auto, can localize %,d; the paper's method, law, %,d.",
        localized, found.theory().localizedCount());
    String layout = found.planned() ? "at the true positions" : "";
    String run = found.simulated() ? "by a simulated run of solve" : "";
    add("Judged %s%s%s.", layout, found.planned() && found.simulated() ? " and " : "", run);
    network.provenance().ifPresent(read -> add("Read %s.", read.summary()));
  }

  private void problems() {
    List<Problem> problems = found.problems();
    if (!problems.isEmpty()) {
      heading("Problems");
    }
    for (Problem problem : problems.subList(0, Math.min(MOST_PROBLEMS, problems.size()))) {
      add("  %s (%s)", names(problem.nodes()), problem.status().label());
      add("    why   %s", problem.cause());
      add("    cure  %s", problem.cure());
    }
    if (problems.size() > MOST_PROBLEMS) {
      add("  and %,d more; --json lists them all", problems.size() - MOST_PROBLEMS);
    }
  }

  private void precision() {
    if (found.bounded().length == 0) {
      return;
    }
    CramerRao bounds = found.bounds();
    heading(
        "Best possible error (the Cramer-Rao bound"
            + (bounds.isSampled() ? ", estimated by sampling)" : ")"));
    row("all", "%s, as the RMS over the nodes that can be localized", bounds.rms(found.bounded()));
    row(
        "weakest",
        "%s",
        Arrays.stream(found.weakest())
            .mapToObj(node -> network.id(node) + " " + number(bounds.bound(node)))
            .collect(Collectors.joining(", ")));
    Noise noise = found.layout().noise();
    if (noise.exact()) {
      row("noise", "none is stated or seen, so these figures are for 1%% noise");
    } else if (!noise.levels().isEmpty()) {
      row(
          "noise",
          "estimated where no sigma is given: %s",
          noise.levels().entrySet().stream()
              .map(level -> level.getKey().label() + " " + number(level.getValue()))
              .collect(Collectors.joining(", ")));
    }
    if (!found.additions().anchors().isEmpty() || !found.additions().links().isEmpty()) {
      heading("What would help most, each on its own");
    }
    for (Additions.Addition anchor : found.additions().anchors()) {
      row("anchor", "at %s: %s", network.id(anchor.nodes()[0]), gain(anchor));
    }
    for (Additions.Addition link : found.additions().links()) {
      row(
          "distance",
          "from %s to %s, sigma %s: %s",
          network.id(link.nodes()[0]),
          network.id(link.nodes()[1]),
          found.additions().linkSigma(),
          gain(link));
    }
  }

  private String gain(Additions.Addition addition) {
    return "RMS "
        + number(addition.rms())
        + ", "
        + number(100 * (1 - addition.rms() / found.bounds().rms(found.bounded())))
        + "% less";
  }

  private void theory() {
    Theory theory = found.theory();
    Rigidity rigidity = theory.rigidity();
    heading("The paper's theory, which holds for law; auto needs none of it");
    assumption(theory.assumption());
    row(
        "constraints",
        "%,d of displacement, %,d of angles among linked anchors",
        theory.constraintCount(),
        rigidity.angleRows());
    row(
        "anchors",
        "%s%s",
        network.dimension() == 2 && theory.anchorRank() == 2
            ? "not collinear"
            : SHAPES.get(theory.anchorRank()),
        theory.anchorRank() < network.dimension()
            ? ", so displacement constraints fix no node off their span"
            : "");
    row(
        "rigidity",
        "%s: R(p) has a null space of %s%,d, and %d motions are trivial",
        rigidity.isRigid() ? "infinitesimally rigid" : "not rigid",
        rigidity.isComplete() ? "" : "at least ",
        rigidity.nullity(),
        rigidity.trivialMotions());
    if (theory.theorem1Holds()) {
      row("Theorem 1", "M_ff is nonsingular, so the constraints fix every free node");
    } else {
      row("Theorem 1", "M_ff is singular, and leaves %,d of the nodes free", theory.leftFree());
    }
    row(
        "Theorem 2",
        theory.theorem2Applies()
            ? "its conditions hold"
            : "its conditions do not hold; they are sufficient, not necessary");
    Theory.Spectrum spectrum = theory.spectrum().orElse(null);
    if (spectrum != null) {
      row(
          "spectrum",
          "lambda_min %s, condition number %s",
          spectrum.smallest(),
          spectrum.condition());
      row("law", "about %s rounds to shrink its error a millionfold", spectrum.lawRounds());
    }
    double[] errors = theory.closedFormErrors();
    if (errors.length > 0) {
      row(
          "closed form",
          "RMS %s from %s",
          number(Vectors.norm(errors) / Math.sqrt(errors.length)),
          found.planned() ? "the truth" : "auto's positions");
    }
    theory.errorBound().ifPresent(bound -> errorBound(bound, Vectors.norm(errors)));
  }

  private void errorBound(ErrorBound bound, double error) {
    String verdict = bound.lemma3Holds() ? "holds" : "does not hold, so there is no error bound";
    row(
        "Lemma 3",
        "%s: |dM_ff| is %s, and lambda_min without noise %s",
        verdict,
        bound.freeChange(),
        bound.smallestEigenvalue());
    if (bound.lemma3Holds()) {
      row("error bound", "%s on the norm of all errors, which is %s", bound.bound(), error);
    }
  }

  private void assumption(Assumption assumption) {
    row(
        network.dimension() == 3 ? "Assumption 1" : "Assumption 2",
        assumption.holds() ? "holds at every node" : "does not hold");
    clause("at the same place as another", assumption.collocated());
    clause("in no triangle of linked anchors", assumption.loneAnchors());
    clause("in no clique of " + (network.dimension() + 2), assumption.withoutClique());
  }

  private void clause(String fault, int[] nodes) {
    if (nodes.length > 0) {
      row("", "%s: %s", fault, names(nodes));
    }
  }

  private String names(int[] nodes) {
    String first =
        Arrays.stream(nodes)
            .limit(MOST_NAMES)
            .mapToObj(network::id)
            .collect(Collectors.joining(", "));
    return nodes.length > MOST_NAMES
        ? String.format(Locale.ROOT, "%s and %,d more", first, nodes.length - MOST_NAMES)
        : first;
  }

  private void heading(String title) {
    lines.add("");
    lines.add(title);
  }

  /** Doubles are shown to three digits. */
  @SuppressWarnings("AnnotateFormatMethod")
  private void row(String label, String format, Object... values) {
    Object[] shown =
        Arrays.stream(values).map(it -> it instanceof Double value ? number(value) : it).toArray();
    add("  %-13s %s", label, String.format(Locale.ROOT, format, shown));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    lines.add(String.format(Locale.ROOT, format, values));
  }

  private static String number(double value) {
    if (value != 0 && !(Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return Findings.rounded(value);
  }
}
