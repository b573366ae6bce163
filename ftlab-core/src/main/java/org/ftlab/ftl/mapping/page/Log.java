package org.ftlab.ftl.mapping.page;

import org.ftlab.algorithm.Demand;
import org.ftlab.base.collect.Bits;
import org.ftlab.base.collect.PageTable;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.pool.BlockPool;

/** The pages on the flash: which are valid, whose they are, and how a frontier takes more. */
final class Log {
  final Die[] dies;
  final OpenStreams streams;

  long validPages;

  /** The pages that frontiers have lost to padding. */
  long paddedPages;

  private final BlockPool pool;
  private final Nand nand;
  private final Geometry geometry;
  private final PageTable tags;
  private final Bits valid;

  Log(BlockPool pool, Die[] dies, OpenStreams streams) {
    this.streams = streams;
    this.pool = pool;
    this.dies = dies;
    nand = pool.nand();
    geometry = pool.geometry();
    tags = new PageTable(geometry.pages());
    valid = new Bits(geometry.pages());
    nand.whenPadded(
        (block, upTo) -> {
          if (block < geometry.blocks()) {
            paddedPages += dieOf(block).padded(block, upTo);
          }
        });
  }

  Die dieOf(int block) {
    return dies[geometry.dieOf(block)];
  }

  /** Returns whose a page is, or {@link PageTable#NONE} if it is not valid. */
  long tagOf(long physical) {
    return valid.get(physical) ? tags.get(physical) : PageTable.NONE;
  }

  /** Notes a page that a mount found. */
  void adopt(long physical, long tag) {
    int block = geometry.blockOf(physical);
    tags.set(physical, tag);
    valid.set(physical);
    dieOf(block).gain(block, 1);
    validPages++;
  }

  /** Programs a frontier's next page, and returns it. */
  long program(Die.Frontier frontier, long tag, Page data, Cause cause) {
    long physical = frontier.next;
    nand.program(physical, tag, data, cause);
    tags.set(physical, tag);
    valid.set(physical);
    validPages++;
    advance(frontier, 1);
    return physical;
  }

  /**
   * Programs listed host writes to a frontier that has room for them, and returns the first page.
   */
  long program(Die.Frontier frontier, long[] pages, int first, int count, Page data) {
    long to = frontier.next;
    nand.program(to, pages, first, count, data, Cause.HOST);
    validPages += count;
    fill(frontier, pages, first, count);
    return to;
  }

  /** Copies listed pages, all of one block, to a frontier that has room for them. */
  void copy(
      long[] from, long[] fromTags, int first, int count, Die.Frontier frontier, Cause cause) {
    nand.copy(from, fromTags, first, count, frontier.next, cause);
    // The list is in ascending order and has no gaps, so the whole range goes.
    valid.clear(from[first], from[first + count - 1] + 1);
    int source = geometry.blockOf(from[first]);
    dieOf(source).gain(source, -count);
    fill(frontier, fromTags, first, count);
  }

  /** See {@link PageStore#prefetchPlaces}. */
  void prefetch(PageTable map, long[] pages, int count) {
    valid.warm(map, pages, count);
  }

  void invalidate(long physical) {
    int block = geometry.blockOf(physical);
    valid.clear(physical);
    validPages--;
    dieOf(block).lose(block);
  }

  /** Invalidates listed pages, skipping any that is none, on a device with one die. */
  void invalidate(long[] physicals, int count) {
    Die die = dies[0];
    for (int i = 0; i < count; i++) {
      long physical = physicals[i];
      if (physical != PageTable.NONE) {
        valid.clear(physical);
        validPages--;
        die.lose(geometry.blockOf(physical));
      }
    }
  }

  /** Lists a block's valid pages and their tags, and returns how many there are. */
  int list(int block, long[] pages, long[] pageTags) {
    long from = geometry.firstPage(block);
    long to = geometry.firstPage(block + 1);
    tags.warm(from, to);
    return tag(valid.list(from, to, pages), pages, pageTags);
  }

  /**
   * The same for the first few of a block's valid pages, none of which lies before {@code from}.
   */
  int listFirst(int block, long from, int most, long[] pages, long[] pageTags) {
    return tag(valid.listFirst(from, geometry.firstPage(block + 1), most, pages), pages, pageTags);
  }

  private int tag(int count, long[] pages, long[] pageTags) {
    for (int i = 0; i < count; i++) {
      pageTags[i] = tags.get(pages[i]);
    }
    return count;
  }

  /**
   * Returns a frontier with room, without cleaning. It is the stream's own on the die, unless the
   * die has no erased block left, as after a mount or a run of bad blocks. Even then, data and the
   * scheme's own pages never share a block.
   */
  Die.Frontier frontier(Die die, int wanted, Demand.Use use, long page) {
    int stream = streams.admit(wanted);
    Die.Frontier frontier = die.frontiers[stream];
    if (frontier.room() > 0) {
      return frontier;
    }
    if (pool.erased(die.index).isPresent()) {
      die.open(frontier, pool.take(die.index, use, page, stream), stream);
      return frontier;
    }
    for (int step = 0; step < dies.length; step++) {
      Die.Frontier[] others = dies[(die.index + step) % dies.length].frontiers;
      for (int other = 0; other < others.length; other++) {
        if (others[other].room() > 0 && die.own.isStream(other) == die.own.isStream(stream)) {
          return others[other];
        }
      }
    }
    return frontier(dies[pool.dieWithFreeBlock(die.index)], stream, use, page);
  }

  private void fill(Die.Frontier frontier, long[] pageTags, int first, int count) {
    tags.setRun(frontier.next, pageTags, first, count);
    valid.set(frontier.next, frontier.next + count);
    advance(frontier, count);
  }

  private static void advance(Die.Frontier frontier, int pages) {
    frontier.die.gain(frontier.block, pages);
    frontier.next += pages;
    if (frontier.next == frontier.end) {
      frontier.die.close(frontier.block);
    }
  }
}
