package org.ftlab.ftl.mapping.cached;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.ftlab.algorithm.PageMap;
import org.ftlab.base.collect.PageTable;
import org.ftlab.base.text.Contract;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.Page;
import org.ftlab.flash.nand.Spare;
import org.ftlab.ftl.mapping.page.OwnPages;

/**
 * The own pages of a {@link PageMap}. Where the medium holds bytes, they are written and read as
 * words, lowest byte first. An array for each stands in where it holds none.
 *
 * <p>The map is handed a copy that is spoilt when its time is up, so that it cannot use a page
 * without paying for it. A long run that only counts stops copying once the map has proven honest.
 */
final class MapPages {
  private static final int NONE = -1;
  private static final int CHECKED_LOADS = 1 << 15;
  private static final int SPOILT = 0x7bad_bad0;

  private final Contract contract;
  private final Nand nand;
  private final OwnPages own;
  private final RamWork work;
  private final int[] directory;
  private final int[][] contents;
  private final int[] working;
  private final Page page;
  private final IntBuffer bytes;

  /** The page of which {@link #working} is a copy. */
  private int copied = NONE;

  private boolean isMounted;
  final MapReads reads;
  long saves;

  MapPages(Contract contract, int count, int words, Nand nand, OwnPages own, RamWork work) {
    this.contract = contract;
    this.nand = nand;
    this.own = own;
    reads = new MapReads(nand);
    this.work = work;
    directory = new int[count];
    Arrays.fill(directory, NONE);
    contents = new int[count][words];
    for (int[] blank : contents) {
      Arrays.fill(blank, PageMap.NONE);
    }
    working = new int[words];
    page = nand.newPage();
    bytes = ByteBuffer.wrap(page.bytes()).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }

  /** Programs every page as the map's mount has left it. This may move data. */
  void mount() {
    expire();
    for (int index = 0; index < directory.length; index++) {
      own.makeRoomForNew(index);
      program(index);
    }
    // A die whose last block came out exactly full has nothing to reclaim for a replacement.
    for (int index = 0; index < Math.min(directory.length, nand.geometry().dies()); index++) {
      own.makeRoomForNew(index);
    }
    isMounted = true;
  }

  int[] load(int index) {
    requirePlanned(index);
    expire();
    if (isMounted) {
      read(index);
    }
    if (reads.count() > CHECKED_LOADS && !page.hasBytes()) {
      return contents[index];
    }
    copied = index;
    System.arraycopy(contents[index], 0, working, 0, working.length);
    return working;
  }

  @SuppressWarnings("ReferenceEquality")
  void save(int index, int[] words) {
    requirePlanned(index);
    if (words.length != working.length) {
      throw contract.broken(
          "an own page has " + working.length + " words", "it saved " + words.length);
    }
    if (words == working && copied == NONE) {
      throw contract.broken(
          "the working page is the map's only until it appends or returns",
          "it saved own page " + index + " from it later");
    }
    if (words != contents[index]) {
      System.arraycopy(words, 0, contents[index], 0, words.length);
    }
    if (index == copied) {
      System.arraycopy(words, 0, working, 0, words.length);
    }
    if (isMounted) {
      program(index);
    }
  }

  /** Takes the working page back. */
  void expire() {
    if (copied != NONE) {
      if (!Arrays.equals(working, contents[copied])) {
        throw contract.broken(
            "a change to the working page must be saved before the next load, append or return",
            "own page " + copied + " was changed and not saved");
      }
      Arrays.fill(working, SPOILT);
      copied = NONE;
    }
  }

  /** Returns whether an answer comes from a working page that had been taken back. */
  static boolean isSpoilt(long word) {
    return word == SPOILT;
  }

  /** Cleaning has moved an own page. */
  void moved(int index, int physical) {
    directory[index] = physical;
  }

  private void read(int index) {
    boolean readBadly = reads.read(directory[index], page);
    work.copyPage();
    if (page.health() == Page.Health.LOST) {
      payForScan();
    } else if (page.hasBytes()) {
      bytes.get(0, contents[index]);
    }
    if (readBadly) {
      program(index);
    }
  }

  /** Only the map knows its format, so a lost page is restored from its array, at a scan's cost. */
  private void payForScan() {
    Spare spare = new Spare();
    for (long physical = 0; physical < own.physicalPages(); physical++) {
      if (own.tagOf(physical) != PageTable.NONE) {
        nand.readSpare(physical, spare, Cause.TRANSLATION);
      }
    }
  }

  private void program(int index) {
    if (page.hasBytes()) {
      bytes.put(0, contents[index]);
    }
    page.setHealth(Page.Health.SOUND);
    work.copyPage();
    long physical = own.append(index, page, Cause.TRANSLATION);
    if (directory[index] != NONE) {
      own.invalidate(directory[index]);
    }
    directory[index] = (int) physical;
    saves++;
  }

  private void requirePlanned(int index) {
    if (index < 0 || index >= directory.length) {
      throw contract.broken(
          "its plan has " + directory.length + " own pages", "it used number " + index);
    }
  }
}
