package org.mixloc.files;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.LengthUnit;

/**
 * A unit that a file names: of length, or of angle.
 *
 * @param length null for an angle
 * @param radians NaN for a length
 */
record Unit(String label, @Nullable LengthUnit length, double radians) {
  static final Unit DEGREES = of(AngleUnit.DEG);

  /** Degrees, with minutes and seconds as the decimals: 213.4124 is 213°41'24". */
  static final Unit PACKED_DEGREES = new Unit("dms", null, DEGREES.radians);

  private static final Map<String, Unit> BY_NAME = new HashMap<>();

  static {
    String metre = "meter meters metre metres metro metros metri";
    Map.of(
            "",
            LengthUnit.M,
            "centi",
            LengthUnit.CM,
            "zenti",
            LengthUnit.CM,
            "milli",
            LengthUnit.MM,
            "mili",
            LengthUnit.MM,
            "kilo",
            LengthUnit.KM,
            "deci",
            LengthUnit.DM)
        .forEach((prefix, unit) -> add(of(unit), prefix + metre.replace(" ", " " + prefix)));
    add(of(LengthUnit.FT), "feet foot ift fuß fuss pieds pies piedi pes");
    add(of(LengthUnit.USFT), "ftus sft ussurveyfeet ussurveyfoot");
    add(of(LengthUnit.IN), "inch inches zoll pouces pulgadas pollici polegadas");
    add(of(LengthUnit.YD), "yard yards");
    add(of(AngleUnit.RAD), "radian radians radiant radianes radianti radianos");
    // "Grad" and "grade" are degrees in some languages and gon in others.
    add(DEGREES, "° º degree degrees degre degres grados gradi graus");
    add(of(AngleUnit.GON), "gons gradian gradians neugrad");
    add(PACKED_DEGREES, "dddmmss ddmmss");
    add(new Unit("mrad", null, 1e-3), "milliradians");
    add(new Unit("mgon", null, AngleUnit.GON.toRadians(1e-3)), "milligon");
    add(new Unit("cc", null, AngleUnit.GON.toRadians(1e-4)), "dmgon");
    add(new Unit("arcmin", null, AngleUnit.DEG.toRadians(1.0 / 60)), "arcminutes");
    add(new Unit("arcsec", null, AngleUnit.DEG.toRadians(1.0 / 3600)), "arcseconds");
  }

  static Unit of(AngleUnit unit) {
    return new Unit(unit.label(), null, unit.toRadians(1));
  }

  private static Unit of(LengthUnit unit) {
    return new Unit(unit.label(), unit, Double.NaN);
  }

  /** The unit that this text names, in any case and perhaps in brackets. */
  static Optional<Unit> named(String text) {
    if (text.isEmpty() || text.length() > 30) {
      return Optional.empty();
    }
    String bare = text.replaceAll("[()\\[\\]\\h]", "");
    return Optional.ofNullable(BY_NAME.getOrDefault(bare, BY_NAME.get(HeaderCell.loose(bare))))
        .filter(unit -> !bare.matches(".*[/²³^%].*"));
  }

  /** The same unit as {@code --angle-unit} names it, if it can. */
  Optional<AngleUnit> asOption() {
    return Arrays.stream(AngleUnit.values()).filter(it -> it.toRadians(1) == radians).findFirst();
  }

  private static void add(Unit unit, String names) {
    BY_NAME.put(unit.label, unit);
    Arrays.stream(names.split(" ", -1)).forEach(name -> BY_NAME.put(name, unit));
  }

  /** Whether it is {@link #PACKED_DEGREES}. Every angle asks, and a record's equality is slow. */
  boolean isPacked() {
    return label.equals(PACKED_DEGREES.label);
  }
}
