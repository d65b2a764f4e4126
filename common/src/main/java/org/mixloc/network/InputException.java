package org.mixloc.network;

import java.util.List;

/** Bad input or usage. Each problem is one line that names the place, the value and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String problem) {
    super(problem);
  }

  public InputException(List<String> problems) {
    super(String.join("\n", problems));
  }

  /** The problems, one line each. */
  public List<String> problems() {
    return String.valueOf(getMessage()).lines().toList();
  }
}
