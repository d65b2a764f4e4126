package org.mixloc.files;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.TableFinder.Role;
import org.mixloc.files.source.TextFile;
import org.mixloc.gama.GamaFile;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

/** Reads a network from a GNU Gama file, with any tables of truth or guesses beside it. */
final class GamaReading {
  private static final Pattern XML =
      Pattern.compile("\\s*+(<\\?xml\\s|<!--|<!DOCTYPE\\s+gama|<gama-local)");

  private static final Pattern DECLARATION =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\p{Alpha}[\\w-]*)");

  private GamaReading() {}

  /** Whether this is XML, which no table is. */
  static boolean isFor(TextFile file) {
    return XML.matcher(String.join("\n", file.firstLines()) + "\n").lookingAt();
  }

  static Network read(
      TextFile file,
      NetworkFiles options,
      TableFinder finder,
      Vocabulary vocabulary,
      NetworkReader.@Nullable Elsewhere elsewhere) {
    if (finder.isNamed(Role.ANCHORS)) {
      throw new InputException(
          file.name() + ": a Gama file has its own fixed points; leave --anchors out");
    }
    if (options.anchorUnit().filter(unit -> unit != LengthUnit.M).isPresent()) {
      throw new InputException(file.name() + ": a Gama file is in metres; leave --anchor-unit out");
    }
    Findings findings = new Findings();
    GamaFile gama;
    TextFile declared = asDeclared(file);
    try (Reader text = declared.open()) {
      gama = GamaFile.read(file.name(), text, findings);
    } catch (IOException failure) {
      throw TextFile.unreadable(file.name(), failure);
    }
    finder.take(file, declared);
    Network network =
        new WholeFile(
                file.name(),
                gama.network(),
                gama.dimension(),
                Optional.of(LengthUnit.M),
                "no point is fixed, observed, or constrained with coordinates; mark some with fix=\"xy\" or adj=\"XY\"")
            .complete(options, finder, vocabulary, elsewhere, findings);
    return network.withProvenance(
        ReadingRecord.ofGama(network, file.name(), gama.axes(), findings));
  }

  /** GNU Gama spells cp1250 with a dash. */
  private static TextFile asDeclared(TextFile file) {
    Matcher declared = DECLARATION.matcher(String.join("\n", file.firstLines()));
    String name =
        declared.lookingAt() ? declared.group(1).replaceFirst("(?i)^cp-", "cp") : "unknown";
    return Charset.isSupported(name) ? file.declaring(Charset.forName(name)) : file;
  }
}
