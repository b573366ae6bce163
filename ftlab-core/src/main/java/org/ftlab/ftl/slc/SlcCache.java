package org.ftlab.ftl.slc;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.ftlab.algorithm.Figures;
import org.ftlab.base.request.Write;
import org.ftlab.flash.nand.BlockFailure;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.FoundPages;
import org.ftlab.ftl.mapping.Layer;
import org.ftlab.ftl.mapping.Mapping;
import org.ftlab.ftl.mapping.Overlay;
import org.ftlab.ftl.mapping.PageIo;
import org.ftlab.ftl.pool.BlockPool;
import org.jspecify.annotations.Nullable;

/**
 * Takes the host's writes on blocks that hold one bit to a cell, which are quick to program, and
 * later folds them into the mapping: oldest first, when room runs out or the host is idle.
 *
 * <p>Folding on demand keeps step with the writes, so a full cache is slow but does not stall. The
 * mapping's older version of a cached page stays valid until the page is folded.
 *
 * <p>A mount finds the cache's pages like any others. Those on its own blocks stay in the cache,
 * and blocks that it had borrowed become the mapping's.
 */
public final class SlcCache extends Layer implements Mapping {
  private static final int ABSENT = -1;

  /** The cache of one die: its blocks, the oldest first. */
  private record Ring(CacheBlocks blocks, ArrayDeque<CacheLine> lines) {}

  private final Mapping mapping;
  private final Nand flash;
  private final Geometry geometry;
  private final SlcShape shape;
  private final Ring[] rings;
  private final Int2ObjectOpenHashMap<CacheLine> lines = new Int2ObjectOpenHashMap<>();

  /** The physical page of each logical one that is cached. */
  private final Int2IntOpenHashMap places = new Int2IntOpenHashMap();

  private final SlcCounts counts;
  private final Page folding;
  private final Write outgoing = new Write();
  private int current;
  private int hint;
  private boolean bypassed;

  /** Creates an empty cache. The flash must reach its own blocks, which follow the pool's. */
  public SlcCache(Mapping mapping, BlockPool pool, Nand flash, SlcShape shape) {
    super(mapping);
    this.mapping = mapping;
    this.flash = flash;
    this.shape = shape;
    geometry = pool.geometry();
    counts = new SlcCounts(shape, geometry);
    folding = flash.newPage();
    places.defaultReturnValue(ABSENT);
    rings = new Ring[geometry.dies()];
    Arrays.setAll(
        rings,
        die -> new Ring(new CacheBlocks(pool, flash, die, shape, counts), new ArrayDeque<>()));
    pool.nand()
        .whenPadded(
            (block, upTo) -> {
              CacheLine line = lines.get(block);
              if (line != null) {
                line.filled = Math.max(line.filled, Math.min(upTo, shape.slots()));
              }
            });
  }

  /** Takes over its own blocks, with the pages that a mount found on them. */
  public void adopt(FoundPages found, long logicalPages) {
    for (int block : found.blocks()) {
      if (block >= geometry.blocks()) {
        CacheLine line = new CacheLine(block, false, shape.slots());
        line.filled = shape.slots();
        lines.put(block, line);
        ringOf(block).lines.addLast(line);
      }
    }
    for (int page = 0; !lines.isEmpty() && page < logicalPages; page++) {
      long physical = found.locate(page);
      if (physical >= geometry.pages()) {
        lineAt((int) physical).pages[geometry.offsetOf(physical)] = page;
        places.put(page, (int) physical);
      }
    }
    for (int block :
        shape
            .ownBlocks(geometry)
            .filter(own -> !flash.isBad(own) && !lines.containsKey(own))
            .toArray()) {
      if (found.programmedUpTo(block) == 0) {
        ringOf(block).blocks.addErased(block);
      } else {
        ringOf(block).blocks.release(new CacheLine(block, false, 0), Cause.METADATA);
      }
    }
  }

  /** Sets whether writes go straight to the mapping, as those that prepare a device do. */
  public void bypass(boolean bypassed) {
    this.bypassed = bypassed;
  }

  @Override
  public void read(long page, Page into, Cause cause) {
    int physical = places.get((int) page);
    if (physical == ABSENT) {
      mapping.read(page, into, cause);
    } else {
      rings[0].blocks.nandOf(lineAt(physical)).read(physical, into, cause);
    }
  }

  @Override
  public void beginWrite(Write write) {
    hint = write.hint();
    if (bypassed) {
      mapping.beginWrite(write);
    }
  }

  @Override
  public void write(long page, Page data, Cause cause) {
    if (!bypassed) {
      giveBack();
      if (cause == Cause.HOST && cache(page, data)) {
        counts.cachedWrites++;
        return;
      }
      mapping.beginWrite(outgoing.of(page, 1, hint));
    }
    mapping.write(page, data, cause);
    if (!bypassed) {
      // A version that stayed in the mapping's RAM could be lost with the cached one, or be
      // programmed after a newer.
      mapping.writeBack(page);
    }
    counts.directWrites += cause == Cause.HOST ? 1 : 0;
    forget(page);
  }

  @Override
  public void trim(long page) {
    forget(page);
    mapping.trim(page);
  }

  /** Folds first, and then cleans until there are enough free blocks to borrow as well. */
  @Override
  public boolean cleanAhead(int die, int freeTarget) {
    giveBack();
    CacheLine oldest = rings[die].lines.peekFirst();
    if (oldest != null && (oldest.folded < oldest.filled || oldest.isFull())) {
      fold(rings[die], oldest, geometry.pagesPerProgram());
      return true;
    }
    long toBorrow = shape.mostBorrowed() == 0 ? 0 : (long) shape.mostBorrowed() + shape.leftFree();
    return mapping.cleanAhead(
        die, (int) Math.min(geometry.blocks(), freeTarget + toBorrow * rings.length));
  }

