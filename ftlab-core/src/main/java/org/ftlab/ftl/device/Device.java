package org.ftlab.ftl.device;

import java.util.Objects;
import java.util.function.Supplier;
import org.ftlab.algorithm.Figures;
import org.ftlab.algorithm.Measured;
import org.ftlab.base.request.Hint;
import org.ftlab.base.request.HostCounts;
import org.ftlab.base.request.Requests;
import org.ftlab.base.request.Write;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.Mapping;
import org.ftlab.ftl.mapping.PageIo;
import org.ftlab.ftl.pool.BlockPool;
import org.ftlab.ftl.pool.WornOut;

/**
 * Turns requests of any alignment into page operations.
 *
 * <p>A write that covers part of a page reads the rest first. A trim frees the pages that it covers
 * wholly, and leaves the others as they are. When it wears out, the device flushes what it can and
 * serves reads alone; every other request then throws {@link WornOut}.
 */
public final class Device implements Measured {
  private final BlockPool pool;
  private final Supplier<PageIo> readOnlyView;
  private final HostCounts counts;
  private final Ledger ledger;
  private final boolean itemized;
  private final Page buffer;
  private final Write write = new Write();
  private final long[] firstPages = new long[Requests.CAPACITY];
  private final int pageSize;
  private final int pageShift;
  private final long capacity;
  private PageIo pages;
  private boolean readOnly;
  private boolean flushed = true;
  private long lostPages;

  /**
   * Creates a device of {@code hostPages} pages.
   *
   * @param readOnlyView finds the pages from the flash alone, since a mapping that ran out of
   *     blocks in the middle of its work cannot be trusted
   */
  public Device(
      PageIo pages, BlockPool pool, long hostPages, Ledger ledger, Supplier<PageIo> readOnlyView) {
    this.ledger = ledger;
    itemized = ledger.itemizes();
    this.pages = pages;
    this.pool = pool;
    this.readOnlyView = readOnlyView;
    pageSize = pool.geometry().pageSize();
    pageShift = Integer.numberOfTrailingZeros(pageSize);
    capacity = hostPages << pageShift;
    counts = new HostCounts(pageSize);
    buffer = pool.nand().newPage();
  }

  public long capacity() {
    return capacity;
  }

  public HostCounts counts() {
    return counts;
  }

  public boolean isReadOnly() {
    return pool.isWornOut();
  }

  /** Serves a batch in order. */
  public void submit(Requests batch, HostData data) {
    prefetch(batch);
    for (int next = 0; next < batch.size(); ) {
      next += executeSome(batch, next, data);
    }
  }

  /**
   * Serves the next request of a prefetched batch, or several that cost the flash the same, and
   * returns how many.
   */
  public int executeSome(Requests batch, int first, HostData data) {
    if (batch.uniformWriteLength() == pageSize
        && data == HostData.NONE
        && !itemized
        && !pool.isWornOut()) {
      try {
        buffer.setHealth(Page.Health.SOUND);
        int done = pages.writeSome(firstPages, first, batch.size(), buffer, write);
        counts.countWrites(done, (long) done << pageShift, done);
        return done;
      } catch (WornOut wornOut) {
        giveUp(wornOut);
      }
    }
    execute(
        batch.operation(first), batch.offset(first), batch.length(first), batch.hint(first), data);
    return 1;
  }

  /** Warms the caches for a batch that will be served one request at a time. */
  public void prefetch(Requests batch) {
    for (int i = 0; i < batch.size(); i++) {
      firstPages[i] = batch.offset(i) >> pageShift;
    }
    pages.prefetch(firstPages, batch.size());
  }

  /** Serves one request. One that runs past the end goes on at address 0. */
  public void execute(byte operation, long offset, long length, int hint, HostData data) {
    if (pool.isWornOut()) {
      executeReadOnly(operation, offset, length, data);
    } else {
      try {
        dispatch(operation, offset, length, hint, data);
      } catch (WornOut wornOut) {
        giveUp(wornOut);
        executeReadOnly(operation, offset, length, data);
      }
    }
    pool.nand().endRequest();
    counts.count(operation, offset, length);
    if (itemized) {
      ledger.count(operation, offset, length, hint);
    }
  }

