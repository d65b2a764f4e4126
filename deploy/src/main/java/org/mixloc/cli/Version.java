package org.mixloc.cli;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The product's version, from its jar. */
final class Version implements IVersionProvider {
  static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"mixloc " + number()};
  }
}