  @Override
  public void writeBack(long page) {
    mapping.writeBack(page);
  }

  /** What the mapping holds in RAM of a cached page is older. */
  @Override
  public PageIo overlay(PageIo readOnly) {
    return new Overlay(
        mapping.overlay(readOnly),
        page -> places.containsKey((int) page),
        (page, into) -> readOnly.read(page, into, Cause.HOST));
  }

  @Override
  public boolean holdsChanges() {
    return mapping.holdsChanges();
  }

  @Override
  public int validPages(int block) {
    return mapping.validPages(block);
  }

  @Override
  public void move(int block, int target) {
    mapping.move(block, target);
  }

  @Override
  public void evacuate(int block) {
    mapping.evacuate(block);
  }

  @Override
  public void sample(Figures figures) {
    mapping.sample(figures);
    figures.put("slc_pages", places.size());
  }

  @Override
  public void startMeasuring() {
    mapping.startMeasuring();
    counts.restart(places.size());
  }

  @Override
  public void report(Figures figures) {
    mapping.report(figures);
    counts.report(places.size(), flash, figures);
  }

  /** Programs a page into the cache, and returns false if that has no block for it. */
  private boolean cache(long logical, Page data) {
    Ring ring = nextRing();
    for (CacheLine line; (line = lineWithRoom(ring)) != null; ) {
      int physical = (int) geometry.firstPage(line.block) + line.filled;
      try {
        ring.blocks.nandOf(line).program(physical, logical, data, Cause.HOST);
      } catch (BlockFailure failure) {
        line.failed = true;
        line.filled = shape.slots();
        continue;
      }
      forget(logical);
      places.put((int) logical, physical);
      line.pages[line.filled] = (int) logical;
      line.hints[line.filled++] = hint;
      return true;
    }
    return false;
  }

  /** Takes the dies in turn, a program on each. */
  private Ring nextRing() {
    CacheLine open = rings.length == 1 ? null : rings[current].lines.peekLast();
    if (open == null || open.filled % (geometry.pagesPerProgram() / geometry.shape().bits()) == 0) {
      current = current + 1 == rings.length ? 0 : current + 1;
    }
    return rings[current];
  }

  /** When no further block is to be had, the oldest is folded as fast as the newest fills. */
  private @Nullable CacheLine lineWithRoom(Ring ring) {
    while (true) {
      CacheLine open = ring.lines.peekLast();
      if (open != null && !open.isFull()) {
        CacheLine oldest = ring.lines.getFirst();
        if (oldest == open || oldest.folded > open.filled || ring.blocks.canOpen()) {
          return open;
        }
      } else if (ring.blocks.canOpen()) {
        CacheLine opened = ring.blocks.open();
        lines.put(opened.block, opened);
        ring.lines.addLast(opened);
        continue;
      } else if (open == null) {
        return null;
      }
      fold(ring, ring.lines.getFirst(), geometry.pagesPerProgram());
      giveBack();
    }
  }

  /** Returns borrowed blocks while the mapping is short of free ones. */
  private void giveBack() {
    for (int die = 0; shape.mostBorrowed() > 0 && die < rings.length; die++) {
      if (rings[die].blocks.isOverdrawn()) {
        CacheLine oldest =
            rings[die].lines.stream().filter(line -> line.borrowed).findFirst().orElseThrow();
        oldest.filled = shape.slots();
        fold(rings[die], oldest, shape.slots());
        // Its pages may have gone to any die.
        die = -1;
      }
    }
  }

  /** Folds so many slots of a block, and erases the block if that is all of them. */
  private void fold(Ring ring, CacheLine line, int slots) {
    int end = Math.min(line.filled, line.folded + slots);
    while (line.folded < end) {
      if (line.pages[line.folded] == CacheLine.EMPTY) {
        line.folded++;
      } else {
        foldRun(ring.blocks.nandOf(line), line, end);
      }
    }
    if (line.folded == shape.slots()) {
      ring.lines.remove(line);
      lines.remove(line.block);
      ring.blocks.release(line, Cause.FOLDING);
    }
  }

  /** Consecutive pages go down as one write, since some mappings treat a long one differently. */
  private void foldRun(Nand nand, CacheLine line, int end) {
    int first = line.folded;
    int run = 1;
    while (first + run < end
        && line.pages[first + run] == line.pages[first] + run
        && line.hints[first + run] == line.hints[first]) {
      run++;
    }
    mapping.beginWrite(outgoing.of(line.pages[first], run, line.hints[first]));
    for (; line.folded < first + run; line.folded++) {
      int page = line.pages[line.folded];
      nand.read(geometry.firstPage(line.block) + line.folded, folding, Cause.FOLDING);
      if (folding.health() == Page.Health.WEAK) {
        folding.setHealth(Page.Health.SOUND);
      }
      mapping.write(page, folding, Cause.FOLDING);
      places.remove(page);
      counts.foldedPages++;
    }
  }

  private void forget(long page) {
    int physical = places.remove((int) page);
    if (physical != ABSENT) {
      lineAt(physical).pages[geometry.offsetOf(physical)] = CacheLine.EMPTY;
    }
  }

  private CacheLine lineAt(int physical) {
    return Objects.requireNonNull(lines.get(geometry.blockOf(physical)));
  }

  private Ring ringOf(int ownBlock) {
    return rings[(ownBlock - geometry.blocks()) % rings.length];
  }
}
