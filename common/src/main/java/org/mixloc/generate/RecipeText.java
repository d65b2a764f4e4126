package org.mixloc.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.InputException;
import org.mixloc.network.Point;

/**
 * One setting as text, as the command line and experiments give it. A bad one is refused by name.
 */
record RecipeText(String name, String text) {
  private static final int MAX_WEIGHT = 1_000;

  int count(int least, int most) {
    return (int) inRange(parsed(Integer::valueOf, "a whole number"), least, most);
  }

  double number(double least, double most) {
    return inRange(parsed(Double::valueOf, "a number"), least, most);
  }

  double share(double most) {
    return share(name, most);
  }

  /** The same, called otherwise if it is out of range. */
  double share(String what, double most) {
    double number =
        parsed(it -> Double.valueOf(it.replaceFirst("%$", "")), "a number such as 0.05 or 5%");
    return new RecipeText(what, text).inRange(text.endsWith("%") ? number / 100 : number, 0, most);
  }

  Point point() {
    Point point = parsed(RecipeText::coordinates, "x,y or x,y,z");
    new RecipeText("the origin's distance", text).inRange(point.norm(), 0, 1e15);
    return point;
  }

  List<Set<MeasurementModel>> roles() {
    List<Set<MeasurementModel>> roles =
        parsed(RecipeText::weightedKinds, "a list such as distance:3,bearing+distance,none");
    if (roles.stream().allMatch(Set::isEmpty)) {
      throw new InputException("no node would measure anything; name at least one kind");
    }
    return roles;
  }

  <T> T choice(T[] choices) {
    List<String> labels =
        Arrays.stream(choices).map(it -> it.toString().toLowerCase(Locale.ROOT)).toList();
    int index = labels.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          name + " is '" + text + "'; use one of " + String.join(", ", labels));
    }
    return choices[index];
  }

  <T> T parsed(Function<String, T> parser, String wanted) {
    try {
      return parser.apply(text);
    } catch (NumberFormatException notANumber) {
      throw new InputException(name + " is '" + text + "'; give " + wanted);
    }
  }

  private double inRange(double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "%s is %s; it must be from %s to %s"
              .formatted(name, show(value), show(least), show(most)));
    }
    return value;
  }

  private static String show(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  private static Point coordinates(String text) {
    double[] values = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    if (values.length != 2 && values.length != 3) {
      throw new NumberFormatException(text);
    }
    return Point.at(Arrays.copyOf(values, 3), 0);
  }

  private static List<Set<MeasurementModel>> weightedKinds(String text) {
    String[] labels = Models.all().stream().map(MeasurementModel::label).toArray(String[]::new);
    List<Set<MeasurementModel>> roles = new ArrayList<>();
    for (String entry : text.split(",", -1)) {
      String[] parts = entry.split(":", 2);
      int weight = parts.length == 2 ? Integer.parseInt(parts[1].strip()) : 1;
      if (weight < 1 || weight > MAX_WEIGHT) {
        throw new InputException("the weight in '" + entry + "' must be from 1 to " + MAX_WEIGHT);
      }
      Set<MeasurementModel> kinds = new HashSet<>();
      if (!parts[0].strip().equalsIgnoreCase("none")) {
        for (String kind : parts[0].split("\\+", -1)) {
          kinds.add(Models.named(new RecipeText("a kind", kind.strip()).choice(labels)));
        }
      }
      roles.addAll(Collections.nCopies(weight, kinds));
    }
    return roles;
  }
}
