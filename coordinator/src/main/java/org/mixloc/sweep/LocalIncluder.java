package org.mixloc.sweep;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;

/** Lets an experiment include files, and refuses every URL that is not a file on this machine. */
record LocalIncluder(Path experiment, @Nullable ConfigIncluder usual)
    implements ConfigIncluder, ConfigIncluderURL {
  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return usual == null ? new LocalIncluder(experiment, fallback) : this;
  }

  /** The library takes a plain name for a URL if it can be one. */
  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    try {
      return includeURL(context, new URL(name));
    } catch (MalformedURLException plainName) {
      return requireNonNull(usual).include(context, name);
    }
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
    if (!url.getProtocol().equals("file") || !List.of("", "localhost").contains(url.getHost())) {
      throw new InputException(
          "%s: it includes '%s', but an experiment fetches nothing; save that as a file, and include the file"
              .formatted(experiment, url));
    }
    return ((ConfigIncluderURL) requireNonNull(usual)).includeURL(context, url);
  }
}
