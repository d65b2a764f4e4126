package org.mixloc.gama;

import java.util.List;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;

/** The faults and doubts of one document, each with its file and lines. */
record SurveyFindings(String file, Findings all) {
  /** Runs a step for an element, and notes its refusal as a fault so that the others can run. */
  void attempt(int line, Runnable step) {
    try {
      step.run();
    } catch (XmlElement.Misread misread) {
      all.fault(describe(misread));
    } catch (InputException refusal) {
      all.fault(at(List.of(line)) + refusal.getMessage());
    }
  }

  String describe(XmlElement.Misread misread) {
    return at(List.of(misread.line)) + misread.getMessage();
  }

  void warn(List<Integer> lines, String message) {
    all.warn(at(lines) + message);
  }

  /** A warning that casts no doubt on the positions. */
  void note(String message) {
    all.note(file + ": " + message);
  }

  InputException refusal(String message) {
    return new InputException(file + ": " + message);
  }

  private String at(List<Integer> lines) {
    List<String> numbers = lines.stream().distinct().map(String::valueOf).toList();
    return file + (numbers.size() == 1 ? " line " : " lines ") + Findings.first(numbers, 5) + ": ";
  }
}
