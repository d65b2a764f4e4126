package org.mixloc.measurement;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.Readings;

/** The model of each kind. */
public final class Models {
  private static final MeasurementModel[] BY_KIND =
      Arrays.stream(Kind.values()).map(Models::create).toArray(MeasurementModel[]::new);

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

  /** Whether a row gives this cue. */
  public static boolean gives(Readings rows, int row, CueKind cue) {
    return of(rows, row).cues().contains(cue);
  }

  /** The motions that none of one node's rows would notice. */
  public static Set<Motion> invariances(Readings rows, int dimension) {
    Set<Motion> unnoticed = EnumSet.allOf(Motion.class);
    int handed = 0;
    Kind last = null;
    for (int row = 0; row < rows.size(); row++) {
      Set<Motion> own = of(rows, row).invariances();
      handed += own.contains(Motion.MIRROR) ? 0 : 1;
      if (rows.kind(row) != last) {
        last = rows.kind(row);
        unnoticed.retainAll(own);
      }
    }
    if (handed < dimension) {
      // A turn of the node's frame can take so few vectors onto their mirror images.
      unnoticed.add(Motion.MIRROR);
    }
    return unnoticed;
  }
}
