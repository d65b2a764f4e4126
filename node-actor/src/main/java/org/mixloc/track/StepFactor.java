package org.mixloc.track;

import java.util.Arrays;
import java.util.List;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Outcome;
import org.mixloc.verdict.Thresholds;

/**
 * One step's rows as a factor: it weighs them, and turns them into a pull on each of their ends.
 */
final class StepFactor {
  /** A row has half its weight at this share of an outlier's χ². */
  private static final double GATE = 0.8;

  /** The least share of a row's error that its residual is taken to show. */
  private static final double LEAST_LEFT = 0.1;

  final int step;
  private final TrackSetup setup;
  private final Contact self;
  private final RowEnds ends;
  private final StepRows rows;
  private final int lanes;

  private StepEquations equations;

  /** The part of each end's {@link Pull} that stays the same between linearisations. */
  private double[] heads = Contact.NOTHING;

  private boolean stale = true;

  /** Whether some end had no place, or was in much doubt, at the last linearisation. */
  private boolean provisional;

  /** Whether the gate took much of a row's weight then. */
  private boolean gated;

  StepFactor(TrackSetup setup, int step, Contact self) {
    this.setup = setup;
    this.step = step;
    this.self = self;
    lanes = setup.lanes();

    ends = new RowEnds(setup, step);
    rows = new StepRows(setup, ends);
    equations = new StepEquations(setup, ends, 0, false);
  }

  void add(TimedRows more, Contacts contacts, int now) {
    double offset = Math.abs(more.time() - step) < 1e-3 ? 0 : more.time() - step;
    rows.add(
        more.rows(),
        ends.of(self, offset),
        node -> {
          Contact contact = contacts.of(node);
          contact.named = now;
          return ends.of(contact, offset);
        });
    stale = true;
  }

  boolean isEntangled() {
    return rows.isEntangled();
  }

  /** Whether its pulls stand until it is outdated. */
  boolean isIdle() {
    return !provisional && !isEntangled();
  }

  /** Whether better points to linearise at would change its pulls. */
  boolean isRough() {
    return gated || !isIdle();
  }

  void outdate() {
    stale = true;
  }

  /** Linearises if that is due, gives the node its own pulls, and says whether those changed. */
  boolean pullOwn(NoiseLevels noise, RangeCorrection base, SharedBias bias) {
    boolean anew = stale || (provisional && ends.haveChanged());
    if (anew) {
      stale = false;
      if (equations.rows.length < rows.mostEquations) {
        equations = new StepEquations(setup, ends, rows.mostEquations, rows.frameCount() > 0);
      }
      ends.freeze(bias);
      rows.linearise(equations, noise, base);
      weigh(bias);
    }
    if (rows.isEntangled()) {
      equations.evaluate(anew ? 0 : 1, 2);
      pullAbsolute(true);
    } else if (anew) {
      pullRelative(true);
      pullRelative(false);
    }
    return anew || rows.isEntangled();
  }

  /**
   * Pulls that depend on third nodes are made anew at each tick, once the node itself has moved.
   */
  void pullOthers() {
    if (rows.isEntangled()) {
      equations.evaluate(0, 0);
      pullAbsolute(false);
    }
  }

  /** Learns from the residuals as the rows leave the window, and lists those that are asked for. */
  void settle(NoiseLevels noise, SharedBias bias, List<Outcome.FittedRow> listed) {
    if (stale || ends.haveLostPlace()) {
      return;
    }
    equations.evaluate(0, 2);
    Readings table = rows.rows;
    for (int first = 0, next; first < equations.count; first = next) {
      int row = equations.rows[first];
      next = endOfRow(first);
      MeasurementModel model = Models.of(table, row);
      int freedom = Math.min(next - first, model.freedom(setup.dimension()));
      double squared = 0;
      double doubt = 0;
      double turned = 0;
      double residual = 0;
      for (int equation = first; equation < next; equation++) {
        residual = bias.without(equations.residuals, lanes * equation, 1);
        squared += residual * residual;
        doubt += variance(equation, 0) + variance(equation, 1) + variance(equation, 2);
        turned += equations.frameLeverage(equation);
      }
      double sigma = rows.sigmas[row];
      double left = 1 - (doubt + turned) / freedom;
      if (left > LEAST_LEFT) {
        noise.observe(table, row, sigma, squared, freedom, left);
      }
      boolean rejected =
          setup.auto().robust() && squared > Thresholds.outlier(freedom) * (1 + doubt / freedom);
      if (model.isRange() && !rejected) {
        bias.observe(
            equations.residuals,
            lanes * first,
            equations.weights[3 * first],
            ends.contacts[table.to(row)]);
        ends.contacts[table.to(row)].misfit = residual * sigma;
      }
      if (rejected || setup.auto().residuals()) {
        double sigmas = table.kind(row).isVector() ? Math.sqrt(squared) : -residual;
        listed.add(
            new Outcome.FittedRow(
                Models.of(table, row),
                nodeAt(table.to(row)),
                nodeAt(table.to2(row)),
                table.line(row),
                model.quantity().error(sigmas * sigma),
                sigmas,
                rejected));
      }
    }
  }

