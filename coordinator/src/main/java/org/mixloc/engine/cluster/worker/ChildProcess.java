package org.mixloc.engine.cluster.worker;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mixloc.engine.cluster.member.ClusterFailure;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.engine.cluster.member.MemberSystem;
import org.mixloc.plan.Protocol;
import org.mixloc.plugin.loading.Plugins;

/**
 * A worker that the coordinator starts on its own machine. Its standard input brings the cluster's
 * name and address, and then is its lifeline: the pipe closes however the coordinator dies.
 */
public final class ChildProcess {
  /**
   * The options for heap, collector and compiler; not those that name a file to write or a port.
   */
  private static final Pattern INHERITED =
      Pattern.compile(
          "-X(m[xsn]|ss|share:|log:disable).*|-XX:([+-]Use\\w+|\\w+=[\\d.]+[kmgKMG]?|SharedArchiveFile=.*)");

  /** Ctrl-C reaches the whole process group, and the coordinator still needs the estimates. */
  private static final Duration LINGER = Duration.ofSeconds(10);

  /** From this release on, Java prints four lines when Pekko first uses sun.misc.Unsafe. */
  private static final int WARNS_OF_UNSAFE = 24;

  /** Up to this size a run is mostly start-up and messages. The law takes far more rounds. */
  private static final int LIGHT_NODES = 5_000;

  private static final int LIGHT_LAW_NODES = 200;

  private static final int ORPHANED = 4;

  private ChildProcess() {}

  /**
   * Starts a JVM like this one, for the cluster of this name. For a light run it does without the
   * optimising compiler, which would take more time than it saves.
   */
  public static Process start(String clusterName, int nodes, Protocol protocol) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (nodes <= (protocol == Protocol.LAW ? LIGHT_LAW_NODES : LIGHT_NODES)) {
      command.add("-XX:TieredStopAtLevel=1");
    }
    if (Runtime.version().feature() >= WARNS_OF_UNSAFE) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
        .forEach(command::add);
    command.addAll(List.of("-Dslf4j.internal.verbosity=ERROR", ChildProcess.class.getName()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("CLASSPATH", classPath());
    // What these hold is among the input arguments, and an agent's port cannot be opened twice.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    try {
      Process child = builder.start();
      tell(child, clusterName);
      return child;
    } catch (IOException failure) {
      throw new ClusterFailure(
          "cannot start a worker's JVM (" + failure.getMessage() + "); use fewer JVMs");
    }
  }

  /** Writes a line to a child. One that cannot take it is ended, and its exit is noticed. */
  public static void tell(Process child, String line) {
    try {
      OutputStream input = child.getOutputStream();
      input.write((line + "\n").getBytes(StandardCharsets.UTF_8));
      input.flush();
    } catch (IOException closed) {
      child.destroyForcibly();
    }
  }

  public static void main(String[] unused) throws InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> LockSupport.parkNanos(LINGER.toNanos())));
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    new Thread(() -> holdLifeline(lines), "lifeline").start();
    try {
      Worker worker =
          new Worker(
              new MemberSystem(lines.take(), Endpoint.LOOPBACK, HostPort.LOOPBACK), null, "");
      worker.greet(
          List.of(HostPort.parse("the coordinator", lines.take())),
          Optional.empty(),
          MemberSystem.version());
      String problem = worker.work();
      if (!problem.isEmpty()) {
        throw new ClusterFailure(problem);
      }
    } catch (RuntimeException | Error failure) {
      System.err.println("mixloc: worker " + ProcessHandle.current().pid() + ": " + failure);
    } finally {
      Runtime.getRuntime().halt(ORPHANED);
    }
  }

  private static void holdLifeline(Queue<String> lines) {
    try {
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
          .lines()
          .forEach(lines::add);
    } finally {
      Runtime.getRuntime().halt(ORPHANED);
    }
  }

  /**
   * That of this JVM, after the files of a launcher that loads mixloc by itself, as Maven does;
   * then the plug-ins.
   */
  private static String classPath() {
    List<String> entries = new ArrayList<>();
    for (ClassLoader loader = ChildProcess.class.getClassLoader();
        loader != null;
        loader = loader.getParent()) {
      for (URL url : loader instanceof URLClassLoader files ? files.getURLs() : new URL[0]) {
        try {
          if (url.getProtocol().equals("file")) {
            entries.add(Path.of(url.toURI()).toString());
          }
        } catch (URISyntaxException unescaped) {
          entries.add(url.getPath());
        }
      }
    }
    Stream.of("java.class.path", "jdk.module.path")
        .map(System::getProperty)
        .filter(Objects::nonNull)
        .forEach(entries::add);
    Plugins.jars().forEach(jar -> entries.add(jar.toString()));
    return String.join(File.pathSeparator, entries);
  }
}
