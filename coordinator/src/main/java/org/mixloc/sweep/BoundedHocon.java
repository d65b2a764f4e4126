package org.mixloc.sweep;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mixloc.network.InputException;

/**
 * Parses a HOCON file, and refuses one that is deeper or larger than any experiment, or reaches for
 * a URL.
 */
final class BoundedHocon {
  /** An experiment is three levels deep. */
  private static final int MOST_LEVELS = 20;

  /** Substitutions can double a file's values on each line, so they are counted afterwards. */
  private static final int MOST_VALUES = 100_000;

  private BoundedHocon() {}

  static Config parse(Path file) {
    ConfigParseOptions strict =
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setAllowMissing(false)
            .setIncluder(new LocalIncluder(file, null));
    Config config;
    try {
      config = ConfigFactory.parseFile(file.toFile(), strict).resolve();
    } catch (StackOverflowError deep) {
      // The library recurses through brackets, dotted keys, includes and substitutions alike.
      throw tooDeep(file);
    } catch (OutOfMemoryError large) {
      throw tooLarge(file);
    }
    List<ConfigValue> level = List.of(config.root());
    long values = 0;
    for (int depth = 0; !level.isEmpty(); depth++) {
      level = level.stream().flatMap(BoundedHocon::inside).limit(MOST_VALUES + 1).toList();
      values += level.size();
      if (values > MOST_VALUES) {
        throw tooLarge(file);
      }
      if (depth == MOST_LEVELS && !level.isEmpty()) {
        throw tooDeep(file);
      }
    }
    return config;
  }

  private static Stream<ConfigValue> inside(ConfigValue value) {
    return value instanceof ConfigObject object
        ? object.values().stream()
        : value instanceof ConfigList list ? list.stream() : Stream.empty();
  }

  private static InputException tooDeep(Path file) {
    return new InputException(
        "%s: it is nested over %s levels deep; write each setting as one value or one list"
            .formatted(file, MOST_LEVELS));
  }

  private static InputException tooLarge(Path file) {
    return new InputException(
        "%s: it holds over %s values; split it into several experiments"
            .formatted(file, MOST_VALUES));
  }
}