  /**
   * A row is judged by its residual against all that is in doubt about it. What it then says of one
   * end is weakened by the doubt about the others, so a node that is lost, or was last heard long
   * ago, cannot drag its neighbours along.
   */
  private void weigh(SharedBias bias) {
    heads = new double[ends.count * Pull.INFORMATION];
    provisional = equations.count < rows.mostEquations;
    gated = false;
    for (int end = 0; end < ends.count; end++) {
      heads[end * Pull.INFORMATION + Pull.STEP] = step;
      heads[end * Pull.INFORMATION + Pull.OFFSET] = ends.offsets[end];
    }
    double[] doubts = new double[StepEquations.SIDES];
    for (int first = 0, next; first < equations.count; first = next) {
      int row = equations.rows[first];
      next = endOfRow(first);
      int freedom = Math.min(next - first, Models.of(rows.rows, row).freedom(setup.dimension()));
      long bits = Mixer.mix(setup.seed(), (long) self.node << Integer.SIZE | row, step);
      double squared = 0;
      Arrays.fill(doubts, 0);
      for (int equation = first, at = lanes * first; equation < next; equation++, at += lanes) {
        // The points had the bias taken off, so only the reading's own is still to go.
        double residual =
            equations.residuals[at]
                + bias.without(equations.constants, at, 1)
                - equations.constants[at];
        squared += residual * residual;
        for (int side = 0; side < doubts.length; side++) {
          doubts[side] += variance(equation, side) / freedom;
        }
        for (int twin = 0; twin < Lane.TWINS; twin++) {
          equations.constants[at + Lane.TWIN + twin] =
              Lane.sign(bits, Lane.TWINS * (equation - first) + twin);
        }
      }
      double variance = 1 + doubts[0] + doubts[1] + doubts[2];
      provisional |= variance > 2;
      double excess = squared / (variance * GATE * Thresholds.outlier(freedom));
      double gate = setup.auto().robust() ? 1 / (1 + excess * excess * excess) : 1;
      gated |= excess > 0.5;
      for (int side = 0; side < doubts.length; side++) {
        int end = equations.sides[StepEquations.SIDES * first + side];
        for (int equation = first; equation < next; equation++) {
          equations.weights[StepEquations.SIDES * equation + side] =
              gate / (variance - doubts[side]);
        }
        if (end != RowEnds.NONE) {
          heads[end * Pull.INFORMATION + Pull.ROWS]++;
          heads[end * Pull.INFORMATION + Pull.SHUT_OUT] += 1 - gate;
        }
      }
    }
    if (rows.isEntangled()) {
      equations.addPrecisions(rows.frameCount(), heads);
    }
  }

  private void pullAbsolute(boolean onOwn) {
    double[][] pulls = new double[ends.count][];
    for (int end = 0; end < pulls.length; end++) {
      Contact contact = ends.contacts[end];
      pulls[end] = (contact == self) == onOwn ? begin(end, contact) : Contact.NOTHING;
      if (pulls[end].length > 0) {
        equations.eliminateFrames(end, pulls[end]);
      }
    }
    equations.addInformation(onOwn ? 0 : 1, onOwn ? 0 : 2, pulls);
    hand(onOwn, pulls);
  }

  private void pullRelative(boolean onOwn) {
    double[][] pulls = new double[ends.count][];
    for (int end = 0; end < pulls.length; end++) {
      Contact contact = ends.contacts[end];
      pulls[end] = onOwn || contact != self ? begin(end, onOwn ? self : contact) : Contact.NOTHING;
      if (contact != self && pulls[end].length > 0) {
        pulls[end][Pull.RELATIVE] = 1;
        // The pull on the node's own end counts all its rows already.
        pulls[end][Pull.ROWS] *= onOwn ? 0 : 1;
        pulls[end][Pull.SHUT_OUT] *= onOwn ? 0 : 1;
      }
    }
    equations.addRelative(onOwn, pulls);
    hand(onOwn, pulls);
  }

  /** A pull with this end's head; none if it has no rows, or would pull on an anchor. */
  private double[] begin(int end, Contact pulled) {
    if (heads[end * Pull.INFORMATION + Pull.ROWS] == 0 || pulled.belief.anchor()) {
      return Contact.NOTHING;
    }
    double[] pull = new double[Pull.size(setup)];
    System.arraycopy(heads, end * Pull.INFORMATION, pull, 0, Pull.INFORMATION);
    return pull;
  }

  /** Puts the pulls of each end in the place of its contact's earlier ones of this step. */
  private void hand(boolean onOwn, double[][] pulls) {
    int place = setup.placeOf(step);
    for (int end = 0; end < pulls.length; end++) {
      Contact contact = ends.contacts[end];
      boolean again = ends.isRepeat(end);
      if (onOwn) {
        contact.own[place] = again ? Pull.join(contact.own[place], pulls[end]) : pulls[end];
      } else if (contact != self) {
        contact.tell(place, again ? Pull.join(contact.told[place], pulls[end]) : pulls[end]);
      }
    }
  }

  private int endOfRow(int first) {
    int next = first + 1;
    while (next < equations.count && equations.rows[next] == equations.rows[first]) {
      next++;
    }
    return next;
  }

  private double variance(int equation, int side) {
    int at = StepEquations.SIDES * equation + side;
    return equations.sides[at] == RowEnds.NONE
        ? 0
        : ends.variance(equations.sides[at], equations.slopes, 3 * at);
  }

  private int nodeAt(int end) {
    return end == Readings.NO_TARGET ? end : ends.contacts[end].node;
  }
}
