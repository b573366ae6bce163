package org.ftlab.ftl.mapping.cached;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ftlab.base.collect.PageTable;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.Page;
import org.ftlab.flash.nand.Spare;
import org.ftlab.ftl.mapping.FoundPages;
import org.ftlab.ftl.mapping.Layout;
import org.ftlab.ftl.mapping.page.OwnPages;

/**
 * The map on the flash: translation pages, the global translation directory that finds them, and
 * one working page through which they are read and written.
 *
 * <p>An entry is a physical page in four bytes, lowest first, or all ones for none. A mount writes
 * every translation page anew from its scan, so none has to survive a power cut. Where the medium
 * holds no bytes an array stands in for them, and {@link #get} sees only the page last read.
 */
final class TranslationPages {
  /** The entry of a page that is unwritten or trimmed. */
  static final int UNMAPPED = (int) PageTable.NONE;

  private static final int NONE = DeferredMoves.NONE;

  private final Nand nand;
  private final OwnPages own;
  private final RamWork work;
  private final int shift;
  private final int entriesPerPage;
  private final long logicalPages;
  private final int[] directory;
  private final Page working;

  /** The working page's entries. Without bytes, those of all pages. */
  private final int[] entries;

  /** Turns a logical page into its place in {@link #entries}. */
  private final int indexMask;

  private int loaded = NONE;
  private boolean unsaved;
  private long saves;
  private final MapReads reads;

  private final DeferredMoves deferred;

  /** During the mount: how many pages are written, and moves that concern the others. */
  private int built;

  private final Int2IntOpenHashMap movedBeforeBuilt = new Int2IntOpenHashMap();

  TranslationPages(Budget budget, Nand nand, OwnPages own, RamWork work) {
    this.work = work;
    this.nand = nand;
    this.own = own;
    reads = new MapReads(nand);
    Layout layout = budget.layout();
    entriesPerPage = Budget.entriesPerPage(layout);
    shift = Integer.numberOfTrailingZeros(entriesPerPage);
    logicalPages = layout.logicalPages();
    directory = new int[(int) budget.translationPages()];
    Arrays.fill(directory, NONE);
    working = nand.newPage();
    entries = new int[working.hasBytes() ? entriesPerPage : Math.toIntExact(budget.entries())];
    indexMask = working.hasBytes() ? entriesPerPage - 1 : -1;
    // Each die may be part of the way through a victim while a wear leveler empties one more block.
    int mostDeferred = Math.multiplyExact(layout.dies() + 1, layout.pagesPerBlock());
    deferred = new DeferredMoves(mostDeferred, directory.length);
  }

  /** Writes every translation page from what the mount found. */
  void build(FoundPages found) {
    for (; built < directory.length; built++) {
      own.makeRoomForNew(built);
      blank(built);
      long end =
          found.blocks().isEmpty()
              ? 0
              : Math.min(logicalPages, (long) first(built) + entriesPerPage);
      for (int page = first(built); page < end; page++) {
        set(page, movedBeforeBuilt.getOrDefault(page, (int) found.locate(page)));
      }
      save();
    }
    movedBeforeBuilt.clear();
    // A die whose last block came out exactly full has nothing to reclaim for a replacement.
    for (int index = 0; index < Math.min(directory.length, nand.geometry().dies()); index++) {
      own.makeRoomForNew(index);
    }
  }

  int count() {
    return directory.length;
  }

  int entriesPerPage() {
    return entriesPerPage;
  }

  /** Returns the translation page that has a logical page's entry. */
  int indexOf(int page) {
    return page >> shift;
  }

  /** Returns the first logical page of a translation page. */
  int first(int index) {
    return index << shift;
  }

  /** Returns how many times a translation page has been written. */
  long saves() {
    return saves;
  }

  /** Reads a translation page into the working page. */
  void load(int index) {
    finish();
    // A page that reads badly is written again before the working page is put to other use.
    unsaved = reads.read(directory[index], working);
    work.copyPage();
    loaded = index;
    if (working.health() == Page.Health.LOST) {
      recover(index);
    } else if (working.hasBytes()) {
      words().get(entries);
    }
    for (int move = deferred.first(index); move != NONE; move = deferred.next(move)) {
      set(deferred.page(move), deferred.place(move));
    }
  }

