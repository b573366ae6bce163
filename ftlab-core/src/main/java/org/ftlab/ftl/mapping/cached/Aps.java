package org.ftlab.ftl.mapping.cached;

import org.ftlab.base.keys.DeviceKeys;
import org.ftlab.ftl.mapping.Layout;
import org.ftlab.ftl.mapping.Parts;
import org.ftlab.ftl.mapping.Scheme;
import org.ftlab.settings.Arguments;
import org.ftlab.settings.Parameter;

/**
 * Divides the RAM between a write buffer and a cache of single entries, both least recently used,
 * and moves the boundary as it goes. Behind each is a ghost cache of what one more step of RAM
 * would have kept. After each interval, the side whose ghost hits stand for more flash time takes a
 * step from the other, if it has filled what it has. The halves start equal, and the ghosts are
 * paid for from the budget.
 *
 * <p>It follows the account in Wang's thesis (3.2.3 and 6.5.1), which gives neither the step nor
 * the prices of a hit; those are ours. The interval counts page accesses, not requests.
 *
 * <p>Shim, Seo, Kim and Maeng, "An Adaptive Partitioning Scheme for DRAM-based Cache in Solid State
 * Drives", MSST 2010.
 */
final class Aps extends LruJointMapping {
  static final Parameter<Integer> INTERVAL =
      Parameter.count("interval", 1000, "page accesses between two adjustments").atLeast("1");
  static final Parameter<Double> STEP =
      Parameter.share("step", "2%", "share of the RAM that an adjustment moves; at least a page")
          .atMost("25%");

  private final int interval;
  private final double readTime;
  private final double programTime;
  private final int stepFrames;

  /** What the ghosts leave. */
  private final long sharedBytes;

  private final MappingTable table;
  private final Ghosts ghostEntries;
  private final Ghosts ghostPages;
  private int accesses;
  private int ghostReads;
  private int ghostWrites;
  private int ghostLookups;
  private long fetchesAtStart;
  private long writeBacksAtStart;

  private Aps(Budget budget, Parts parts, Arguments arguments) {
    super(budget, parts);
    interval = arguments.get(INTERVAL);
    double transfer = (double) arguments.get(DeviceKeys.TRANSFER_TIME);
    readTime = arguments.get(DeviceKeys.READ_TIME) + transfer;
    programTime = arguments.get(DeviceKeys.PROGRAM_TIME) + transfer;
    stepFrames =
        (int)
            Math.max(
                1,
                Math.min(
                    frames.capacity(), arguments.get(STEP) * budget.cacheBytes() / frameBytes));
    ghostPages = new Ghosts(stepFrames);
    ghostEntries = new Ghosts(pairsIn(stepFrames, frameBytes));
    sharedBytes = budget.cacheBytes() - ghostBytes(stepFrames, frameBytes);
    table = new MappingTable(this, MappingTable.Replacement.AS_FETCHED, 1, ghostEntries::add);
    divide(sharedBytes / 2 / frameBytes);
  }

  static Scheme scheme(Layout layout, Arguments arguments) {
    int frameBytes = Budget.frameBytes(layout);
    return Budget.of(layout, arguments, frameBytes + Budget.PAIR_BYTES + ghostBytes(1, frameBytes))
        .scheme((budget, parts) -> new Aps(budget, parts, arguments));
  }

  @Override
  public void prefetch(long[] pages, int count) {
    super.prefetch(pages, count);
    table.prefetch(prefetcher, pages, count);
  }

  @Override
  protected void accessing(int page, boolean isWrite) {
    if (accesses++ == interval) {
      adjust();
      accesses = 1;
    }
    if (isWrite) {
      ghostWrites += ghostPages.revive(page) ? 1 : 0;
    } else {
      ghostReads += ghostPages.contains(page) ? 1 : 0;
    }
  }

  @Override
  protected void cache(int page) {
    ghostLookups += !entries.isPair(page) && ghostEntries.revive(page) ? 1 : 0;
    table.usePair(page);
  }

  @Override
  protected void evicting(int page) {
    ghostPages.add(page);
  }

  @Override
  protected long cachedBytes() {
    return super.cachedBytes() + ghostEntries.bytes() + ghostPages.bytes();
  }

  private static long pairsIn(int frames, int frameBytes) {
    return (long) frames * frameBytes / Budget.PAIR_BYTES;
  }

  private static long ghostBytes(int stepFrames, int frameBytes) {
    return (stepFrames + pairsIn(stepFrames, frameBytes)) * Ghosts.BYTES_EACH;
  }

  /** A program is priced with the cleaning that it brings, and a miss with its write-backs. */
  private void adjust() {
    double program = programTime + copiesPerProgram() * (readTime + programTime);
    double writeBacksPerMiss =
        (entries.writeBacks() - writeBacksAtStart)
            / (double) Math.max(1, entries.fetches() - fetchesAtStart);
    double forBuffer = ghostReads * readTime + ghostWrites * program;
    double forMapping = ghostLookups * (readTime + writeBacksPerMiss * (readTime + program));
    // A step's worth of entries takes many intervals to fill. Until then its ghosts defend it.
    if (forBuffer > forMapping && frames.held() == bufferFrames()) {
      divide((long) bufferFrames() + stepFrames);
    } else if (forMapping > forBuffer && table.size() == table.capacity()) {
      divide((long) bufferFrames() - stepFrames);
    }
    ghostReads = 0;
    ghostWrites = 0;
    ghostLookups = 0;
    fetchesAtStart = entries.fetches();
    writeBacksAtStart = entries.writeBacks();
  }

  /** Gives the buffer so many frames, as far as that leaves each side something. */
  private void divide(long wanted) {
    long most = Math.min(frames.capacity(), (sharedBytes - Budget.PAIR_BYTES) / frameBytes);
    resizeBuffer((int) Math.max(1, Math.min(wanted, most)));
    table.resize((sharedBytes - (long) bufferFrames() * frameBytes) / Budget.PAIR_BYTES);
  }
}
