package org.mixloc.stage.pose;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Axes;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Grouping;
import org.mixloc.stage.Census;
import org.mixloc.stage.Task;
import org.mixloc.stage.errors.ErrorScript;
import org.mixloc.stage.multilateration.GrowthScript;
import org.mixloc.stage.multilateration.Guessing;
import org.mixloc.stage.multilateration.Multilateration;
import org.mixloc.stage.multilateration.MultilaterationNode;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

/**
 * The start of an island that has bodies. Each chain finds its shape, and is laid onto the anchors
 * and onto the chains and points that have a place. Where chains reach few of the nodes, or are too
 * many, the usual start places the nodes, and the bodies then turn to fit.
 */
public final class PoseStart {
  /** The axes of a chain, before it is laid onto the anchors. */
  static final Reference ADRIFT = new Reference(Axes.OWN, false, false);

  /** Makes room in every block for a rotation. */
  record AddBodies() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().widen(node.estimate().scalars().with(Scalars.bodyIn(node.dimension())));
    }
  }

  /** Counts the nodes of a chain that have been laid. */
  record CountLaid(int chain) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return ChainNode.of(node).chain == chain && ChainNode.of(node).laid;
    }
  }

  /** Gives up every place, the anchors' too. */
  record CastOff() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      ChainNode.of(node).laid = false;
      node.estimate().referTo(ADRIFT);
      node.estimate().unplace();
      MultilaterationNode.reset(node);
    }
  }

  /** Makes all that has a place part of this chain, which is then adrift among the anchors. */
  record Merge(int chain) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      ChainNode own = ChainNode.of(node);
      if (node.estimate().isKnown() && !own.isAdrift()) {
        own.chain = chain;
        own.place = node.at();
        own.rotation = Objects.requireNonNullElse(node.estimate().scalars().body(), own.rotation);
        own.laid = false;
      }
      returnToAnchors(node);
    }
  }

  /** Gives every row its say again. */
  record Readmit() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.factors().leaveOut(new BitSet(0));
      node.drop(ChainNode.KEY);
    }
  }

  private final Task task;
  private final NoiseEstimate assumed;
  private final Laying laying;

  /** Null unless they are to make the start. */
  private final Chains.@Nullable Found chains;

  private PoseStart(Task task, Chains.@Nullable Found chains) {
    this.chains = chains;
    this.task = task;
    assumed = NoiseEstimate.assumed(task.typicalLength(), task.options().robust());
    laying = new Laying(task, assumed.weighting(false), true);
  }

  /** Finds the chains, and forms groups, which follow the chains if those are to make the start. */
  public static Script<PoseStart> prepare(Task task) {
    int size = task.island().size();
    return Chains.form(false)
        .then(
            found ->
                found.groups() == 0 || 2 * found.reached() < size
                    ? Grouping.form(task.island(), task.isWellAnchored())
                        .map(
                            groups ->
                                new PoseStart(
                                    Task.of(
                                        task.island(),
                                        task.census().with(groups, task.isWellAnchored()),
                                        task.options()),
                                    null))
                    : Chains.lendGroups(found, size)
                        .thenAsk(new Census.Take())
                        .map(
                            census ->
                                new PoseStart(
                                    Task.of(task.island(), census, task.options()), found)));
  }

  /** The task, with those groups. */
  public Task task() {
    return task;
  }

  /**
   * Finds the basin of the best fit, from no guess.
   *
   * @param usual the start that takes each pose for a mere vector
   */
  public Script<Fit> run(Supplier<Script<Fit>> usual) {
    task.journal().phase("start");
    return chains != null
        ? byChains(chains)
        : usual.get().then(fit -> Script.ask(new AddBodies()).then(() -> settle(fit.noise())));
  }

  private Script<Fit> byChains(Chains.Found first) {
    int size = task.island().size();
    return ShapeScript.run(task, assumed.weighting(false))
        .then(
            cut ->
                cut
                    ? Chains.form(false)
                        .then(found -> Chains.lendGroups(found, size).map(unused -> found))
                    : Script.done(first))
        .then(found -> Script.ask(new AddBodies()).then(() -> layAll(found.largest())))
        .then(() -> GrowthScript.fromPlaced(task, assumed, Guessing.BEST))
        .then(noise -> settle(noise));
  }

  static void returnToAnchors(NodeState node) {
    Estimate estimate = node.estimate();
    Point anchor = estimate.anchor();
    estimate.referTo(Reference.FULL);
    estimate.unplace();
    if (anchor != null) {
      estimate.pin(anchor);
    }
    MultilaterationNode.reset(node);
  }

  private Script<Nothing> layAll(int largest) {
    return Script.when(!task.isAnchorFree(), this::spread)
        .thenAsk(new CountLaid(largest))
        .then(
            laid ->
                Script.when(
                    laid.nodes() == 0 && largest != ChainNode.NONE, () -> growAdrift(largest)))
        .then(() -> Script.repeatWhile(() -> !laying.adrift().isEmpty(), this::guess));
  }

  /** Where the anchors hold no chain by itself, they may hold all that one gathers. */
  private Script<Nothing> growAdrift(int largest) {
    return Script.ask(new CastOff())
        .then(() -> laying.plant(largest))
        .then(this::spread)
        .thenAsk(new Merge(largest))
        .then(() -> Script.when(task.isAnchorFree(), () -> laying.plant(largest)))
        .then(this::spread);
  }

  /**
   * Lays the chains that have most ties in their best ways. The audit says that there are others.
   */
  private Script<Nothing> guess() {
    ToDoubleFunction<RigidSearch.Laid> ties = chain -> laying.sum(chain, RigidSearch.COUNT);
    double most = laying.adrift().stream().mapToDouble(ties).max().orElse(0);
    return laying
        .lay(laying.adrift().stream().filter(chain -> ties.applyAsDouble(chain) == most).toList())
        .then(this::spread);
  }

  private Script<Nothing> spread() {
    return laying.spread(
        () ->
            Script.ask(new Show())
                .then(() -> Multilateration.growing(task, Guessing.BEST).advance(assumed)));
  }

  private Script<Fit> settle(NoiseEstimate noise) {
    return BodyTurns.complete(noise.weighting(false))
        .peek(unused -> task.journal().phase("anneal"))
        .then(() -> RefineScript.refine(task, Goal.ANNEAL, noise))
        .then(fit -> ErrorScript.learn(task, fit))
        .then(fit -> Script.ask(new Readmit()).map(unused -> fit));
  }
}
