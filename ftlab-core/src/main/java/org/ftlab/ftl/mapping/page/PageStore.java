package org.ftlab.ftl.mapping.page;

import java.util.Arrays;
import java.util.function.LongToIntFunction;
import org.ftlab.algorithm.Demand;
import org.ftlab.algorithm.Figures;
import org.ftlab.algorithm.HostWrite;
import org.ftlab.algorithm.Measured;
import org.ftlab.algorithm.Placement;
import org.ftlab.algorithm.PlacementContext;
import org.ftlab.base.collect.PageTable;
import org.ftlab.base.request.Hint;
import org.ftlab.base.request.Write;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.Foresight;
import org.ftlab.ftl.mapping.FoundPages;
import org.ftlab.ftl.mapping.Mapping;
import org.ftlab.ftl.mapping.PageIo;
import org.ftlab.ftl.mapping.Parts;
import org.ftlab.ftl.pool.BlockPool;
import org.ftlab.ftl.pool.WornOut;

/**
 * The log-structured store of the page family. It appends pages to frontiers, striped over the
 * dies, and cleans as late as it can. A scheme adds only the map from logical pages to physical.
 *
 * <p>Each die cleans its own blocks, as in a real drive. Any append may clean, and so move any
 * page: look up a page's old place after appending its new version, not before.
 */
public final class PageStore implements PlacementContext, Foresight, Measured {
  /** The free blocks beyond those always kept at which paced cleaning rests. */
  public static final int PACED_LEAD = 2;

  /** Rounds over a die's blocks without gaining one, after which the victim policy is to blame. */
  private static final int FRUITLESS_ROUNDS = 1000;

  private final StoreShape shape;
  private final BlockPool pool;
  private final Foresight foresight;
  private final LongToIntFunction temperatures;
  private final Die[] dies;
  private final Log log;
  private final Placement placement;
  private final Cleaner cleaner;
  private final int keptFree;
  private final boolean paced;
  private final int batch;
  private final boolean takesRuns;
  private final OpenStreams streams;
  private final Announced announced;
  private long now;
  private int nextDie;

  /** The die on which each stream last wrote, where a program takes several pages. */
  private final Die[] filling;

  /** Creates the store, with the pages that the mount found where they lie. */
  public PageStore(StoreShape shape, Parts parts, Relocations relocations) {
    this.shape = shape;
    pool = parts.pool();
    foresight = parts.foresight();
    temperatures = parts.temperatures();
    keptFree = shape.keptFree();
    dies = new Die[pool.geometry().dies()];
    Arrays.setAll(dies, index -> new Die(index, shape, this, parts));
    filling = new Die[pool.geometry().pagesPerProgram() > 1 ? shape.streams() : 0];
    Arrays.fill(filling, dies[0]);
    paced = parts.cleaning().paced();
    batch = paced ? 1 : parts.cleaning().batch();
    takesRuns = !paced && dies.length == 1 && shape.streams() == 1 && !pool.programsCanFail();
    streams = new OpenStreams(shape, pool, dies, this::now);
    announced = new Announced(shape.layout().pageSize());
    log = new Log(pool, dies, streams);
    placement = parts.placement().apply(this);
    cleaner = new Cleaner(log, pool, shape, placement, relocations, this::now);
    adopt(parts.found());
  }

  /** See {@link PageIo#beginWrite}. */
  public void beginWrite(Write write) {
    announced.set(write);
    pool.writing(write);
  }

  /** Programs a logical page where the placement wants it, and returns its physical page. */
  public long append(long page, Page data, Cause cause) {
    boolean fromHost = cause == Cause.HOST || cause == Cause.FOLDING;
    int stream =
        fromHost ? placement.written(page, announced.temperature()) : placement.cleaned(page, 0);
    long physical = log.program(frontier(stream, Demand.Use.HOST, page), page, data, cause);
    now += fromHost ? 1 : 0;
    return physical;
  }

