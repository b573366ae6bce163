package org.ftlab.ftl.migration;

import java.util.Arrays;
import org.ftlab.algorithm.Figures;
import org.ftlab.base.collect.Bits;
import org.ftlab.base.collect.IndexLists;
import org.ftlab.base.request.Hint;
import org.ftlab.base.request.Write;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.Layer;
import org.ftlab.ftl.mapping.Overlay;
import org.ftlab.ftl.mapping.PageIo;
import org.ftlab.settings.Arguments;
import org.ftlab.settings.Parameter;

/**
 * The flash as a write-back cache of the second tier, which has the whole capacity. The mapping
 * sees only the cache's slots, so the flash is smaller than the device. A page that the host uses
 * takes the slot of the least recently used one, which is written to the tier if it has changed.
 *
 * <p>Hu and Haas, "The Fundamental Limit of Flash Random Write Performance", IBM RZ 3771, 2010,
 * 5.4, recommend such a cache and give no policy. This one is ours.
 */
public final class FlashCache extends Layer {
  static final Parameter<Double> SIZE =
      Parameter.share("size", "25%", "share of the capacity that the flash holds").above("0");
  static final Parameter<Boolean> READS =
      Parameter.flag("reads", true, "a page that is read from the second tier is cached too");

  private static final int NONE = IndexLists.NONE;

  /** A controller would keep an address, two list links and a hash link for each slot. */
  private static final int RAM_BYTES_PER_SLOT = 4 * Integer.BYTES;

  private final PageIo flash;
  private final SecondTier tier;
  private final boolean cachesReads;
  private final Page moving;
  private final Write outgoing = new Write();
  private final int[] slotOf;
  private final int[] pageIn;

  /** The empty slots, and after them the others from the least recently used. */
  private final IndexLists byLastUse;

  /** Pages whose only copy could not be read when it had to leave. */
  private final Bits lost;

  /** What is still to come of the run of writes that was announced. */
  private long runNext;

  private long runEnd;
  private int hint = Hint.NONE;
  private long reads;
  private long readHits;
  private long writes;
  private long writeHits;

  FlashCache(MigrationContext context, Arguments arguments) {
    super(context.flash());
    flash = context.flash();
    tier = new SecondTier(context, arguments);
    cachesReads = arguments.get(READS);
    moving = context.newPage().get();
    slotOf = new int[Math.toIntExact(context.logicalPages())];
    pageIn = new int[(int) slots(slotOf.length, arguments.get(SIZE))];
    Arrays.fill(slotOf, NONE);
    Arrays.fill(pageIn, NONE);
    lost = new Bits(slotOf.length);
    byLastUse = new IndexLists(pageIn.length, 1);
    for (int slot = 0; slot < pageIn.length; slot++) {
      byLastUse.addLast(0, slot);
    }
  }

  /** Returns the pages that the flash holds, of so many. */
  static long slots(long hostPages, double share) {
    return Math.max(1, (long) (hostPages * share));
  }

  /** Returns the host's page that one of the mapping's pages stands for, or -1. */
  public long hostPageOf(long slot) {
    return slot >= 0 && slot < pageIn.length ? pageIn[(int) slot] : NONE;
  }

  @Override
  public void read(long page, Page into, Cause cause) {
    int slot = slotOf[(int) page];
    boolean isHostRead = cause == Cause.HOST && (page < runNext || page >= runEnd);
    fetch(flash, page, into, cause);
    if (isHostRead && slot != NONE) {
      reads++;
      readHits++;
      byLastUse.moveToLast(0, slot);
    } else if (isHostRead && tier.holds(page)) {
      reads++;
      if (cachesReads) {
        store((int) page, into, Hint.NONE, Cause.MIGRATION);
      }
    }
  }

  @Override
  public void beginWrite(Write write) {
    runNext = write.firstPage();
    runEnd = write.endPage();
    hint = write.hint();
  }

  /** The tier's copy is dropped, so a cached page has changed if the tier has none. */
  @Override
  public void write(long page, Page data, Cause cause) {
    if (cause == Cause.HOST) {
      writes++;
      writeHits += slotOf[(int) page] == NONE ? 0 : 1;
    }
    store((int) page, data, hint, cause);
    tier.drop(page);
    lost.clear(page);
    runNext += page == runNext ? 1 : 0;
  }

  @Override
  public void trim(long page) {
    int slot = slotOf[(int) page];
    if (slot != NONE) {
      flash.trim(slot);
      vacate(slot);
    }
    tier.drop(page);
    lost.clear(page);
  }

  @Override
  public PageIo overlay(PageIo readOnly) {
    PageIo slots = flash.overlay(readOnly);
    return new Overlay(slots, page -> true, (page, into) -> fetch(slots, page, into, Cause.HOST));
  }

  /** The host's pages are not the flash's, so there is nothing to pass on. */
  @Override
  public void prefetch(long[] pages, int count) {}

  @Override
  public void startMeasuring() {
    flash.startMeasuring();
    tier.startMeasuring();
    reads = readHits = writes = writeHits = 0;
  }

  @Override
  public void report(Figures figures) {
    flash.report(figures);
    tier.report(figures);
    figures.put("cache.pages", pageIn.length);
    figures.put("cache.read_hit_ratio", readHits / (double) reads);
    figures.put("cache.write_hit_ratio", writeHits / (double) writes);
    figures.put("ram.migration_bytes", (long) pageIn.length * RAM_BYTES_PER_SLOT);
  }

  /** Reads a page from the flash if that has a sound copy or the only one. */
  private void fetch(PageIo slots, long page, Page into, Cause cause) {
    int slot = slotOf[(int) page];
    if (slot != NONE) {
      slots.read(slot, into, cause);
    } else {
      into.clear();
    }
    if (tier.holds(page) && (slot == NONE || into.health() == Page.Health.LOST)) {
      tier.read(page, into);
    } else if (lost.get(page)) {
      into.setHealth(Page.Health.LOST);
    }
  }

  /** A new page owns its slot while it is written, and keeps it only if that succeeds. */
  private void store(int page, Page data, int writeHint, Cause cause) {
    int slot = slotOf[page];
    if (slot == NONE) {
      slot = byLastUse.first(0);
      evict(slot);
      pageIn[slot] = page;
    }
    flash.beginWrite(outgoing.of(slot, 1, writeHint));
    flash.write(slot, data, cause);
    slotOf[page] = slot;
    byLastUse.moveToLast(0, slot);
  }

  private void evict(int slot) {
    int page = pageIn[slot];
    if (page == NONE || slotOf[page] != slot) {
      return;
    }
    if (!tier.holds(page)) {
      flash.read(slot, moving, Cause.MIGRATION);
      if (moving.health() == Page.Health.LOST) {
        lost.set(page);
      } else {
        tier.write(page, moving);
      }
    }
    vacate(slot);
  }

  private void vacate(int slot) {
    slotOf[pageIn[slot]] = NONE;
    pageIn[slot] = NONE;
    byLastUse.remove(slot);
    byLastUse.addFirst(0, slot);
  }
}
