package org.mixloc.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mixloc.network.Axes;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;
import org.mixloc.plugin.Scalar;
import org.mixloc.plugin.loading.Plugins;

/**
 * The registry of kinds: the built-in ones in the order of {@link Kind}, and then those of the
 * plug-ins. A kind's number is its place among them.
 */
public final class Models {
  private static final int BUILT_IN = Kind.PLUGIN.ordinal();

  /** Each variable takes a bit of an int, and each kind two groups that a byte numbers. */
  private static final int MOST_VARIABLES = Scalars.FIRST_TURN;

  private static final int MOST_KINDS = 64;

  private static final MeasurementModel[] BY_KIND =
      Stream.concat(
              Arrays.stream(Kind.values()).limit(BUILT_IN).map(Models::create),
              Plugins.kinds().stream().map(PluginModel::new))
          .toArray(MeasurementModel[]::new);

  /** What a file's {@code kind} column may call a kind, besides its label. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "range",
          "distance",
          "dist",
          "distance",
          "vector",
          "position",
          "direction",
          "bearing",
          "tdoa",
          "difference");

  private static final Map<String, Integer> NUMBERS = new HashMap<>();
  private static final List<Scalar> VARIABLES = new ArrayList<>();

  /** For each kind, the bit of the variable behind each of its scalars. */
  private static final int[][] VARIABLE_BITS = new int[BY_KIND.length][];

  static {
    for (int number = 0; number < BY_KIND.length; number++) {
      MeasurementModel model = BY_KIND[number];
      if (model instanceof PluginModel plugin) {
        admit(plugin);
      }
      NUMBERS.put(model.label(), number);
      VARIABLE_BITS[number] =
          model.scalars().stream().mapToInt(scalar -> declare(model, scalar)).toArray();
    }
  }

  private Models() {}

  private static MeasurementModel create(Kind kind) {
    return switch (kind) {
      case POSITION, FIX, POSE, ODOMETRY, VELOCITY -> new LinearVectorModel(kind);
      case DISTANCE -> new DistanceModel();
      case BEARING -> new BearingModel();
      case ANGLE -> new AngleModel();
      case RATIO -> new RatioModel();
      case DIFFERENCE -> new DifferenceModel();
      case RISE -> new RiseModel();
      case HORIZONTAL -> new HorizontalModel();
      case TURN -> new TurnModel();
      case AZIMUTH -> new AzimuthModel();
      case ELEVATION -> new ElevationModel();
      case PLUGIN -> throw new AssertionError(kind);
    };
  }

  private static void admit(PluginModel plugin) {
    if (NUMBERS.containsKey(plugin.label()) || SYNONYMS.containsKey(plugin.label())) {
      throw plugin.refusal("is named '" + plugin.label() + "', as another kind is");
    } else if (NUMBERS.size() == MOST_KINDS
        || VARIABLES.size() + plugin.scalars().size() > MOST_VARIABLES) {
      throw plugin.refusal(
          "is one too many: there can be %s kinds and %s scalars"
              .formatted(MOST_KINDS, MOST_VARIABLES));
    }
  }

  private static int declare(MeasurementModel model, Scalar scalar) {
    int index = VARIABLES.stream().map(Scalar::name).toList().indexOf(scalar.name());
    if (index < 0) {
      index = VARIABLES.size();
      VARIABLES.add(scalar);
    }
    Scalar first = VARIABLES.get(index);
    if (model instanceof PluginModel plugin
        && (first.mean() != scalar.mean() || first.sigma() != scalar.sigma())) {
      throw plugin.refusal(
          "gives '" + scalar.name() + "' another prior than its first declaration has");
    }
    return 1 << index;
  }

  /** Of a built-in kind. */
  public static MeasurementModel of(Kind kind) {
    return of(kind == Kind.PLUGIN ? number(kind.label()) : kind.ordinal());
  }

  public static MeasurementModel of(int number) {
    return BY_KIND[number];
  }

  public static MeasurementModel of(Readings rows, int row) {
    return of(number(rows, row));
  }

  public static MeasurementModel named(String label) {
    return of(number(label));
  }

  /** The kind with this label or synonym, if there is one. */
  public static Optional<MeasurementModel> spelt(String name) {
    return Optional.ofNullable(NUMBERS.get(SYNONYMS.getOrDefault(name, name))).map(Models::of);
  }

  public static int number(Readings rows, int row) {
    Kind kind = rows.kind(row);
    return kind == Kind.PLUGIN ? number(rows.kindName(row)) : kind.ordinal();
  }

  public static int number(MeasurementModel model) {
    return model.kind() == Kind.PLUGIN ? number(model.label()) : model.kind().ordinal();
  }

  private static int number(String label) {
    Integer number = NUMBERS.get(label);
    if (number == null) {
      throw new InputException(
          "no plug-in gives the kind '"
              + label
              + "'; put its jar on the class path, or pass --plugin");
    }
    return number;
  }

  /** Refuses rows that were built in code for a kind that is missing, or has other targets. */
  private static void check(Readings rows) {
    for (int row = 0; !rows.isPlain() && row < rows.size(); row++) {
      MeasurementModel model = of(rows, row);
      if (rows.hasSecondTarget(row) != (model.targets() == 2) || model.kind() != rows.kind(row)) {
        throw new InputException(
            "reading %s is not as a %s needs: a plug-in's kind, with as many targets as it declares"
                .formatted(rows.line(row), model.label()));
      }
    }
  }

