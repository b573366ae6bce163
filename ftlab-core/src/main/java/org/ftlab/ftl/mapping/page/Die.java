package org.ftlab.ftl.mapping.page;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.ftlab.algorithm.VictimContext;
import org.ftlab.algorithm.VictimPolicy;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.flash.nand.Nand;
import org.ftlab.ftl.mapping.Parts;

/** One die's share of the store: its frontiers, its blocks' valid counts and its victim policy. */
final class Die implements VictimContext {
  /** Added to the valid count of a block that is not a candidate for cleaning. */
  private static final int WITHHELD = 1 << 30;

  /** The block that a stream is filling. */
  static final class Frontier {
    final Die die;
    int block;
    long next;
    long end;

    Frontier(Die die) {
      this.die = die;
    }

    int room() {
      return (int) (end - next);
    }
  }

  final int index;
  final Frontier[] frontiers;
  final VictimPolicy victims;
  final OwnBlocks own;
  long validPages;

  /** The pages that cleaning all the victim policy's candidates would reclaim. */
  private long garbage;

  private final PageStore store;
  private final Geometry geometry;
  private final Nand nand;
  private final RandomGenerator random;
  private final int firstBlock;
  private final int[] valid;
  private final char[] streams;
  private final long[] openedAt;
  private final long[] closedAt;

  Die(int index, StoreShape shape, PageStore store, Parts parts) {
    this.index = index;
    this.store = store;
    nand = parts.pool().nand();
    geometry = nand.geometry();
    random = parts.random();
    firstBlock = geometry.firstBlock(index);
    int blocks = geometry.firstBlock(index + 1) - firstBlock;
    valid = new int[blocks];
    Arrays.fill(valid, WITHHELD);
    streams = new char[blocks];
    openedAt = new long[blocks];
    closedAt = new long[blocks];
    own = new OwnBlocks(this, shape, index);
    frontiers = new Frontier[shape.streams()];
    Arrays.setAll(frontiers, stream -> new Frontier(this));
    victims = parts.victims().apply(this);
  }

  /** Points a frontier at an erased block of this die. */
  void open(Frontier frontier, int block, int stream) {
    frontier.block = block;
    frontier.next = geometry.firstPage(block);
    frontier.end = geometry.firstPage(block + 1);
    streams[block - firstBlock] = (char) stream;
    openedAt[block - firstBlock] = now();
    own.opened(block - firstBlock);
  }

  /**
   * Moves the frontier that is filling a block, if there is one, past its padding. Returns the
   * pages that it has lost.
   */
  int padded(int block, int upTo) {
    int lost = 0;
    for (Frontier frontier : frontiers) {
      if (frontier.block == block && frontier.room() > 0) {
        lost += upTo - geometry.offsetOf(frontier.next);
        frontier.next = geometry.firstPage(block) + upTo;
        if (frontier.room() == 0) {
          close(block);
        }
      }
    }
    return lost;
  }

  /** Notes valid pages in a block that is not closed yet. */
  void gain(int block, int pages) {
    valid[block - firstBlock] += pages;
    validPages += pages;
  }

  /** Notes that one page of a block is no longer valid. */
  void lose(int block) {
    validPages--;
    int left = --valid[block - firstBlock];
    if (left < WITHHELD) {
      garbage++;
      victims.invalidated(block - firstBlock, left);
    }
  }

  /** Makes a block a candidate for cleaning. */
  void close(int block) {
    if (own.holds(block - firstBlock)) {
      own.closed(block - firstBlock);
      return;
    }
    valid[block - firstBlock] -= WITHHELD;
    garbage += pagesPerBlock() - valid[block - firstBlock];
    closedAt[block - firstBlock] = now();
    victims.add(block - firstBlock);
  }

  /** Returns whether cleaning blocks of data would reclaim anything. */
  boolean hasGarbage() {
    return garbage > 0;
  }

  /** Returns the victim policy's choice, unless a block of the scheme's own pages is due. */
  int chooseVictim() {
    return own.isDue(hasGarbage()) ? emptiestOwn() : chooseData();
  }

  int chooseData() {
    int victim = victims.choose();
    if (victim < 0 || victim >= valid.length || valid[victim] >= WITHHELD) {
      throw new IllegalStateException("the victim policy chose " + victim + ", not a candidate");
    }
    own.dataVictimHas(valid[victim]);
    return firstBlock + victim;
  }

  int emptiestOwn() {
    return firstBlock + own.emptiest();
  }

  /** Takes a used block away from the victim policy, or from the frontier that is filling it. */
  void withhold(int block) {
    if (valid[block - firstBlock] < WITHHELD) {
      victims.remove(block - firstBlock);
      garbage -= pagesPerBlock() - valid[block - firstBlock];
      valid[block - firstBlock] += WITHHELD;
    }
    own.withhold(block - firstBlock);
    for (Frontier frontier : frontiers) {
      if (frontier.block == block) {
        frontier.next = frontier.end;
      }
    }
  }

  /** Returns the number by which the victim policy knows a block. */
  int local(int block) {
    return block - firstBlock;
  }

  long openedAt(int block) {
    return openedAt[block];
  }

  @Override
  public int blocks() {
    return valid.length;
  }

  @Override
  public int pagesPerBlock() {
    return geometry.pagesPerBlock();
  }

  @Override
  public int dies() {
    return geometry.dies();
  }

  @Override
  public int validPages(int block) {
    return valid[block] & (WITHHELD - 1);
  }

  @Override
  public int eraseCount(int block) {
    return nand.eraseCount(firstBlock + block);
  }

  @Override
  public int stream(int block) {
    return streams[block];
  }

  @Override
  public long closedAt(int block) {
    return closedAt[block];
  }

  @Override
  public long now() {
    return store.now();
  }

  @Override
  public RandomGenerator random() {
    return random;
  }
}
