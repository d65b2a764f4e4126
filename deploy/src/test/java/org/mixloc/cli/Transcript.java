package org.mixloc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a script could see of one command, as named facts, and whether each still holds. */
final class Transcript {
  /** A better solver may move a position by this share of its sigma. */
  private static final double SHARE_OF_SIGMA = 0.25;

  /** Trackers weigh the past in their own ways, so right ones agree only within a few sigmas. */
  private static final double SIGMAS_OF_A_TRACK = 3;

  /** Stands in for the sigma of exact data, and of the methods that give none. */
  private static final double LEAST_SIGMA = 0.004;

  private static final int POSITIONS_KEPT = 10;

  /** The fields whose values do not depend on how the solver goes about its work. */
  private static final Pattern STABLE =
      Pattern.compile(
          "\\.(format|method|engine|seed|dimension|anchor_free|stop|localizable|from_truth"
              + "|(nodes|counts)\\.\\w+|paper\\.(rigid|theorem_\\d)|problems\\[]\\.(kind|status))");

  /** Later Javas print some doubles a digit shorter, so bytes compare on one Java alone. */
  private static final String BYTES = " bytes on Java ";

  private final Map<String, String> facts = new TreeMap<>();

  private Transcript() {}

  /** Runs a command whose paths start with {@code ./}, which stands for the folder. */
  static Map<String, String> of(String command, Path folder) {
    try {
      return new Transcript().run(command, folder);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The pinned facts that are gone or different. New facts, and new last columns, are no break. */
  static List<String> breaks(Map<String, String> pinned, Map<String, String> today) {
    return pinned.entrySet().stream()
        .filter(fact -> !holds(fact.getKey(), fact.getValue(), today.get(fact.getKey())))
        .map(it -> it.getKey() + " was " + it.getValue() + ", is " + today.get(it.getKey()))
        .toList();
  }

  private static boolean holds(String name, String was, String is) {
    if (name.contains(BYTES) && !name.endsWith(BYTES + Runtime.version().feature())) {
      return true;
    }
    if (is == null || is.equals(was)) {
      return is != null;
    }
    if (name.contains("position of ")) {
      double[] then = Arrays.stream(was.split(" ")).mapToDouble(Double::parseDouble).toArray();
      double[] now = Arrays.stream(is.split(" ")).mapToDouble(Double::parseDouble).toArray();
      double moved = Math.hypot(Math.hypot(then[0] - now[0], then[1] - now[1]), then[2] - now[2]);
      double sigmas = name.startsWith("last ") ? SIGMAS_OF_A_TRACK : SHARE_OF_SIGMA;
      return moved <= sigmas * Math.max(then[3], LEAST_SIGMA);
    }
    return name.endsWith(" columns") && is.startsWith(was + ",");
  }

  private Map<String, String> run(String command, Path folder) throws IOException {
    List<String> words =
        Arrays.stream(command.split(" +"))
            .map(word -> word.startsWith("./") ? folder.resolve(word).toString() : word)
            .toList();
    StringWriter err = new StringWriter();
    StringWriter out =
        new StringWriter() {
          /** The result is printed while the server of --watch is still up. */
          @Override
          public void flush() {
            Matcher address = Pattern.compile("watch at (http://127\\S+)").matcher(err.toString());
            if (address.find() && !facts.containsKey("GET /")) {
              Stream.of("metrics", "progress?from=0", "absent", "")
                  .forEach(route -> fetch(address.group(1), route));
            }
          }
        };
    int code =
        Main.commandLine(words.toArray(String[]::new))
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(words.toArray(String[]::new));
    facts.put("exit", Integer.toString(code));
    if (code == ExitCode.BAD_INPUT || code == ExitCode.BUG) {
      facts.put("refusal starts", err.toString().split(" ")[0]);
      return facts;
    }
    if (words.contains("--json")) {
      json("stdout", out.toString());
    }
    for (String option : List.of("--out", "--export")) {
      if (words.contains(option)) {
        try (Stream<Path> files = Files.list(Path.of(words.get(words.indexOf(option) + 1)))) {
          for (Path file : files.toList()) {
            file(file, words);
          }
        }
      }
    }
    return facts;
  }

  private void file(Path file, List<String> words) throws IOException {
    String name = file.getFileName().toString();
    facts.put(name, Files.size(file) > 0 ? "written" : "empty");
    if (name.endsWith(".json") || name.endsWith(".geojson")) {
      json(name, Files.readString(file));
    } else if (name.endsWith(".mtx")) {
      facts.put(name, Files.readAllLines(file).get(0));
    } else if (name.endsWith(".csv")) {
      List<String> lines = Files.readAllLines(file);
      facts.put(name + " columns", lines.get(0));
      if (words.get(0).equals("generate")) {
        facts.put(name + BYTES + Runtime.version().feature(), digest(Files.readString(file)));
        facts.put(name + " values", digest(values(lines)));
      }
      // A stored sweep has no run left to do, so each column must come back as it was.
      if (file.getParent().getParent().endsWith("stored/sweeps")) {
        for (String column : lines.get(0).split(",")) {
          List<String> cells = rows(file).stream().map(row -> row.getField(column)).toList();
          facts.put(name + " values of " + column, digest(values(cells)));
        }
      }
      if (name.equals("positions.csv") && !words.contains("--anchor-free")) {
        positions("position of ", rows(file));
      }
      if (name.equals("track.csv")) {
        List<NamedCsvRecord> rows = rows(file);
        String end = rows.get(rows.size() - 1).getField("time");
        facts.put(name + " ends at", end);
        positions(
            "last position of ",
            rows.stream().filter(row -> row.getField("time").equals(end)).toList());
      }
      if (name.equals("sweep.csv")) {
        facts.put(name + " rows", Integer.toString(lines.size() - 1));
      }
    }
  }

  private void positions(String label, List<NamedCsvRecord> rows) {
    rows.stream()
        .filter(row -> row.getField("status").equals("localized"))
        .limit(POSITIONS_KEPT)
        .forEach(
            row ->
                facts.put(
                    label + row.getField("id"),
                    Stream.of("x", "y", "z", "sigma")
                        .map(name -> row.findField(name).filter(it -> !it.isEmpty()).orElse("0"))
                        .map(cell -> Double.toString(Math.rint(1e5 * Double.valueOf(cell)) / 1e5))
                        .collect(Collectors.joining(" "))));
  }

  private static List<NamedCsvRecord> rows(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      return rows.stream().toList();
    }
  }

  private void json(String path, String text) {
    ConfigParseOptions strict = ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON);
    field(path + " ", "", ConfigFactory.parseString(text, strict).root().unwrapped());
  }

