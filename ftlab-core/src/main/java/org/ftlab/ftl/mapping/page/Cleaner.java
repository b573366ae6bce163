package org.ftlab.ftl.mapping.page;

import java.util.Arrays;
import java.util.function.LongSupplier;
import org.ftlab.algorithm.Demand;
import org.ftlab.algorithm.Placement;
import org.ftlab.base.collect.PageTable;
import org.ftlab.flash.nand.Cause;
import org.ftlab.ftl.pool.BlockPool;

/**
 * Empties blocks: victims into the frontiers that the placement picks, or one block into another.
 */
final class Cleaner {
  private static final int NONE = -1;

  final VictimCounts counts;
  final Headway headway;

  private final Log log;
  private final BlockPool pool;
  private final StoreShape shape;
  private final Placement placement;
  private final Relocations relocations;
  private final long[] pages;
  private final long[] tags;
  private final int[] streams;

  /** The victim that each die has begun to clean ahead of need. */
  private final int[] begun;

  private final int[] copiesPerWrite;
  private final int[] owed;

  /** The page of that victim before which nothing is valid. */
  private final long[] resumeAt;

  Cleaner(
      Log log,
      BlockPool pool,
      StoreShape shape,
      Placement placement,
      Relocations relocations,
      LongSupplier clock) {
    this.log = log;
    this.pool = pool;
    this.shape = shape;
    this.placement = placement;
    this.relocations = relocations;
    int pagesPerBlock = shape.layout().pagesPerBlock();
    counts = new VictimCounts(pagesPerBlock);
    headway = new Headway(shape, pool.geometry(), clock);
    pages = new long[pagesPerBlock];
    tags = new long[pagesPerBlock];
    streams = new int[pagesPerBlock];
    begun = new int[log.dies.length];
    Arrays.fill(begun, NONE);
    copiesPerWrite = new int[log.dies.length];
    owed = new int[log.dies.length];
    resumeAt = new long[log.dies.length];
  }

  /** Cleans one victim. */
  void clean(Die die) {
    long padded = log.paddedPages;
    reclaim(victim(die));
    headway.padded(log.paddedPages - padded);
  }

  /** Cleans a block of the scheme's own pages, if any has something to reclaim. Moves no data. */
  void cleanOwn(Die die) {
    if (hasBegun(die) && isOwn(begun[die.index])) {
      reclaim(begun[die.index]);
    } else if (die.own.hasGarbage()) {
      int victim = die.emptiestOwn();
      die.withhold(victim);
      reclaim(victim);
    }
  }

  /**
   * Copies a program's worth of a victim, or erases it if nothing is left. Returns whether it
   * erased.
   *
   * @param keepingUp whether to copy as many pages as it takes to gain the room for one write
   */
  boolean step(Die die, boolean keepingUp) {
    int victim = victim(die);
    int program = pool.geometry().pagesPerProgram();
    int most = program;
    if (keepingUp) {
      // Copies are saved up until they fill a program, so that their reads share sensings.
      owed[die.index] += copiesPerWrite[die.index];
      if (owed[die.index] < program && die.validPages(die.local(victim)) > 0) {
        return false;
      }
      most = Math.max(program, owed[die.index] - owed[die.index] % program);
      owed[die.index] = Math.max(0, owed[die.index] - most);
    }
    long padded = log.paddedPages;
    boolean erases = !copySome(die, most);
    if (erases) {
      release(victim, causeFor(victim));
    }
    headway.padded(log.paddedPages - padded);
    return erases;
  }

  boolean hasBegun(Die die) {
    return begun[die.index] != NONE;
  }

  /** A block that is wholly valid gets a block to itself, so that nothing hotter joins it. */
  void evacuate(int block) {
    Die die = log.dieOf(block);
    die.withhold(block);
    int count = list(block);
    if (count == pages.length && !isOwn(block) && pool.erased(die.index).isPresent()) {
      int stream = die.stream(die.local(block));
      Die.Frontier frontier = new Die.Frontier(die);
      die.open(frontier, pool.take(die.index, Demand.Use.CLEANING, tags[0], stream), stream);
      copy(0, pages.length, frontier, Cause.WEAR);
    } else {
      relocate(block, count, Cause.WEAR);
    }
    release(block, Cause.WEAR);
  }

