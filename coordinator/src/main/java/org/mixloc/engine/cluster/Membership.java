package org.mixloc.engine.cluster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.apache.pekko.actor.ActorPaths;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.UniqueAddress;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.Waiting;
import org.mixloc.engine.cluster.member.ClusterFailure;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.engine.cluster.member.MemberSystem;
import org.mixloc.engine.cluster.member.Router;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.engine.cluster.wire.Signal;
import org.mixloc.engine.cluster.worker.ChildProcess;
import org.mixloc.plan.Protocol;

/**
 * The coordinator's end of a cluster: it admits workers, notes their loss, and passes their
 * messages to the thread of the run. It serves one run.
 */
public final class Membership implements Router.Owner, AutoCloseable {
  /** A message, and the JVM that it came from. */
  record Arrival(int from, ClusterMessage message) {}

  private static final Arrival NEWS = new Arrival(Router.COORDINATOR, new ClusterMessage.Drops(0));

  private final MemberSystem memberSystem;
  private final DowningPolicy downing;
  private final NoteQueue notes;
  private final List<Member> members = new ArrayList<>();
  private final Shares shares = new Shares();
  private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
  private final AtomicInteger losses = new AtomicInteger();
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile IntUnaryOperator jvmOfPart = part -> Router.COORDINATOR;
  private volatile String problem = "the coordinator ended before its run began";

  private Membership(MemberSystem memberSystem, List<Process> children, Consumer<String> notes) {
    this.memberSystem = memberSystem;
    this.notes = new NoteQueue(notes);
    downing = new DowningPolicy(memberSystem.cluster(), this::lose);
    memberSystem.cluster().join(memberSystem.self().address());
    Member self = enrol(ProcessHandle.current().pid(), null);
    self.address = memberSystem.self();
    self.share = Member.NO_SHARE;
    children.forEach(child -> enrol(child.pid(), child).share = Member.NO_SHARE);
  }

  /** Listens for workers, and tells {@code notes} who comes and goes. */
  public static Membership listening(Endpoint endpoint, Consumer<String> notes) {
    endpoint.check(List.of());
    return new Membership(
            new MemberSystem(MemberSystem.PUBLIC_NAME, endpoint, HostPort.LOOPBACK),
            List.of(),
            notes)
        .open();
  }

  /** Starts the workers for a run on this machine, as child processes on loopback. */
  public static Membership ofChildren(int jvms, int nodes, Protocol protocol) {
    // Pekko ignores a system of another name, so no other run or user on this machine can join.
    String name = MemberSystem.PUBLIC_NAME + "-" + UUID.randomUUID();
    List<Process> children = new ArrayList<>();
    try {
      for (int child = 1; child < jvms; child++) {
        children.add(ChildProcess.start(name, nodes, protocol));
      }
      Membership membership =
          new Membership(
                  new MemberSystem(name, Endpoint.LOOPBACK, HostPort.LOOPBACK),
                  children,
                  note -> {})
              .open();
      children.forEach(child -> ChildProcess.tell(child, membership.address().toString()));
      return membership;
    } catch (RuntimeException | Error failure) {
      children.forEach(Process::destroyForcibly);
      throw failure;
    }
  }

  /** The address that workers dial. */
  public HostPort address() {
    return HostPort.of(memberSystem.self().address());
  }

