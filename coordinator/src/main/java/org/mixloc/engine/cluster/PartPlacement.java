package org.mixloc.engine.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.mixloc.network.Links;
import org.mixloc.plan.Partitioner;

/**
 * The parts of a network, and the JVM where each belongs. A held part belongs with a worker that
 * has its rows; a free one may go to any JVM that brought none.
 */
final class PartPlacement {
  private final List<int[]> parts = new ArrayList<>();
  private final List<Integer> shareOfPart = new ArrayList<>();
  private final AtomicIntegerArray homes;

  /**
   * Cuts each share's nodes into parts, and the other nodes into an equal lot for each free JVM.
   */
  PartPlacement(Links links, int[] holders, int shares, List<Member> members) {
    List<Integer> first = new ArrayList<>();
    for (int share = Member.NO_SHARE; share < shares; share++) {
      int wanted = share;
      List<Member> all = members.stream().filter(member -> member.share == wanted).toList();
      List<Member> hosts = share == Member.NO_SHARE ? all : all.subList(0, 1);
      int[] nodes =
          IntStream.range(0, holders.length).filter(node -> holders[node] == wanted).toArray();
      List<int[]> cut = Partitioner.cut(links, nodes, hosts.size());
      for (int part = 0; part < cut.size(); part++) {
        if (cut.get(part).length > 0) {
          parts.add(cut.get(part));
          shareOfPart.add(share);
          first.add(hosts.get(part * hosts.size() / cut.size()).jvm);
        }
      }
    }
    homes = new AtomicIntegerArray(first.stream().mapToInt(Integer::intValue).toArray());
  }

  /** So many parts with no nodes yet, shared out evenly among the first JVMs. */
  PartPlacement(int count, int jvms) {
    parts.addAll(Collections.nCopies(count, new int[0]));
    shareOfPart.addAll(Collections.nCopies(count, Member.NO_SHARE));
    homes =
        new AtomicIntegerArray(
            IntStream.range(0, count).map(part -> part * jvms / count).toArray());
  }

  List<int[]> parts() {
    return parts;
  }

  int homeOf(int part) {
    return homes.get(part);
  }

  int[] homes() {
    return IntStream.range(0, parts.size()).map(homes::get).toArray();
  }

  int shareOf(int part) {
    return shareOfPart.get(part);
  }

  /**
   * Moves a part to the least loaded living JVM that can host it, and says whether there is one.
   */
  boolean rehome(int part, List<Member> members) {
    int[] load = new int[members.size()];
    for (int other = 0; other < parts.size(); other++) {
      load[homeOf(other)] += Math.max(1, parts.get(other).length);
    }
    // A share stays together, so that its stand-ins stay free to take all of it.
    int sign = shareOf(part) == Member.NO_SHARE ? 1 : -1;
    Optional<Member> home =
        members.stream()
            .filter(member -> member.isAlive() && member.share == shareOf(part))
            .min(Comparator.comparingInt(member -> sign * load[member.jvm]));
    home.ifPresent(member -> homes.set(part, member.jvm));
    return home.isPresent();
  }

  /** Makes a held part a free one without rows: its neighbours still wait for its empty batches. */
  void release(int part) {
    shareOfPart.set(part, Member.NO_SHARE);
  }
}
