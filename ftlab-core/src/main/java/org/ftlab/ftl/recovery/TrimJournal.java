package org.ftlab.ftl.recovery;

import java.util.BitSet;
import java.util.Map;
import org.ftlab.base.request.Hint;
import org.ftlab.base.request.Write;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.Layer;
import org.ftlab.ftl.mapping.Mapping;
import org.ftlab.ftl.mapping.Overlay;
import org.ftlab.ftl.mapping.PageIo;
import org.ftlab.ftl.pool.WornOut;
import org.ftlab.settings.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Makes trims survive a power cut, for any mapping.
 *
 * <p>A trimmed page's old versions stay on the flash until they are cleaned, where a mount would
 * find them. So each range of pages has a bitmap of those that are trimmed, kept as one more
 * logical page past the host's. A mount drops a page whose bit is set in a bitmap newer than the
 * page.
 *
 * <p>The mapping hears of a trim only once the bitmap is written. Otherwise it could erase the
 * page's last version, and a cut would bring back an older one. Until then the page reads as zeros
 * but still takes up space. A bitmap is written at a flush, and when enough trims have gathered.
 */
public final class TrimJournal extends Layer {
  /** Whether trims are recorded. */
  public static final Parameter<Boolean> DURABLE =
      Parameter.flag(
          "durable-trims", true, "record trims on flash; off makes them instant and free of cost");

  /** The most trims that wait for one bitmap: a five-hundredth of its range at 4 KiB pages. */
  private static final int BATCH = 64;

  /** The trims of the pages that one bitmap covers. */
  private static final class Range {
    final BitSet trimmed = new BitSet();

    /** Trimmed, but still mapped. */
    final BitSet waiting = new BitSet();

    /** Written again since the bitmap on the flash called them trimmed. */
    final BitSet revived = new BitSet();

    int waitingCount;
  }

  private final Mapping mapping;
  private final Nand nand;
  private final long hostPages;
  private final int rangeShift;
  private final int batch;
  private final @Nullable Range[] ranges;

  /** The ranges with trims that wait, and those among them with a whole batch. */
  private final BitSet dirty = new BitSet();

  private final BitSet due = new BitSet();
  private final Page bitmap;
  private final Write outgoing = new Write();
  private boolean anyTrims;

  /** Creates the journal, knowing of the trims that a mount found. */
  public TrimJournal(Mapping mapping, Nand nand, long hostPages, Map<Integer, BitSet> found) {
    super(mapping);
    this.mapping = mapping;
    this.nand = nand;
    this.hostPages = hostPages;
    int pageSize = nand.geometry().pageSize();
    rangeShift = Integer.numberOfTrailingZeros(pageSize * Byte.SIZE);
    batch = (int) Math.max(1, Math.min(BATCH, hostPages / 128));
    ranges = new Range[(int) bitmaps(hostPages, pageSize)];
    bitmap = nand.newPage();
    found.forEach((index, trimmed) -> range(index).trimmed.or(trimmed));
  }

  /** Returns how many logical pages the bitmaps take. */
  public static long bitmaps(long hostPages, int pageSize) {
    long covered = (long) pageSize * Byte.SIZE;
    return (hostPages + covered - 1) / covered;
  }

  @Override
  public void read(long page, Page into, Cause cause) {
    if (isTrimmed(page)) {
      into.clear();
    } else {
      mapping.read(page, into, cause);
    }
  }

  @Override
  public void beginWrite(Write write) {
    if (anyTrims) {
      commitLargeBatches();
    }
    mapping.beginWrite(write);
  }

  @Override
  public void write(long page, Page data, Cause cause) {
    // First, since a write that ends in WornOut may yet have reached the flash.
    boolean wasWaiting = anyTrims && revive(page);
    try {
      mapping.write(page, data, cause);
    } catch (WornOut wornOut) {
      // If it has not, then nothing but this record hides the version that was trimmed.
      if (wasWaiting) {
        trim(page);
      }
      throw wornOut;
    }
  }

  @Override
  public int writeSome(long[] pages, int first, int end, Page data, Write write) {
    return anyTrims
        ? super.writeSome(pages, first, end, data, write)
        : mapping.writeSome(pages, first, end, data, write);
  }

  @Override
  public void trim(long page) {
    Range range = range(index(page));
    if (!range.trimmed.get(bit(page))) {
      range.trimmed.set(bit(page));
      range.waiting.set(bit(page));
      dirty.set(index(page));
      if (++range.waitingCount >= batch) {
        due.set(index(page));
      }
    }
  }

  @Override
  public void flush() {
    for (int index = dirty.nextSetBit(0); index >= 0; index = dirty.nextSetBit(index)) {
      commit(index);
    }
    mapping.flush();
  }

  @Override
  public boolean holdsChanges() {
    return !dirty.isEmpty() || mapping.holdsChanges();
  }

  @Override
  public PageIo overlay(PageIo flash) {
    return new Overlay(mapping.overlay(flash), this::isTrimmed, (page, into) -> into.clear());
  }

  /** Waits for the next write, which is when space matters, so that a long trim costs one page. */
  private void commitLargeBatches() {
    for (int index = due.nextSetBit(0); index >= 0; index = due.nextSetBit(index)) {
      commit(index);
    }
  }

  private boolean isTrimmed(long page) {
    Range range = anyTrims ? ranges[index(page)] : null;
    return range != null && range.trimmed.get(bit(page));
  }

  /** Returns whether the page had a trim that was waiting. */
  private boolean revive(long page) {
    Range range = ranges[index(page)];
    if (range != null && range.trimmed.get(bit(page))) {
      range.trimmed.clear(bit(page));
      range.revived.set(bit(page));
      if (range.waiting.get(bit(page))) {
        range.waiting.clear(bit(page));
        range.waitingCount--;
        return true;
      }
    }
    return false;
  }

  private void commit(int index) {
    Range range = range(index);
    long first = (long) index << rangeShift;
    if (range.waitingCount > 0) {
      // A bit may be cleared on the flash only after the page that clears it is safely there.
      if (!range.revived.isEmpty()) {
        range.revived.andNot(range.trimmed);
        range.revived.stream().forEach(bit -> mapping.writeBack(first + bit));
        nand.sync();
      }
      bitmap.setBits(range.trimmed);
      mapping.beginWrite(outgoing.of(hostPages + index, 1, Hint.NONE));
      mapping.write(hostPages + index, bitmap, Cause.METADATA);
      range.waiting.stream().forEach(bit -> mapping.trim(first + bit));
      range.waiting.clear();
      range.revived.clear();
      range.waitingCount = 0;
    }
    dirty.clear(index);
    due.clear(index);
  }

  private Range range(int index) {
    Range range = ranges[index];
    if (range == null) {
      range = new Range();
      ranges[index] = range;
      anyTrims = true;
    }
    return range;
  }

  private int index(long page) {
    return (int) (page >> rangeShift);
  }

  private int bit(long page) {
    return (int) (page & ((1L << rangeShift) - 1));
  }
}
