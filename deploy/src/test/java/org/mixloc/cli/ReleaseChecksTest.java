package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks of {@link ReleasesTest} fail on each sort of break, and pass additions. */
class ReleaseChecksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public interface A { int a(); }          | public interface A { int a(); int b(); } | true
          public interface A { int a(); }          | public interface A extends Runnable { int a(); } | true
          public interface A { int a(); }          | public interface A { long a(); } | true
          public interface A { int a(); }          | public interface A { int a() throws Exception; } | true
          public interface A { int a(); }          | public interface A { } | true
          public interface A { int a(); }          | interface A { int a(); } | true
          public interface A { Iterable<A> a(); }  | public interface A { Iterable<?> a(); } | true
          public interface A { default void a() {} } | public interface A { void a(); } | true
          public interface A { int N = 1; }        | public interface A { int N = 2; } | true
          public class A { }                       | public final class A { } | true
          public class A { }                       | public abstract class A { } | true
          public class A { }                       | public class A { private A() {} } | true
          public class A extends Error { }         | public class A extends Exception { } | true
          public enum A { X, Y }                   | public enum A { X, Z, Y } | true
          public record A(int x, int y) { }        | public record A(int y, int x) { } | true
          public enum A { X, Y }                   | public enum A { X, Y, Z } | false
          public interface A { int a(); }          | public interface A { int a(); default void b() {} } | false
          public interface A { void a(); }         | public interface A { default void a() {} } | false
          public class A { int a; }                | public class A { public void b() {} } | false
          """)
  void aChangedClass(String before, String after, boolean breaks) throws Exception {
    assertThat(!Signatures.breaks(signatures(before), signatures(after)).isEmpty())
        .isEqualTo(breaks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exit                  | 0         | 3            | true
          outliers.csv          | written   |              | true
          summary.json .rounds  | a number  | a String     | true
          positions.csv columns | id,x,y    | id,y,x       | true
          positions.csv columns | id,x,y    | id,x,yy      | true
          positions.csv columns | id,x,y    | id,x,y,lat   | false
          position of P         | 1 2 3 0.1 | 1 2 3.03 0.9 | true
          position of P         | 1 2 3 0.1 | 1 2 3.02 0.1 | false
          anchors.csv values    | 5e        | 5f           | true
          """)
  void aChangedOutput(String fact, String was, String is, boolean breaks) {
    Map<String, String> today = is == null ? Map.of() : Map.of(fact, is, "new.csv", "written");

    assertThat(!Transcript.breaks(Map.of(fact, was), today).isEmpty()).isEqualTo(breaks);
  }

  private Set<String> signatures(String source) throws IOException, ClassNotFoundException {
    Path home = Files.createTempDirectory(folder, "source");
    String file = Files.writeString(home.resolve("A.java"), source).toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", home.toString(), file))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {home.toUri().toURL()})) {
      return Signatures.of(loader.loadClass("A"));
    }
  }
}
