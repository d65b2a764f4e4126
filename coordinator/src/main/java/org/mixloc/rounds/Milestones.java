package org.mixloc.rounds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.checkpoint.CheckpointFolder;
import org.mixloc.checkpoint.Savepoint;
import org.mixloc.engine.Backend;
import org.mixloc.plan.Plan;
import org.mixloc.plan.RunSettings;
import org.mixloc.protocol.Script;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.scope.Bookmark;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;

/**
 * Saves the islands that reach a milestone, if the run may have to go back, and starts them again.
 */
public final class Milestones {
  /**
   * Every look at free-running nodes is a milestone, but the disk gets one for each such share of
   * the run.
   */
  private static final int LOOKS_APART = 16;

  private final Plan plan;
  private final RunSettings settings;
  private final Backend backend;
  private final Rounds rounds;
  private final Recorder recorder;
  private final @Nullable CheckpointFolder folder;
  private final Savepoint saved;
  private final OptionalLong resumedFrom;
  private long writtenRound;

  /** Takes the run to its checkpoint's round, if it has one. */
  public Milestones(Plan plan, Backend backend, Rounds rounds, Recorder recorder) {
    this.plan = plan;
    this.backend = backend;
    this.rounds = rounds;
    this.recorder = recorder;
    settings = plan.settings();
    Path place = settings.checkpoint();
    folder = place == null ? null : new CheckpointFolder(place, plan, backend.heldRows());
    Optional<Savepoint> stored = folder == null ? Optional.empty() : folder.open();
    saved = stored.orElseGet(() -> new Savepoint(plan.network().size()));
    resumedFrom = stored.isPresent() ? OptionalLong.of(saved.round()) : OptionalLong.empty();
    if (stored.isPresent()) {
      recorder.addRounds(saved.round());
      recorder.event("resumed from round " + saved.round());
      rounds.schedule().skipTo(saved.round());
    }
  }

  /** The round of the checkpoint that the run went on from. */
  public OptionalLong resumedFrom() {
    return resumedFrom;
  }

  /**
   * Begins an epoch, and gives each island's script. An island goes on from its last milestone if
   * the same nodes are absent as then; else from its positions, if most of its nodes have one.
   */
  public List<Script<Conclusion>> begin(List<Island> islands, List<int[]> members, BitSet absent) {
    saved.enter(absent, backend.heldRows());
    List<Script<Conclusion>> scripts = new ArrayList<>();
    BitSet loaded = new BitSet();
    for (int number = 0; number < islands.size(); number++) {
      Island island = islands.get(number);
      Bookmark bookmark = saved.bookmarks().get(number);
      int unplaced = (int) Arrays.stream(members.get(number)).filter(this::isUnplaced).count();
      if (bookmark == null && 2 * unplaced >= island.freeNodes()) {
        scripts.add(settings.protocol().script(island, settings));
        continue;
      }
      Arrays.stream(members.get(number)).forEach(loaded::set);
      scripts.add(
          bookmark == null
              ? settings.protocol().fromGuesses(island, settings, unplaced)
              : resume(island, bookmark));
    }
    rounds.begin(members, plan.network().size());
    if (!loaded.isEmpty()) {
      rounds.load(
          IntStream.range(0, plan.parts()).mapToObj(part -> savedIn(part, loaded)).toList());
    }
    return scripts;
  }

  /**
   * Saves these islands, and says whether their nodes now hold nothing else, so that their scripts
   * must {@link #resume}. That keeps a node which catches up from here the same as its neighbours.
   *
   * @param leading whether the largest island that is still at work is among them
   */
  boolean save(Map<Integer, Bookmark> reached, boolean leading) {
    FaultSchedule schedule = rounds.schedule();
    if (folder == null && !backend.canLoseParts() && !schedule.threatensNodes()) {
      return false;
    }
    boolean freeRunning = settings.protocol().isFreeRunning();
    boolean afresh = !freeRunning && schedule.mayRestartNodes();
    BitSet islands = new BitSet();
    reached.keySet().forEach(islands::set);
    saved.add(recorder.rounds(), reached, rounds.save(islands, afresh));
    if (leading) {
      schedule.noteMilestone();
      if (folder != null
          && (!freeRunning || saved.round() > writtenRound + writtenRound / LOOKS_APART)) {
        folder.write(saved).ifPresent(recorder::warn);
        writtenRound = saved.round();
      }
    }
    return afresh;
  }

  Script<Conclusion> resume(Island island, Bookmark bookmark) {
    return settings.protocol().resume(island, settings, bookmark);
  }

  private boolean isUnplaced(int node) {
    return plan.anchor(node) == null && saved.position(node) == null;
  }

  private List<SavedNode> savedIn(int part, BitSet wanted) {
    return Arrays.stream(plan.layout(part).nodes())
        .filter(wanted::get)
        .mapToObj(saved::node)
        .filter(Objects::nonNull)
        .toList();
  }
}
