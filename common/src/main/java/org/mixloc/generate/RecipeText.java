package org.mixloc.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Axes;
import org.mixloc.network.InputException;
import org.mixloc.network.Point;

/** A recipe's settings as text, as the command line and experiments give them. */
final class RecipeText {
  private static final int MAX_WEIGHT = 1_000;

  private RecipeText() {}

  static Recipe apply(Recipe recipe, String name, String value) {
    try {
      return switch (name) {
        case "nodes" -> recipe.withNodes(Integer.parseInt(value));
        case "dimension" -> recipe.withDimension(Integer.parseInt(value));
        case "shape" -> recipe.withShape(choice(name, value, Shape.values()));
        case "spacing" -> recipe.withSpacing(Double.parseDouble(value));
        case "degree" -> recipe.withDegree(Integer.parseInt(value));
        case "kinds" -> recipe.withModels(roles(value));
        case "noise" -> recipe.withNoise(share(value));
        case "sigma" -> recipe.withSigmaColumn(choice(name, value, new Boolean[] {true, false}));
        case "blocked" -> recipe.withBlocked(share(value));
        case "wild" -> recipe.withWild(share(value));
        case "mislabelled" -> recipe.withMislabelled(share(value));
        case "offset" -> recipe.withOffset(Double.parseDouble(value));
        case "scale" -> recipe.withScale(Double.parseDouble(value));
        case "radio-offset" -> recipe.withRadioOffset(Double.parseDouble(value));
        case "swapped" -> recipe.withSwapped(Integer.parseInt(value));
        case "placement" -> recipe.withPlacement(choice(name, value, Placement.values()));
        case "anchors" ->
            value.matches("-?\\d+")
                ? recipe.withAnchorCount(Integer.parseInt(value))
                : recipe.withAnchorShare(share(value));
        case "frames" ->
            recipe.withRandomFrames(
                choice(name, value, new String[] {"random", "aligned"}).equals("random"));
        case "axes" -> recipe.withAxes(choice(name, value, Axes.values()));
        case "setups" -> recipe.withSetups(Integer.parseInt(value));
        case "masts" -> recipe.withMasts(Double.parseDouble(value));
        case "elongation" -> recipe.withElongation(Double.parseDouble(value));
        case "fix-sigma" -> recipe.withFixSigma(Double.parseDouble(value));
        case "height" -> recipe.withHeight(Double.parseDouble(value));
        case "origin" -> recipe.withOrigin(point(value));
        case "seed" -> recipe.withSeed(Long.parseLong(value));
        default ->
            throw new InputException(
                "there is no setting '"
                    + name
                    + "'; use nodes, dimension, shape, spacing, degree, kinds, noise, sigma, blocked, wild, mislabelled, offset, scale, radio-offset, swapped, placement, anchors, frames, axes, setups, masts, elongation, fix-sigma, height, origin or seed");
      };
    } catch (NumberFormatException notANumber) {
      String wanted =
          switch (name) {
            case "nodes", "dimension", "degree", "swapped", "setups", "seed" -> "a whole number";
            case "kinds" -> "a list such as distance:3,bearing+distance,none";
            case "origin" -> "x,y or x,y,z";
            case "spacing",
                "offset",
                "scale",
                "radio-offset",
                "masts",
                "elongation",
                "fix-sigma",
                "height" ->
                "a number";
            default -> "a number such as 0.05 or 5%";
          };
      throw new InputException(name + " is '" + value + "'; give " + wanted);
    }
  }

  private static double share(String text) {
    return text.endsWith("%")
        ? Double.parseDouble(text.substring(0, text.length() - 1)) / 100
        : Double.parseDouble(text);
  }

  private static Point point(String text) {
    double[] values = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    if (values.length != 2 && values.length != 3) {
      throw new NumberFormatException(text);
    }
    return Point.at(Arrays.copyOf(values, 3), 0);
  }

  /** Reads a list such as {@code distance:3,bearing+distance,none}. */
  private static List<Set<MeasurementModel>> roles(String text) {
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
          kinds.add(
              Models.named(
                  choice(
                      "a kind",
                      kind.strip(),
                      Models.all().stream().map(MeasurementModel::label).toArray(String[]::new))));
        }
      }
      roles.addAll(Collections.nCopies(weight, kinds));
    }
    return roles;
  }

  private static <T> T choice(String name, String text, T[] choices) {
    List<String> labels =
        Arrays.stream(choices).map(it -> it.toString().toLowerCase(Locale.ROOT)).toList();
    int index = labels.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          name + " is '" + text + "'; use one of " + String.join(", ", labels));
    }
    return choices[index];
  }
}