  /** The same for a network whose nodes stand still, which has no use for rows of motion. */
  public static void checkStill(Readings rows) {
    check(rows);
    for (int row = 0; row < rows.size(); row++) {
      if (rows.kind(row).isMotion()) {
        throw new InputException(
            "line %s is %s, so its node moves; use track, or leave such rows out"
                .formatted(
                    rows.line(row), rows.kind(row) == Kind.VELOCITY ? "a velocity" : "odometry"));
      }
    }
  }

  /**
   * The bits of the variables that a kind's rows always need: all but the range offset, which is
   * fitted only on evidence.
   */
  public static int neededScalars(MeasurementModel model) {
    int bits = 0;
    for (int bit : VARIABLE_BITS[number(model)]) {
      bits |= bit;
    }
    return bits & ~Scalars.RANGE_OFFSET;
  }

  /** The same for every kind that there is. */
  public static int pluginScalars() {
    return (1 << VARIABLES.size()) - 1 & ~Scalars.RANGE_OFFSET;
  }

  /** An empty map that lists kinds in the order of their numbers. */
  public static <V> Map<MeasurementModel, V> newMap() {
    return new TreeMap<>(Comparator.comparingInt(Models::number));
  }

  /** In the order of their numbers. */
  public static List<MeasurementModel> all() {
    return List.of(BY_KIND);
  }

  /** The first declaration of each scalar variable. */
  public static List<Scalar> variables() {
    return Collections.unmodifiableList(VARIABLES);
  }

  /** The bit in {@link Scalars#variables} of one of a kind's {@link MeasurementModel#scalars}. */
  public static int variableBit(MeasurementModel model, int scalar) {
    return VARIABLE_BITS[number(model)][scalar];
  }

  public static Quantity quantity(Readings rows, int row) {
    return of(rows, row).quantity();
  }

  public static boolean isRange(Readings rows, int row) {
    return of(rows, row).isRange();
  }

  /** Whether a row gives this locus. */
  public static boolean gives(Readings rows, int row, LocusKind locus) {
    return of(rows, row).loci().contains(locus);
  }

  /** Whether a row's kind overlooks this motion. */
  public static boolean overlooks(Readings rows, int row, Motion motion) {
    return of(rows, row).invariances().contains(motion);
  }

  /** The motions that none of one node's rows would notice, its fixes aside. */
  public static Set<Motion> invariances(Readings rows, int dimension) {
    return invariances(rows, dimension, Reference.FULL);
  }

  /** The same for those of its rows that count in this system. */
  public static Set<Motion> invariances(Readings rows, int dimension, Reference system) {
    Set<Motion> unnoticed = EnumSet.allOf(Motion.class);
    Set<Motion> reflections = EnumSet.of(Motion.MIRROR, Motion.FLIP);
    int own = 0;
    int level = 0;
    for (int row = 0; row < rows.size(); row++) {
      Kind kind = rows.kind(row);
      boolean repeated = rows.isPlain() && row > 0 && kind == rows.kind(row - 1);
      boolean counts = kind.hasTarget() && system.counts(rows, row, dimension);
      if (counts && !repeated) {
        unnoticed.retainAll(ofRow(rows, row, dimension));
      }
      if (rows.attitude(row) != null && (counts || system.placed())) {
        unnoticed.removeAll(
            kind.isFix()
                ? EnumSet.complementOf(EnumSet.of(Motion.SHIFT, Motion.SCALE))
                : reflections);
      }
      if (counts && kind.isVector()) {
        Axes axes = rows.setup(row).axes();
        own += axes == Axes.OWN ? 1 : 0;
        level += axes == Axes.LEVEL ? 1 : 0;
      }
    }
    // A turn of the node's frame can take so few vectors onto their mirror images.
    if (own >= dimension) {
      unnoticed.removeAll(reflections);
    }
    if (level >= 2) {
      unnoticed.removeAll(EnumSet.of(Motion.MIRROR, Motion.ROLL));
    }
    return unnoticed;
  }

  /** Those that a row alone would not notice. */
  private static Set<Motion> ofRow(Readings rows, int row, int dimension) {
    Set<Motion> unnoticed = EnumSet.copyOf(of(rows, row).invariances());
    Setup setup = rows.setup(row);
    if (rows.kind(row).isVector()) {
      unnoticed.add(Motion.MIRROR);
      if (setup.axes() == Axes.OWN || unnoticed.contains(Motion.FLIP)) {
        unnoticed.addAll(EnumSet.of(Motion.FLIP, Motion.ROLL));
      } else {
        unnoticed.removeAll(EnumSet.of(Motion.TURN, Motion.ROLL));
      }
    }
    if (setup.axes() == Axes.WORLD) {
      unnoticed.removeAll(EnumSet.of(Motion.TURN, Motion.SPIN, Motion.MIRROR, Motion.ROLL));
    }
    if (dimension == 3 && setup.lift() != 0) {
      unnoticed.removeAll(EnumSet.of(Motion.TURN, Motion.FLIP, Motion.ROLL));
    }
    if (dimension == 2 && unnoticed.contains(Motion.SPIN)) {
      unnoticed.add(Motion.TURN);
    }
    return unnoticed;
  }

  /** The motions that no row of a network would notice, its fixes aside. */
  public static Set<Motion> invariances(Network network, int[] nodes) {
    Set<Motion> unnoticed = EnumSet.allOf(Motion.class);
    Arrays.stream(nodes)
        .forEach(
            node -> unnoticed.retainAll(invariances(network.readings(node), network.dimension())));
    return unnoticed;
  }
}