  /** Returns how many host writes {@link #appendRun} can take now; 0 if they must go one by one. */
  public int runRoom() {
    // A block's last page is left to append, since closing it must come before what follows.
    return takesRuns && pool.free(0) >= keptFree ? Math.max(0, dies[0].frontiers[0].room() - 1) : 0;
  }

  /**
   * Programs listed host writes of one page each, and returns the first of their physical pages.
   */
  public long appendRun(long[] pages, int first, int count, Page data, Write write) {
    for (int i = first; i < first + count; i++) {
      beginWrite(write.of(pages[i], 1, Hint.NONE));
      placement.written(pages[i], Hint.NO_TEMPERATURE);
      now++;
    }
    return log.program(dies[0].frontiers[0], pages, first, count, data);
  }

  /** Invalidates the first {@code count} of a list that may hold {@link PageTable#NONE}. */
  public void invalidate(long[] physicals, int count) {
    log.invalidate(physicals, count);
  }

  /** Returns the part of the store that holds the scheme's own pages. */
  public OwnPages own() {
    return new OwnPages(this, shape, pool, log, cleaner);
  }

  /** Cleans until every die has the free blocks that it keeps, as far as it can. */
  public void restock() {
    for (Die die : dies) {
      restock(die);
    }
  }

  /** Notes that a physical page no longer holds the newest version of anything. */
  public void invalidate(long physical) {
    log.invalidate(physical);
  }

  /** See {@link Placement#prefetch}. */
  public void prefetch(long[] pages, int count) {
    placement.prefetch(pages, count);
  }

  /** Says that the places which a map has for some pages may soon be invalidated one by one. */
  public void prefetchPlaces(PageTable map, long[] pages, int count) {
    if (!takesRuns) {
      log.prefetch(map, pages, count);
    }
  }

  /** Tells the placement of a trim. The scheme invalidates the page itself. */
  public void trimmed(long page) {
    placement.trimmed(page);
  }

  /** See {@link Mapping#validPages}. */
  public int validPages(int block) {
    Die die = log.dieOf(block);
    return die.validPages(die.local(block));
  }

  /**
   * See {@link Mapping#move}. A die that is given more data than it can clean never gets its free
   * blocks back, so such a move stays within the block's own die.
   */
  public void move(int block, int target) {
    if (log.dieOf(target) != log.dieOf(block) && room(log.dieOf(target)) <= validPages(block)) {
      evacuate(block);
      return;
    }
    cleaner.move(block, target);
    restock(log.dieOf(target));
  }

  /** See {@link Mapping#evacuate}. */
  public void evacuate(int block) {
    cleaner.evacuate(block);
    restock(log.dieOf(block));
  }

  /** See {@link Mapping#cleanAhead}. A step is one program of copies, or one erase. */
  public boolean cleanAhead(int index, int freeTarget) {
    return cleanAhead(dies[index], freeTarget, false);
  }

  private boolean cleanAhead(Die die, int freeTarget, boolean keepingUp) {
    int share = (int) ((freeTarget + dies.length - 1L) / dies.length);
    if (!lacksSurplus(die, share) && !cleaner.hasBegun(die)) {
      return false;
    }
    if (cleaner.step(die, keepingUp)) {
      pool.level();
    }
    return true;
  }

  /** Returns whether a die has fewer free blocks to spare than it should, and can get more. */
  private boolean lacksSurplus(Die die, int wanted) {
    int surplus = pool.free(die.index) - keptFree;
    // What is left to reclaim must make a whole block, or the die would clean for ever.
    return surplus < wanted && room(die) > (surplus + 2L) * pagesPerBlock();
  }

  @Override
  public long pages() {
    return shape.layout().logicalPages();
  }

  @Override
  public int pagesPerBlock() {
    return shape.layout().pagesPerBlock();
  }

