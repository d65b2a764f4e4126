package org.mixloc.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.mixloc.network.Axes;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;
import org.mixloc.plugin.Scalar;

/** The model of each kind. */
public final class Models {
  private static final MeasurementModel[] BY_KIND =
      Arrays.stream(Kind.values()).map(Models::create).toArray(MeasurementModel[]::new);

  /** What every pass over a node's rows asks of each kind. Sets are held as bits. */
  private static final int[] CUES = bits(MeasurementModel::cues);

  private static final int[] INVARIANCES = bits(MeasurementModel::invariances);
  private static final Quantity[] QUANTITIES =
      Arrays.stream(BY_KIND).map(MeasurementModel::quantity).toArray(Quantity[]::new);
  private static final boolean[] RANGES = new boolean[BY_KIND.length];

  private static final List<Scalar> VARIABLES = new ArrayList<>();

  /** For each kind, the bit of the variable behind each of its scalars. */
  private static final int[][] VARIABLE_BITS =
      Arrays.stream(BY_KIND)
          .map(model -> model.scalars().stream().mapToInt(Models::declare).toArray())
          .toArray(int[][]::new);

  static {
    all().forEach(model -> RANGES[model.kind().ordinal()] = model.isRange());
  }

  private Models() {}

  private static MeasurementModel create(Kind kind) {
    return switch (kind) {
      case POSITION -> new PositionModel();
      case DISTANCE -> new DistanceModel();
      case BEARING -> new BearingModel();
      case ANGLE -> new AngleModel();
      case RATIO -> new RatioModel();
      case DIFFERENCE -> new DifferenceModel();
      case FIX -> new FixModel();
      case RISE -> new RiseModel();
      case HORIZONTAL -> new HorizontalModel();
      case TURN -> new TurnModel();
      case AZIMUTH -> new AzimuthModel();
      case ELEVATION -> new ElevationModel();
    };
  }

  private static int declare(Scalar scalar) {
    int index = VARIABLES.stream().map(Scalar::name).toList().indexOf(scalar.name());
    if (index < 0) {
      index = VARIABLES.size();
      VARIABLES.add(scalar);
    }
    return 1 << index;
  }

  private static int[] bits(Function<MeasurementModel, Set<? extends Enum<?>>> property) {
    return Arrays.stream(BY_KIND)
        .mapToInt(model -> property.apply(model).stream().mapToInt(it -> 1 << it.ordinal()).sum())
        .toArray();
  }

  public static MeasurementModel of(Kind kind) {
    return BY_KIND[kind.ordinal()];
  }

  public static MeasurementModel of(Readings rows, int row) {
    return of(rows.kind(row));
  }

  /** In the order of their kinds. */
  public static List<MeasurementModel> all() {
    return List.of(BY_KIND);
  }

  /** The first declaration of each scalar variable. */
  public static List<Scalar> variables() {
    return Collections.unmodifiableList(VARIABLES);
  }

  /** The bit in {@link Scalars#variables} of one of a kind's {@link MeasurementModel#scalars}. */
  public static int variableBit(MeasurementModel model, int scalar) {
    return VARIABLE_BITS[model.kind().ordinal()][scalar];
  }

  public static Quantity quantity(Readings rows, int row) {
    return QUANTITIES[rows.kind(row).ordinal()];
  }

  public static boolean isRange(Readings rows, int row) {
    return RANGES[rows.kind(row).ordinal()];
  }

  /** Whether a row gives this cue. */
  public static boolean gives(Readings rows, int row, CueKind cue) {
    return (CUES[rows.kind(row).ordinal()] & 1 << cue.ordinal()) != 0;
  }

  /** Whether a row's kind overlooks this motion. */
  public static boolean overlooks(Readings rows, int row, Motion motion) {
    return (INVARIANCES[rows.kind(row).ordinal()] & 1 << motion.ordinal()) != 0;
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
