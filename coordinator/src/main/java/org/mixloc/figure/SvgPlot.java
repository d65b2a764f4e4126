package org.mixloc.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.mixloc.files.AtomicFile;
import org.mixloc.network.Point;

/** A plot with its title, axes and legend, as an SVG file that needs no other. */
public final class SvgPlot {
  /** The colour of what is no series of its own, such as a bound. */
  public static final int INK = -1;

  static final int WIDTH = 440;
  static final int HEIGHT = 300;

  /** Okabe and Ito's colours, as on the pages. */
  private static final List<String> PALETTE =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a", "#8a8a00");

  private static final String DARK = "#1c2430";
  private static final int LEFT = 76;
  private static final int TOP = 36;
  private static final int LINE_HEIGHT = 17;

  /** No font is at hand to measure, and few letters at this size are wider. */
  private static final int LETTER = 7;

  /** How a series is drawn. */
  public enum Mark {
    LINE,
    THIN,
    DASHED,
    DOT,
    RING,
    SQUARE
  }

  private record Series(String name, int colour, Mark mark, double[] xs, double[] ys) {}

  private final String title;
  private final List<Series> series = new ArrayList<>();

  public SvgPlot(String title) {
    this.title = title;
  }

  /**
   * Adds points. Those with no place on the axes are left out. Each name stands once in the legend.
   */
  public void add(String name, int colour, Mark mark, double[] xs, double[] ys) {
    series.add(new Series(name, colour, mark, xs, ys));
  }

  public DoubleStream xs() {
    return series.stream().flatMapToDouble(one -> Arrays.stream(one.xs()));
  }

  public DoubleStream ys() {
    return series.stream().flatMapToDouble(one -> Arrays.stream(one.ys()));
  }

  /** Writes the file, whole or not at all. */
  public void write(Path file, PlotAxis x, PlotAxis y) {
    Map<String, Series> legend = new LinkedHashMap<>();
    series.forEach(one -> legend.putIfAbsent(one.name(), one));
    legend.remove("");
    int tickWidth = LETTER * longest(x.ticks().values());
    int tilt = (tickWidth + LETTER) * x.ticks().size() > WIDTH ? tickWidth / 2 : 0;
    int width =
        LEFT
            + Math.max(
                WIDTH + 56 + Math.max(2 * tilt - 40, LETTER * longest(legend.keySet())),
                (LETTER + 1) * title.length());
    int height = TOP + Math.max(HEIGHT + 48 + tilt, LINE_HEIGHT * (legend.size() + 1));
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\""
                + " font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"%s\">\n"
                + "<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
            width, height, DARK, escaped(title)));
    svg.append(text(LEFT, TOP - 14, "font-size=\"14\" font-weight=\"bold\"", title));
    drawAxes(svg, x, y, tilt);
    series.forEach(one -> svg.append(draw(one, places(one, x, y))));
    double top = TOP + 8;
    for (Series one : legend.values()) {
      double left = LEFT + WIDTH + 12;
      svg.append(
          draw(
              one,
              isLine(one.mark())
                  ? List.of(new Point(left, top), new Point(left + 22, top))
                  : List.of(new Point(left + 11, top))));
      svg.append(text(left + 28, top + 4, "class=\"legend\"", one.name()));
      top += LINE_HEIGHT;
    }
    AtomicFile.write(file, out -> out.append(svg).append("</svg>\n"));
  }

  private static void drawAxes(StringBuilder svg, PlotAxis x, PlotAxis y, int tilt) {
    String rule = "<path d=\"M%.1f %.1f%s\" stroke=\"#e3e7ec\"/>\n";
    double bottom = TOP + HEIGHT;
    x.ticks()
        .forEach(
            (value, label) -> {
              double at = LEFT + WIDTH * x.share(value);
              svg.append(format(rule, at, bottom + 4, "V" + TOP));
              String style = tilt > 0 ? turned(30, at, bottom + 17) : "text-anchor=\"middle\"";
              svg.append(text(at, bottom + 17, style, label));
            });
    y.ticks()
        .forEach(
            (value, label) -> {
              double at = bottom - HEIGHT * y.share(value);
              svg.append(format(rule, LEFT - 4.0, at, "H" + (LEFT + WIDTH)));
              svg.append(text(LEFT - 7, at + 4, "text-anchor=\"end\"", label));
            });
    svg.append(
        format(
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"%s\"/>\n",
            LEFT, TOP, WIDTH, HEIGHT, DARK));
    String label = "class=\"axis\" text-anchor=\"middle\" ";
    double middle = TOP + HEIGHT / 2.0;
    svg.append(text(LEFT + WIDTH / 2.0, bottom + 38 + tilt, label, x.label()));
    svg.append(text(16, middle, label + turned(-90, 16, middle), y.label()));
  }

  /** In pixels. A point on top of the one before adds nothing but bytes. */
  private static List<Point> places(Series one, PlotAxis x, PlotAxis y) {
    List<Point> places = new ArrayList<>();
    for (int at = 0; at < one.xs().length; at++) {
      Point place =
          new Point(
              LEFT + WIDTH * x.share(one.xs()[at]), TOP + HEIGHT * (1 - y.share(one.ys()[at])));
      if (place.isFinite()
          && (places.isEmpty() || place.distance(places.get(places.size() - 1)) > 0.5)) {
        places.add(place);
      }
    }
    return places;
  }

  private static String draw(Series one, List<Point> places) {
    String colour = one.colour() == INK ? DARK : PALETTE.get(one.colour() % PALETTE.size());
    String shape =
        switch (one.mark()) {
          case LINE, THIN, DASHED -> "";
          case DOT -> "m-2.5 0a2.5 2.5 0 0 0 5 0a2.5 2.5 0 0 0-5 0";
          case RING -> "m-4.5 0a4.5 4.5 0 0 0 9 0a4.5 4.5 0 0 0-9 0";
          case SQUARE -> "m-4-4h8v8h-8z";
        };
    String paint =
        switch (one.mark()) {
          case LINE -> "fill=\"none\" stroke-width=\"1.75\" stroke";
          case THIN, RING -> "fill=\"none\" stroke";
          case DASHED -> "fill=\"none\" stroke-width=\"1.5\" stroke-dasharray=\"5 4\" stroke";
          case DOT, SQUARE -> "fill";
        };
    StringBuilder path = new StringBuilder();
    for (Point place : places) {
      String move = isLine(one.mark()) && !path.isEmpty() ? "L" : "M";
      path.append(format("%s%.1f %.1f%s", move, place.x(), place.y(), shape));
    }
    return format("<path d=\"%s\" stroke-linejoin=\"round\" %s=\"%s\"/>\n", path, paint, colour);
  }

  private static boolean isLine(Mark mark) {
    return mark.compareTo(Mark.DASHED) <= 0;
  }

  private static String text(double x, double y, String style, String words) {
    return format("<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", x, y, style, escaped(words));
  }

  private static String turned(int degrees, double x, double y) {
    return format("transform=\"rotate(%d %.1f %.1f)\"", degrees, x, y);
  }

  /** XML has no way to spell a control character. */
  private static String escaped(String words) {
    return words
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }

  private static int longest(Collection<String> texts) {
    return texts.stream().mapToInt(String::length).max().orElse(0);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
