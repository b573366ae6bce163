package org.ftlab.lab.conformance;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ftlab.base.request.Hint;
import org.ftlab.base.request.Requests;
import org.ftlab.drive.Blueprint;
import org.ftlab.drive.Ftl;
import org.ftlab.flash.fault.PowerCut;
import org.ftlab.flash.fault.PowerSwitch;
import org.ftlab.flash.nand.Medium;
import org.ftlab.flash.nand.StampMedium;
import org.ftlab.ftl.mapping.Foresight;
import org.ftlab.ftl.mapping.PageWalk;
import org.ftlab.ftl.pool.WornOut;

/** One device under random requests, with its power in the hands of the caller. */
public final class Trial {
  /** The most cuts in a row that interrupt one recovery. */
  private static final int MOST_RECOVERY_CUTS = 4;

  /** Flash that outlives the FTL on it. */
  public interface Bench {
    /** Returns the medium as the power comes on: at the start, and again after each cut. */
    Medium powerOn();

    /** Returns how often the host has lost its cache as the power came on. */
    default long hostCrashes() {
      return 0;
    }

    /** Returns a bench on which stamps stand for the bytes. */
    static Bench stamps(Blueprint blueprint) {
      Medium medium = new StampMedium(blueprint.geometry());
      return () -> medium;
    }
  }

  private final Blueprint blueprint;
  private final Bench bench;
  private final long seed;
  private final Reference reference;
  private final RandomRequests requests;
  private final SplittableRandom random;
  private PowerSwitch power;
  private Ftl ftl;
  private long cuts;
  private long recoveryCuts;
  private long tornPages;
  private long tornErases;
  private boolean wornOut;
  private int badBlocksAtTheEnd;
  private boolean endedByBitErrors;

  /** Mounts a new device. An offline algorithm is shown the first {@code horizon} requests. */
  public Trial(Blueprint blueprint, Bench bench, long seed, int horizon) {
    this.blueprint = blueprint;
    this.bench = bench;
    this.seed = seed;
    reference = new Reference(blueprint.hostPages(), blueprint.geometry().pageSize());
    requests = new RandomRequests(blueprint, seed);
    random = new SplittableRandom(seed);
    power = new PowerSwitch(bench.powerOn(), random.split());
    ftl = Ftl.simulate(blueprint, power, nand -> nand, visitor -> foresee(horizon, visitor));
  }

  /** Cuts the power once so many more programs and erases have finished. */
  public void cutAfter(long operations) {
    power.cutAfter(operations);
  }

  /** Makes up to {@code count} requests. After a cut it recovers, checks every page, and stops. */
  public void run(long count) {
    try {
      for (long i = 0; i < count && !wornOut; i++) {
        execute(requests.next());
      }
    } catch (PowerCut cut) {
      cuts++;
      recover();
    }
  }

  /** Checks every page; then, if the algorithms allow it, flushes, remounts and checks again. */
  public void finish(boolean remount) {
    power.keepOn();
    reference.checkAll(ftl.device(), false);
    if (remount) {
      execute(new RandomRequests.Request(Requests.FLUSH, 0, 0, Hint.NONE));
      recover();
    }
  }

  /** Returns the programs and erases since the last mount began. */
  public long operations() {
    return power.operations();
  }

  /** Returns the cuts that interrupted requests. */
  public long cuts() {
    return cuts;
  }

  /** Returns the further cuts that interrupted recoveries. */
  public long recoveryCuts() {
    return recoveryCuts;
  }

  public long tornPages() {
    return tornPages;
  }

  public long tornErases() {
    return tornErases;
  }

  /** Returns how many reads were wrong or failed. */
  public long lostPages() {
    return reference.wrongPages();
  }

  /** Returns the first few of those, in words. */
  public List<String> faults() {
    return reference.faults();
  }

  /** Returns whether the device has turned read-only, which ends the requests. */
  public boolean isWornOut() {
    return wornOut;
  }

  /**
   * Returns the bad blocks that turned the device read-only. A later mount may find fewer, since a
   * cut can take a last erase and its mark with it.
   */
  public int badBlocksAtTheEnd() {
    return badBlocksAtTheEnd;
  }

  /** Returns whether bit errors, and not lost blocks, turned the device read-only. */
  public boolean endedByBitErrors() {
    return endedByBitErrors;
  }

  /** Returns the erase count of each block. */
  public int[] eraseCounts() {
    return IntStream.range(0, blueprint.geometry().blocks()).map(power::eraseCount).toArray();
  }

  public Ftl ftl() {
    return ftl;
  }

  private void execute(RandomRequests.Request request) {
    try {
      ftl.device()
          .execute(
              request.operation(), request.offset(), request.length(), request.hint(), reference);
      if (request.operation() == Requests.FLUSH) {
        reference.flushed();
      } else if (request.operation() == Requests.READ && request.length() == 0) {
        idle();
      }
    } catch (WornOut readOnly) {
      noteWornOut();
    }
    if (ftl.device().isReadOnly()) {
      noteWornOut();
      reference.checkAll(ftl.device(), true);
    }
  }

  private void noteWornOut() {
    wornOut = true;
    badBlocksAtTheEnd = ftl.pool().badBlocks();
    endedByBitErrors = ftl.endedByBitErrors();
  }

  /** An empty read stands for a pause, in which the mapping may clean ahead. */
  private void idle() {
    for (int steps = random.nextInt(6); steps > 0; steps--) {
      ftl.device().cleanAhead(ftl.mapping(), steps % ftl.blueprint().geometry().dies(), 2);
    }
  }

  private void recover() {
    for (int attempt = 0; ; attempt++) {
      tornPages += power.tornPages();
      tornErases += power.tornErases();
      power = new PowerSwitch(bench.powerOn(), random.split());
      if (attempt < MOST_RECOVERY_CUTS && random.nextBoolean()) {
        power.cutAfter(
            random.nextInt(1 + random.nextInt(4 * blueprint.geometry().pagesPerBlock())));
      }
      try {
        ftl = Ftl.mount(blueprint, power);
        break;
      } catch (PowerCut cut) {
        recoveryCuts++;
      }
    }
    power.keepOn();
    reference.checkAll(ftl.device(), true);
    reference.flushed();
  }

  private void foresee(int horizon, Foresight.Visitor visitor) {
    PageWalk walk = new PageWalk(blueprint.geometry().pageSize(), blueprint.hostPages(), visitor);
    RandomRequests same = new RandomRequests(blueprint, seed);
    for (int i = 0; i < horizon; i++) {
      RandomRequests.Request request = same.next();
      walk.over(request.operation(), request.offset(), request.length());
    }
  }
}
