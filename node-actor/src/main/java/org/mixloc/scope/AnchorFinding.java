package org.mixloc.scope;

import java.util.List;

/** The mistake that explains a bad fit best, and after it any that explain it as well. */
public record AnchorFinding(List<AnchorMistake> explanations) {}
