package org.mixloc.analysis.algebra;

import java.io.File;
import java.util.Properties;

/** ND4J's native library has no folder to be unpacked into. */
final class NoNativeCache extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final String FOLDER = "org.bytedeco.javacpp.cachedir";

  private NoNativeCache() {
    super("this user has no home for ND4J to unpack into (-D" + FOLDER + "=DIR names a folder)");
  }

  /**
   * Java gives a user with no home the home "?", which would become a folder in the current one.
   */
  static void check(Properties system) {
    if (system.getProperty(FOLDER) == null
        && !new File(system.getProperty("user.home", "")).isAbsolute()) {
      throw new NoNativeCache();
    }
  }
}