  /** Lets the mapping do one step of {@link Mapping#cleanAhead}, and returns whether it did. */
  public boolean cleanAhead(Mapping mapping, int die, int freeTarget) {
    try {
      return !isReadOnly() && mapping.cleanAhead(die, freeTarget);
    } catch (WornOut wornOut) {
      giveUp(wornOut);
      return false;
    } finally {
      pool.nand().endRequest();
    }
  }

  /** Gives the figures that are worth following over time. */
  public void sample(Figures figures) {
    pages.sample(figures);
  }

  @Override
  public void startMeasuring() {
    counts.startMeasuring();
    ledger.startMeasuring();
    lostPages = 0;
  }

  @Override
  public void report(Figures figures) {
    counts.report(figures);
    if (lostPages > 0) {
      figures.put("host.io_errors", lostPages);
    }
  }

  private void dispatch(byte operation, long offset, long length, int hint, HostData data) {
    if (offset + length > capacity) {
      Objects.checkIndex(offset, capacity);
      dispatch(operation, offset, capacity - offset, hint, data);
      dispatch(operation, 0, offset + length - capacity, hint, data);
    } else if (operation == Requests.FLUSH) {
      flush();
    } else if (length > 0) {
      switch (operation) {
        case Requests.WRITE -> write(offset, offset + length, hint, data);
        case Requests.READ -> read(offset, offset + length, data);
        default -> trim(offset, offset + length, data);
      }
    }
  }

  private void write(long start, long end, int hint, HostData data) {
    long first = start >> pageShift;
    long last = (end - 1) >> pageShift;
    long count = last - first + 1;
    if (itemized) {
      ledger.claim(first, count, hint);
    }
    pages.beginWrite(write.of(first, count, (count << pageShift) - (end - start), hint));
    for (long page = first; page <= last; page++) {
      int from = page == first ? (int) start & (pageSize - 1) : 0;
      int to = page == last ? (int) (end - (page << pageShift)) : pageSize;
      if (to - from == pageSize || fetch(page, data)) {
        if (buffer.health() != Page.Health.SOUND) {
          buffer.setHealth(Page.Health.SOUND);
        }
        data.give(page, from, to, buffer);
        pages.write(page, buffer, Cause.HOST);
        data.written(page);
      }
    }
  }

  private void read(long start, long end, HostData data) {
    for (long page = start >> pageShift; page << pageShift < end; page++) {
      if (fetch(page, data)) {
        long base = page << pageShift;
        data.take(
            page, (int) Math.max(0, start - base), (int) Math.min(pageSize, end - base), buffer);
        if (buffer.health() == Page.Health.WEAK && !isReadOnly()) {
          buffer.setHealth(Page.Health.SOUND);
          pages.beginWrite(write.of(page, 1, Hint.NONE));
          pages.write(page, buffer, Cause.REFRESH);
        }
      }
    }
  }

  /** Reads a page into the buffer, and returns whether that worked. */
  private boolean fetch(long page, HostData data) {
    pages.read(page, buffer, Cause.HOST);
    if (buffer.health() == Page.Health.LOST) {
      lostPages++;
      data.lost(page);
      return false;
    }
    return true;
  }

  private void trim(long start, long end, HostData data) {
    for (long page = (start + pageSize - 1) >> pageShift; page < end >> pageShift; page++) {
      pages.trim(page);
      data.trimmed(page);
    }
  }

  private void flush() {
    pages.flush();
    pool.nand().sync();
  }

  private void executeReadOnly(byte operation, long offset, long length, HostData data) {
    if (!readOnly) {
      turnReadOnly(true);
    }
    if (operation == Requests.READ) {
      dispatch(operation, offset, length, Hint.NONE, data);
    } else if (operation != Requests.FLUSH || !flushed) {
      throw WornOut.refusal(pool.reason(), pool.badBlocks());
    }
  }

  private void giveUp(WornOut wornOut) {
    pool.giveUp(wornOut.reason());
    turnReadOnly(false);
  }

  /** Only a mapping that is between two requests can still be asked to flush. */
  private void turnReadOnly(boolean betweenRequests) {
    flushed = (betweenRequests && tryFlush()) || !pages.holdsChanges();
    pool.nand().sync();
    pages = pages.overlay(readOnlyView.get());
    readOnly = true;
  }

  private boolean tryFlush() {
    try {
      pages.flush();
      return true;
    } catch (WornOut tooLate) {
      return false;
    }
  }
}