  @Override
  public int temperature(long page) {
    return temperatures.applyAsInt(page);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public int dies() {
    return dies.length;
  }

  @Override
  public int spareBlocks() {
    return (int) ((pool.usable() - shape.layout().logicalBlocks()) / dies.length);
  }

  @Override
  public HostWrite write() {
    return announced;
  }

  @Override
  public void replay(Visitor visitor) {
    foresight.replay(visitor);
  }

  @Override
  public void startMeasuring() {
    placement.startMeasuring();
    cleaner.counts.startMeasuring();
    streams.startMeasuring();
    cleaner.headway.startMeasuring();
    for (Die die : dies) {
      die.victims.startMeasuring();
    }
  }

  @Override
  public void report(Figures figures) {
    placement.report(figures);
    cleaner.counts.report(figures);
    streams.report(figures);
    cleaner.headway.report(figures);
    for (Die die : dies) {
      die.victims.report(figures);
    }
  }

  private void adopt(FoundPages found) {
    for (long page = 0; !found.blocks().isEmpty() && page < pages(); page++) {
      if (found.locate(page) != PageTable.NONE) {
        log.adopt(found.locate(page), page);
      }
    }
    found.blocks().forEach(block -> log.dieOf(block).close(block));
  }

  /**
   * Returns the next die's frontier for a stream, with room, and with the die's free blocks kept.
   */
  private Die.Frontier frontier(int stream, Demand.Use use, long page) {
    Die die = dies.length == 1 ? dies[0] : dieFor(streams.admit(stream));
    if (paced) {
      cleanAhead(die, PACED_LEAD * dies.length, true);
    }
    Die.Frontier frontier = die.frontiers[streams.admit(stream)];
    return frontier.room() > 0 && pool.free(die.index) >= keptFree
        ? frontier
        : makeRoom(die, stream, use, page);
  }

  Die.Frontier makeRoom(Die first, int stream, Demand.Use use, long page) {
    streams.closeIdle();
    Die die = first;
    long patience = (long) FRUITLESS_ROUNDS * die.blocks();
    boolean begun = false;
    while (pool.free(die.index)
            < keptFree + (die.frontiers[streams.admit(stream)].room() > 0 ? 0 : 1)
        || (begun && lacksSurplus(die, batch - 1))) {
      if (!canClean(die)) {
        die = nextDie();
        continue;
      }
      if (patience-- == 0) {
        throw new IllegalStateException("cleaning makes no progress: no victim frees anything");
      }
      cleaner.clean(die);
      pool.level();
      begun = true;
    }
    return log.frontier(die, stream, use, page);
  }

  /** Cleans until a die has the free blocks that it keeps, as far as it can. */
  private void restock(Die die) {
    while (pool.free(die.index) < keptFree && canClean(die)) {
      cleaner.clean(die);
    }
  }

  /** Stays on a die until its program is full, so that neighbouring pages are read together. */
  private Die dieFor(int stream) {
    if (filling.length == 0) {
      return nextDie();
    }
    Die die = filling[stream];
    if (die.frontiers[streams.admit(stream)].room() % pool.geometry().pagesPerProgram() == 0
        || room(die) <= 0) {
      filling[stream] = nextDie();
    }
    return filling[stream];
  }

  /** Takes the dies in turn, passing over any that has less than half its share of the room. */
  private Die nextDie() {
    streams.fit();
    long total =
        (long) (pool.usable() - dies.length * overhead()) * pagesPerBlock() - log.validPages;
    for (int tries = 0; tries < dies.length; tries++) {
      Die die = dies[nextDie];
      nextDie = nextDie + 1 == dies.length ? 0 : nextDie + 1;
      long room = room(die);
      if (room > 0 && room * 2 * dies.length >= total) {
        return die;
      }
    }
    throw new WornOut("the good blocks no longer hold the data");
  }

  /**
   * Returns whether cleaning a die is sure to gain, once the streams fit the blocks that are left.
   */
  private boolean canClean(Die die) {
    streams.fit();
    return room(die) > 0;
  }

  /** Returns the pages that cleaning is sure to find to reclaim on a die. */
  private long room(Die die) {
    return (long) (pool.usable(die.index) - overhead()) * pagesPerBlock() - die.validPages;
  }

  /** Returns the most blocks of a die that are free or open when it has to clean. */
  private int overhead() {
    return keptFree + streams.count() - 1;
  }
}