  /** Waits until this many workers have come, and gives the measurements that they hold. */
  public Shares await(int workers, Duration patience, Runnable watchdog) {
    long start = System.nanoTime();
    while (!closeRollAt(workers)) {
      if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) > 0) {
        problem =
            "only %s of %s workers came in %s s"
                .formatted(enrolled(), workers, patience.toMillis() / 1e3);
        throw new ClusterFailure(
            "%s; start each with 'mixloc worker --join %s', see what they print, or give a longer --wait"
                .formatted(problem, address()));
      }
      next(watchdog);
    }
    return shares;
  }

  @Override
  public synchronized void onGreeting(Signal greeting) {
    if (!(greeting instanceof Signal.Hello hello) || closed.get()) {
      return;
    }
    Consumer<Signal> transport = memberSystem.resolve(hello.router());
    UniqueAddress address =
        new UniqueAddress(
            ActorPaths.fromString(hello.router().replaceFirst("#.*", "")).address(),
            hello.incarnation());
    if (!hello.version().equals(MemberSystem.version())) {
      String reason =
          "the worker runs mixloc %s and the coordinator %s; install one version on all machines, and give each the same --plugin"
              .formatted(hello.version(), MemberSystem.version());
      notes.add("refused " + HostPort.of(address.address()) + ": " + reason);
      transport.accept(new Signal.Refusal(reason));
      return;
    }
    Member member = identify(address, hello.pid());
    if (member.isAlive()) {
      member.address = address;
      member.router = hello.router();
      memberSystem.router().connect(member.jvm, transport);
      transport.accept(new Signal.Welcome(member.jvm, memberSystem.routerPath()));
    }
  }

  @Override
  public void onMessage(int from, ClusterMessage message) {
    if (message instanceof ClusterMessage.Roster
        || message instanceof ClusterMessage.Drops
        || message instanceof ClusterMessage.Farewell) {
      note(from, message);
    } else if (!(message instanceof ClusterMessage.Directory)) {
      arrivals.add(new Arrival(from, message));
    }
  }

  @Override
  public synchronized void onTick() {
    downing.tick(workers());
  }

  /** Dismisses the workers, ends the child processes, and closes the socket. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      List<Process> children =
          view(all -> all.stream().map(member -> member.process).filter(Objects::nonNull).toList());
      children.forEach(Process::destroyForcibly);
      memberSystem
          .router()
          .sayFarewell(
              view(
                  all ->
                      workers().stream()
                          .filter(worker -> worker.process == null)
                          .map(worker -> worker.jvm)
                          .toList()),
              problem);
      memberSystem.close();
      children.forEach(child -> child.onExit().join());
      notes.close();
    }
  }

  MemberSystem memberSystem() {
    return memberSystem;
  }

  /** Has the workers told, when they are dismissed, that the run has not ended. */
  void leaveUnfinished() {
    problem = "the coordinator stopped before the end of its run";
  }

  void tell(String note) {
    notes.add(note);
  }

  /** Starts the run, and gives the extra ticks of silence that a network of its size may cause. */
  synchronized int begin(int nodes, IntUnaryOperator homes) {
    problem = "";
    jvmOfPart = homes;
    return downing.expect(nodes);
  }

  /** Looks at all members, by their numbers, while none of them changes. */
  synchronized <T> T view(Function<List<Member>, T> look) {
    return look.apply(members);
  }

  /** How many workers were lost so far. */
  int losses() {
    return losses.get();
  }

  /**
   * The next message, if one comes at once or soon; a change in the membership also ends the wait.
   */
  @Nullable Arrival next(Runnable watchdog) {
    Arrival arrival = Waiting.forNext(arrivals, watchdog);
    if (memberSystem.isTerminated()) {
      throw new EarlyStop(RunEnd.CLUSTER_LOST, "the coordinator's actor system was shut down");
    } else if (arrival != null && arrival.message() instanceof ClusterMessage.Failed failed) {
      String who = view(all -> all.get(arrival.from()).name());
      problem = who + " failed";
      throw failed.asException(who);
    }
    return arrival;
  }

  /** Gives a worker up. If it is a child process, it is killed with signal 9. */
  synchronized void lose(Member worker, String how) {
    if (worker.isAlive() && !closed.get()) {
      worker.loss = how;
      if (worker.process != null) {
        worker.process.destroyForcibly();
      }
      memberSystem.router().disconnect(worker.jvm);
      downing.downAllBut(workers());
      losses.incrementAndGet();
      arrivals.add(NEWS);
      notes.add(worker.name() + " " + how);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a child to die.
  private synchronized Membership open() {
    memberSystem.open(this, null, this::homeOfPart);
    members.get(Router.COORDINATOR).router = memberSystem.routerPath();
    for (Member worker : workers()) {
      requireNonNull(worker.process)
          .onExit()
          .thenAccept(ended -> lose(worker, "ended with exit code " + ended.exitValue()));
    }
    return this;
  }

  private synchronized @Nullable Address homeOfPart(int part) {
    Member home = members.get(jvmOfPart.applyAsInt(part));
    return home.isAlive() && home.address != null ? home.address.address() : null;
  }

  /** The member who says hello: one who has before, a child process, or a new one. */
  private Member identify(UniqueAddress address, long pid) {
    for (Member member : members) {
      if (address.equals(member.address) || (member.process != null && member.pid == pid)) {
        return member;
      }
    }
    for (Member worker : workers()) {
      if (worker.address != null && worker.address.address().equals(address.address())) {
        lose(worker, "was started again");
      }
    }
    return enrol(pid, null);
  }

  private Member enrol(long pid, @Nullable Process process) {
    Member member = new Member(members.size(), pid, process);
    members.add(member);
    return member;
  }

  private synchronized void note(int from, ClusterMessage message) {
    Member member = members.get(from);
    if (message instanceof ClusterMessage.Drops drops) {
      member.dropped = drops.count();
    } else if (message instanceof ClusterMessage.Roster roster) {
      int known = shares.size();
      member.share = shares.admit(roster);
      member.digest = roster.digest();
      if (member.share == Member.UNKNOWN_SHARE) {
        memberSystem
            .router()
            .send(
                from,
                new ClusterMessage.Farewell(
                    "the run has begun without the rows of " + roster.file()));
        notes.add(member.name() + " came too late with " + roster.file());
      } else {
        String holding =
            (member.share < known ? " joined to stand in for the holder of " : " joined with ")
                + roster.file();
        notes.add(member.name() + (member.share == Member.NO_SHARE ? " joined" : holding));
      }
      arrivals.add(NEWS);
    } else {
      lose(member, "left");
    }
  }

  private synchronized boolean closeRollAt(int workers) {
    if (enrolled() >= workers) {
      shares.close();
    }
    return enrolled() >= workers;
  }

  /** The workers that have come. Those with the same rows count as one. */
  private synchronized long enrolled() {
    return members.stream().skip(1).filter(member -> member.share == Member.NO_SHARE).count()
        + shares.size();
  }

  private List<Member> workers() {
    return members.stream().skip(1).filter(Member::isAlive).toList();
  }
}