  /** Of a list, only the first item counts; and null stands for any type. */
  private void field(String file, String path, Object value) {
    if (value instanceof Map<?, ?> object) {
      object.forEach((key, inner) -> field(file, path + "." + key, inner));
    } else if (value instanceof List<?> list) {
      facts.put(file + path, "a list");
      // A better solver may have less to warn of.
      if (!list.isEmpty() && !path.equals(".warnings")) {
        field(file, path + "[]", list.get(0));
      }
    } else if (value != null) {
      String type = value instanceof Number ? "a number" : "a " + value.getClass().getSimpleName();
      facts.put(file + path, STABLE.matcher(path).matches() ? value.toString() : type);
    }
  }

  private void fetch(String address, String route) {
    try {
      HttpURLConnection server =
          (HttpURLConnection) URI.create(address + route).toURL().openConnection(Proxy.NO_PROXY);
      facts.put("GET /" + route, server.getResponseCode() + " " + server.getContentType());
      if (server.getResponseCode() == 200) {
        String body = new String(server.getInputStream().readAllBytes(), UTF_8);
        if (route.equals("metrics")) {
          Pattern.compile("(?m)^# TYPE (\\S+) (\\S+)")
              .matcher(body)
              .results()
              .filter(type -> !Set.of("mixloc_residual", "mixloc_error").contains(type.group(1)))
              .forEach(type -> facts.put("metric " + type.group(1), type.group(2)));
        } else if (route.startsWith("progress")) {
          json("/progress", body);
          facts.keySet().removeIf(name -> name.startsWith("/progress") && name.contains("[]"));
        }
      }
      server.disconnect();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static String values(List<String> lines) {
    return lines.stream()
        .flatMap(line -> Arrays.stream(line.split(",", -1)))
        .map(it -> it.matches("-?[\\d.]+(E-?\\d+)?") ? Double.toHexString(Double.valueOf(it)) : it)
        .collect(Collectors.joining(","));
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(0, 8);
  }
}