  /** The target is closed at once, so that nothing hotter joins the pages that were moved. */
  void move(int block, int target) {
    Die source = log.dieOf(block);
    source.withhold(block);
    int count = list(block);
    if (count > 0) {
      Die.Frontier frontier = new Die.Frontier(log.dieOf(target));
      pool.take(target);
      frontier.die.open(frontier, target, source.stream(source.local(block)));
      copy(0, count, frontier, Cause.WEAR);
      if (frontier.room() > 0) {
        frontier.die.close(target);
      }
    }
    release(block, Cause.WEAR);
  }

  private void reclaim(int victim) {
    relocate(victim, list(victim), causeFor(victim));
    release(victim, causeFor(victim));
  }

  private int list(int block) {
    return relocations.sift(pages, tags, log.list(block, pages, tags));
  }

  private Cause causeFor(int victim) {
    return isOwn(victim) ? Cause.TRANSLATION : Cause.CLEANING;
  }

  private boolean isOwn(int block) {
    Die die = log.dieOf(block);
    return die.own.holds(die.local(block));
  }

  private int victim(Die die) {
    if (!hasBegun(die)) {
      begin(die, die.chooseVictim());
    }
    return begun[die.index];
  }

  private void begin(Die die, int victim) {
    die.withhold(victim);
    begun[die.index] = victim;
    resumeAt[die.index] = pool.geometry().firstPage(victim);
    int valid = die.validPages(die.local(victim));
    // The erase takes one write's turn too.
    copiesPerWrite[die.index] = valid / Math.max(1, pages.length - valid - 1) + 1;
    int stream = die.stream(die.local(victim));
    if (stream != shape.ownStream()) {
      counts.count(valid);
      headway.gained(pages.length - valid);
      placement.cleaning(stream, die.openedAt(die.local(victim)));
    }
  }

  /**
   * Copies the next few valid pages of the victim that is begun, and returns whether it had any.
   */
  private boolean copySome(Die die, int most) {
    int victim = begun[die.index];
    int count = log.listFirst(victim, resumeAt[die.index], most, pages, tags);
    if (count > 0) {
      resumeAt[die.index] = pages[count - 1] + 1;
      relocate(victim, relocations.sift(pages, tags, count), causeFor(victim));
    }
    return count > 0;
  }

  /** Begins the next victim early, so that its pages take the place of padding. */
  private void fillOpenProgram(Die die) {
    int stream = log.streams.admit(headway.sharedStream(0));
    int missing = die.frontiers[stream].room() % pool.geometry().pagesPerProgram();
    if (missing > 0 && die.hasGarbage()) {
      begin(die, die.chooseData());
      copySome(die, missing);
    }
  }

  /** Moves the pages of a block that have been listed. */
  private void relocate(int block, int count, Cause cause) {
    Die die = log.dieOf(block);

    boolean sorted = shape.streams() > 1;
    if (sorted) {
      sort(count, die.stream(die.local(block)));
    }
    int first = 0;
    while (first < count) {
      int stream = sorted ? streams[first] : 0;
      Die.Frontier frontier =
          stream == shape.ownStream()
              ? log.frontier(die, stream, Demand.Use.TRANSLATION, PageTable.NONE)
              : log.frontier(die, stream, Demand.Use.CLEANING, tags[first]);
      int run = Math.min(count - first, frontier.room());
      if (sorted) {
        run = sameStream(first, run);
      }
      copy(first, run, frontier, cause);
      first += run;
    }
  }

  private void sort(int count, int fromStream) {
    if (fromStream != shape.ownStream()) {
      placement.prefetch(tags, count);
    }
    for (int i = 0; i < count; i++) {
      streams[i] =
          fromStream == shape.ownStream() ? fromStream : placement.cleaned(tags[i], fromStream);
    }
    if (count > 0 && fromStream != shape.ownStream() && headway.isLost()) {
      Arrays.fill(streams, 0, count, headway.sharedStream(streams[0]));
    }
  }

  private int sameStream(int first, int most) {
    int run = 1;
    while (run < most && streams[first + run] == streams[first]) {
      run++;
    }
    return run;
  }

  private void copy(int first, int count, Die.Frontier frontier, Cause cause) {
    long to = frontier.next;
    log.copy(pages, tags, first, count, frontier, cause);
    relocations.moved(tags, first, count, to);
  }

  private void release(int block, Cause cause) {
    Die die = log.dieOf(block);
    if (begun[die.index] == block) {
      begun[die.index] = NONE;
    }
    pool.release(block, cause);
    if (isOwn(block)) {
      die.own.erased();
      return;
    }
    if (cause == Cause.CLEANING && headway.isLost()) {
      fillOpenProgram(die);
    }
    relocations.emptied();
  }
}
