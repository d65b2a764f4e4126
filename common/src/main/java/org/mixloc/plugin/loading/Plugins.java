package org.mixloc.plugin.loading;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;
import org.mixloc.plugin.LocalizationMethod;
import org.mixloc.plugin.MeasurementKind;

/** The plug-ins of this JVM. */
public final class Plugins {
  /** The names that {@code --method} and experiments give to our own. */
  private static final Set<String> OUR_METHODS = Set.of("auto", "law", "sequential", "track");

  private static final List<Path> JARS = new ArrayList<>();
  private static ClassLoader loader = Plugins.class.getClassLoader();
  private static @Nullable List<MeasurementKind> kinds;

  private static @Nullable SortedMap<String, LocalizationMethod> methods;

  private Plugins() {}

  /** Adds jars, or folders of classes. Kinds are numbered once, so theirs must come before that. */
  public static synchronized void add(List<Path> paths) {
    List<Path> added =
        paths.stream()
            .map(path -> path.toAbsolutePath().normalize())
            .filter(path -> !JARS.contains(path))
            .toList();
    if (added.isEmpty()) {
      return;
    }
    ClassLoader wider =
        new URLClassLoader(added.stream().map(Plugins::locate).toArray(URL[]::new), loader);
    if (kinds != null && find(MeasurementKind.class, wider).size() > kinds.size()) {
      throw new InputException(
          "a plug-in with a kind must be loaded before anything is read; put it on the class path");
    }
    methods = findMethods(wider);
    loader = wider;
    JARS.addAll(added);
  }

  /** Those that were added, for the JVMs that this one starts. */
  public static synchronized List<Path> jars() {
    return List.copyOf(JARS);
  }

  /** By name, so that JVMs with the same kinds number them alike. */
  public static synchronized List<MeasurementKind> kinds() {
    if (kinds == null) {
      kinds =
          find(MeasurementKind.class, loader).stream()
              .sorted(Comparator.comparing(kind -> nameOf(kind, kind::name)))
              .toList();
    }
    return kinds;
  }

  /** The names of the methods, in order. */
  public static List<String> methodNames() {
    return List.copyOf(methods().keySet());
  }

  public static LocalizationMethod method(String name) {
    LocalizationMethod method = methods().get(name);
    if (method == null) {
      throw new InputException("no plug-in gives the method '" + name + "'; pass --plugin");
    }
    return method;
  }

  /** A method's parameters with their defaults. */
  public static SortedMap<String, Double> parametersOf(LocalizationMethod method) {
    return call(method, () -> new TreeMap<>(Map.copyOf(method.parameters())));
  }

  /** Of all that were found. */
  public static List<String> names() {
    return Stream.concat(kinds().stream().map(MeasurementKind::name), methodNames().stream())
        .toList();
  }

  /** As {@link #call}, for code that gives nothing. */
  public static void run(Object plugin, Runnable work) {
    call(
        plugin,
        () -> {
          work.run();
          return plugin;
        });
  }

  /** Runs a plug-in's code. Whatever it throws is passed on as that plug-in's failure. */
  public static <T> T call(Object plugin, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      String name = plugin.getClass().getName();
      throw failure(
          plugin,
          "failed: "
              + thrown
              + Arrays.stream(thrown.getStackTrace())
                  .filter(
                      frame ->
                          !frame.getClassName().matches("(java|jdk|org[.]mixloc)[.].*")
                              || frame.getClassName().startsWith(name))
                  .findFirst()
                  .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
                  .orElse(""));
    }
  }

  /** Completes "the plug-in ...". */
  public static InputException failure(Object plugin, String what) {
    return new InputException("the plug-in " + plugin.getClass().getName() + " " + what);
  }

  /** A name that files, options and experiments can spell. */
  public static String nameOf(Object plugin, Supplier<String> naming) {
    String name = call(plugin, naming);
    if (name == null || !name.matches("[a-z][a-z0-9_-]*")) {
      throw failure(plugin, "is named '" + name + "'; use lower-case letters, digits, _ and -");
    }
    return name;
  }

  private static synchronized SortedMap<String, LocalizationMethod> methods() {
    if (methods == null) {
      methods = findMethods(loader);
    }
    return methods;
  }

  private static SortedMap<String, LocalizationMethod> findMethods(ClassLoader among) {
    SortedMap<String, LocalizationMethod> found = new TreeMap<>();
    for (LocalizationMethod method : find(LocalizationMethod.class, among)) {
      String name = nameOf(method, method::name);
      if (OUR_METHODS.contains(name) || found.put(name, method) != null) {
        throw failure(method, "is named '" + name + "', as another method is");
      }
    }
    return found;
  }

  private static <T> List<T> find(Class<T> service, ClassLoader among) {
    try {
      return ServiceLoader.load(service, among).stream().map(ServiceLoader.Provider::get).toList();
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new InputException(
          "a plug-in cannot be loaded: "
              + broken.getMessage()
              + (broken.getCause() == null ? "" : " (" + broken.getCause() + ")"));
    }
  }

  private static URL locate(Path path) {
    try {
      if (!Files.isDirectory(path)) {
        new JarFile(path.toFile()).close();
      }
      return path.toUri().toURL();
    } catch (IOException unreadable) {
      throw new InputException(
          "the plug-in "
              + path
              + (Files.exists(path) ? " is not a jar that can be read" : " does not exist"));
    }
  }
}