  /** Returns an entry of the working page. */
  int get(int page) {
    requireLoaded(indexOf(page));
    return entries[page & indexMask];
  }

  /** Copies all entries of the working page to their logical pages' places in a table. */
  void getAll(int index, int[] table) {
    requireLoaded(index);
    System.arraycopy(entries, first(index) & indexMask, table, first(index), entriesPerPage);
  }

  /** Changes an entry of the working page. {@link #save} must follow. */
  void set(int page, int physical) {
    entries[page & indexMask] = physical;
  }

  /** Programs the working page. This moves no data. */
  void save() {
    if (working.hasBytes()) {
      words().put(entries);
    }
    working.setHealth(Page.Health.SOUND);
    work.copyPage();
    long physical = own.append(loaded, working, Cause.TRANSLATION);
    if (directory[loaded] != NONE) {
      own.invalidate(directory[loaded]);
    }
    directory[loaded] = (int) physical;
    deferred.done(loaded);
    unsaved = false;
    saves++;
  }

  /** Programs a translation page whose entries are all in a table, which takes no read. */
  void saveAll(int index, int[] table) {
    finish();
    loaded = index;
    System.arraycopy(table, first(index), entries, first(index) & indexMask, entriesPerPage);
    save();
  }

  /**
   * Clears an entry that is not cached, and returns what it was. The program waits until the
   * working page is needed, so that a long trim costs one for each translation page.
   */
  int unmap(int page) {
    if (loaded != indexOf(page)) {
      load(indexOf(page));
    }
    int old = get(page);
    set(page, UNMAPPED);
    unsaved |= old != UNMAPPED;
    return old;
  }

  /** Notes the new place of a page whose entry is not cached, for {@link #saveDeferred}. */
  void defer(int page, int physical) {
    int index = indexOf(page);
    if (index >= built) {
      movedBeforeBuilt.put(page, physical);
      return;
    }
    if (index == loaded) {
      set(page, physical);
    }
    deferred.add(index, page, physical);
  }

  /** Updates each translation page that has deferred entries once, and returns how many had. */
  int saveDeferred() {
    finish();
    int updated = 0;
    for (int move = 0; move < deferred.count(); move++) {
      int index = indexOf(deferred.page(move));
      if (deferred.first(index) != NONE) {
        load(index);
        save();
        updated++;
      }
    }
    deferred.reset();
    return updated;
  }

  /** Gives each deferred entry's page to a cache, which must fetch it and later write it back. */
  void handOverDeferred(IntConsumer cache) {
    for (int move = 0; move < deferred.count(); move++) {
      cache.accept(deferred.page(move));
    }
    for (int move = 0; move < deferred.count(); move++) {
      deferred.done(indexOf(deferred.page(move)));
    }
    deferred.reset();
  }

  void prefetch(Prefetcher prefetcher, long[] pages, int count) {
    if (!working.hasBytes()) {
      prefetcher.warm(entries, pages, count);
    }
  }

  /** Cleaning has moved a translation page. */
  void moved(int index, int physical) {
    directory[index] = physical;
  }

  private void finish() {
    if (unsaved) {
      save();
    }
  }

  private void blank(int index) {
    finish();
    loaded = index;
    int start = first(index) & indexMask;
    Arrays.fill(entries, start, start + entriesPerPage, UNMAPPED);
  }

  /** Finds an uncorrectable page's entries again, in the spare areas of all valid pages. */
  private void recover(int index) {
    unsaved = false;
    blank(index);
    Spare spare = new Spare();
    for (long physical = 0; physical < own.physicalPages(); physical++) {
      long tag = own.tagOf(physical);
      if (tag != PageTable.NONE && tag < logicalPages) {
        nand.readSpare(physical, spare, Cause.TRANSLATION);
        if (indexOf((int) tag) == index) {
          set((int) tag, (int) physical);
        }
      }
    }
    unsaved = true;
  }

  private void requireLoaded(int index) {
    if (index != loaded) {
      throw new IllegalStateException("translation page " + index + " is used without being read");
    }
  }

  private IntBuffer words() {
    return ByteBuffer.wrap(working.bytes()).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }
}
