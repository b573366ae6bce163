package org.ftlab.ftl.pool;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.ftlab.algorithm.Allocator;
import org.ftlab.algorithm.Demand;
import org.ftlab.algorithm.Figures;
import org.ftlab.algorithm.FreeBlocks;
import org.ftlab.algorithm.Measured;
import org.ftlab.algorithm.WearContext;
import org.ftlab.algorithm.WearLeveler;
import org.ftlab.base.request.Write;
import org.ftlab.flash.nand.BlockFailure;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.flash.nand.Nand;

/**
 * Hands out erased blocks, takes them back, and keeps bad ones away from the mapping.
 *
 * <p>To a mapping, a lost block is just one free block fewer. So that a loss never finds the pool
 * empty, a few free blocks go uncounted while losses are possible; {@link #free} may then drop
 * below what the mapping keeps, even below zero, and the mapping reclaims until it is back.
 *
 * <p>A mapping programs new data only while a block is free. That is what lets a mount after a
 * power cut always find one.
 */
public final class BlockPool implements Measured {
  private final Geometry geometry;
  private final BadBlockPolicy policy;
  private final Nand nand;
  private final WearContext.State[] states;
  private final FreeList[] free;
  private final int[] inService;
  private final Reserve reserve;
  private final LevelingBudget budget;
  private final Wanted demand = new Wanted();
  private Allocator allocator = (blocks, wanted) -> blocks.first();
  private WearLeveler leveler = new WearLeveler() {};
  private int freeBlocks;
  private int lent;
  private int nextDie;
  private boolean governed;
  private boolean leveling;
  private boolean wornOut;
  private WornOut.Reason reason = WornOut.Reason.BLOCKS;

  /** Creates a pool in which every good block is erased and free. */
  public BlockPool(Nand flash, BadBlockPolicy policy) {
    this(flash, policy, block -> false);
  }

  /** Creates a pool from a scan: the blocks that are not erased start out as used. */
  public BlockPool(Nand flash, BadBlockPolicy policy, IntPredicate isProgrammed) {
    this.geometry = flash.geometry();
    this.policy = policy;
    this.nand = policy.blocksFail() ? new ReplacingNand(flash, new Donors()) : flash;
    states = new WearContext.State[geometry.blocks()];
    free = new FreeList[geometry.dies()];
    inService = new int[geometry.dies()];
    for (int die = 0; die < free.length; die++) {
      int first = geometry.firstBlock(die);
      free[die] = new FreeList(first, geometry.firstBlock(die + 1) - first, nand::eraseCount);
    }
    budget = new LevelingBudget(geometry.blocks());
    reserve = new Reserve(geometry, policy);
    for (int block = 0; block < states.length; block++) {
      states[block] =
          flash.isBad(block) ? WearContext.State.OUT_OF_SERVICE : WearContext.State.USED;
      if (flash.isBad(block)) {
        reserve.countLoss();
        continue;
      }
      inService[geometry.dieOf(block)]++;
      reserve.noteWear(flash.eraseCount(block));
      if (!isProgrammed.test(block)) {
        addFree(block);
      }
    }
    balance();
  }

  /** Returns the flash as the mapping must use it: programs and copies never fail on it. */
  public Nand nand() {
    return nand;
  }

  public Geometry geometry() {
    return geometry;
  }

  /**
   * Installs the policies, once the mapping whose data they move exists. Without, free blocks are
   * used in turn and nothing is leveled.
   */
  public void govern(Allocator allocator, WearLeveler leveler) {
    this.allocator = allocator;
    this.leveler = leveler;
    governed = true;
  }

  /** Returns the free blocks that the mapping may count on. */
  public int free() {
    return freeBlocks - reserve.headroom() * free.length;
  }

  /** Returns the free blocks of one die that the mapping may count on. */
  public int free(int die) {
    return free[die].size() - reserve.headroom();
  }

  /** Returns the blocks, used and free, that the mapping may count on. */
  public int usable() {
    return states.length
        - reserve.badBlocks()
        - reserve.size()
        - lent
        - reserve.headroom() * free.length;
  }

  /** Returns the blocks of one die, used and free, that the mapping may count on. */
  public int usable(int die) {
    return inService[die] - reserve.headroom();
  }

  /** Returns a die's erased blocks, counted or not, unless there are none. */
  public Optional<FreeBlocks> erased(int die) {
    return free[die].size() > 0 ? Optional.of(free[die]) : Optional.empty();
  }

  public WearContext.State state(int block) {
    return states[block];
  }

  /** Returns whether a block can be lost at any program, and not only when it is erased. */
  public boolean programsCanFail() {
    return policy.blocksFail();
  }

  public int badBlocks() {
    return reserve.badBlocks();
  }

  /** Returns whether more blocks are lost than the device can do without. */
  public boolean isWornOut() {
    return wornOut;
  }

  /** Declares the device worn out, because its work could not go on. */
  public void giveUp(WornOut.Reason why) {
    reason = wornOut ? reason : why;
    wornOut = true;
  }

  /** Returns why the device is worn out, if it is. */
  public WornOut.Reason reason() {
    return reason;
  }

  /** Takes a free block from the dies in turn, for the logical page {@code page}. */
  public int take(Demand.Use use, long page) {
    nextDie = nextDie + 1 == free.length ? 0 : nextDie + 1;
    return take(dieWithFreeBlock(nextDie), use, page, 0);
  }

  /** Takes a free block from a die that has one. */
  public int take(int die, Demand.Use use, long page, int stream) {
    demand.set(use, page, stream);
    int block = leveler.wanted(free[die], demand);
    if (block == WearLeveler.NO_CHOICE) {
      block = allocator.choose(free[die], demand);
    }
    take(block);
    return block;
  }

  /** Takes one particular free block. */
  public void take(int block) {
    removeFree(block);
    leveler.taken(block);
  }

  /** Erases a used block. It becomes free, unless the erase fails or was its last. */
  public void release(int block, Cause cause) {
    require(block, WearContext.State.USED);
    budget.erased(leveling);
    if (erase(block, cause) && nand.eraseCount(block) < policy.endurance()) {
      addFree(block);
      leveler.erased(block);
      if (reserve.noteWear(nand.eraseCount(block)) || reserve.isShort()) {
        balance();
      }
    } else {
      retire(block);
    }
  }

  /** Takes a free block of a die out of service, for a cache to use until {@link #takeBack}. */
  public int lend(int die) {
    int block = free[die].first();
    removeFree(block);
    withdraw(block);
    lent++;
    return block;
  }

  /** Erases a block that was lent. It becomes free, unless the erase fails or was its last. */
  public void takeBack(int block, Cause cause) {
    lent--;
    if (erase(block, cause) && nand.eraseCount(block) < policy.endurance()) {
      restore(block);
      reserve.noteWear(nand.eraseCount(block));
      balance();
    } else {
      inService[geometry.dieOf(block)]++;
      retire(block);
    }
  }

  /** Tells the policies that the mapping is about to write a run of logical pages. */
  public void writing(Write write) {
    if (governed) {
      budget.hostWrites(write.pages());
      allocator.writing(write.firstPage(), write.pages(), write.temperature());
      leveler.writing(write.firstPage(), write.pages(), write.temperature());
    }
  }

  /** Tells the leveler of a merge; {@code oldDataBlock} is negative if there was none. */
  public void merged(long logicalBlock, int dataBlock, int oldDataBlock) {
    leveler.merged(logicalBlock, dataBlock, oldDataBlock);
  }

  /** Returns whether the leveler may move data now. */
  public boolean allowsMoves() {
    return !wornOut && budget.allowsMoves();
  }

  /** Lets the leveler move data. Mappings call this after each cleaning or merge. */
  public void level() {
    giveTurn(WearLeveler::level);
  }

  /** Gives the leveler its turn between two logical blocks of a full merge. */
  public void levelWithinMerge() {
    giveTurn(WearLeveler::levelWithinMerge);
  }

  /** Returns the first die from {@code preferred} on that has an erased block. */
  public int dieWithFreeBlock(int preferred) {
    if (freeBlocks == 0) {
      throw new WornOut("no erased block is left, with " + badBlocks() + " blocks bad");
    }
    int die = preferred;
    while (free[die].size() == 0) {
      die = (die + 1) % free.length;
    }
    return die;
  }

  @Override
  public void startMeasuring() {
    allocator.startMeasuring();
    leveler.startMeasuring();
    budget.startMeasuring();
  }

  @Override
  public void report(Figures figures) {
    allocator.report(figures);
    leveler.report(figures);
    budget.report(figures);
  }

  private void giveTurn(Consumer<WearLeveler> turn) {
    if (governed && !leveling && freeBlocks > 0 && budget.allowsTurns()) {
      leveling = true;
      turn.accept(leveler);
      leveling = false;
    }
  }

  private boolean erase(int block, Cause cause) {
    try {
      nand.erase(block, cause);
      return true;
    } catch (BlockFailure failure) {
      return false;
    }
  }

  /** Brings the headroom, or the reserve, to what the losses that are still possible call for. */
  private void balance() {
    wornOut |= reserve.isOverdrawn();
    reserve.adjustHeadroom();
    while (reserve.isShort()) {
      int richest = 0;
      for (int die = 1; die < free.length; die++) {
        richest = free[die].size() > free[richest].size() ? die : richest;
      }
      if (free[richest].size() < 2) {
        return;
      }
      int block = free[richest].last();
      removeFree(block);
      withdraw(block);
      reserve.add(block);
    }
  }

  private void retire(int block) {
    nand.markBad(block);
    reserve.countLoss();
    withdraw(block);
    if (reserve.size() > 0) {
      restore(reserve.takeFor(block));
    }
    balance();
  }

  private void withdraw(int block) {
    states[block] = WearContext.State.OUT_OF_SERVICE;
    inService[geometry.dieOf(block)]--;
    leveler.changed(block);
  }

  private void restore(int block) {
    inService[geometry.dieOf(block)]++;
    addFree(block);
    leveler.changed(block);
  }

  private void addFree(int block) {
    states[block] = WearContext.State.FREE;
    free[geometry.dieOf(block)].add(block);
    freeBlocks++;
  }

  private void removeFree(int block) {
    require(block, WearContext.State.FREE);
    states[block] = WearContext.State.USED;
    free[geometry.dieOf(block)].remove(block);
    freeBlocks--;
  }

  private void require(int block, WearContext.State state) {
    if (states[block] != state) {
      throw new IllegalStateException("block " + block + " is " + states[block] + ", not " + state);
    }
  }

  private final class Donors implements ReplacingNand.Replacements {
    @Override
    public int sacrifice(int failedBlock) {
      int donor;
      if (reserve.size() == 0) {
        donor = free[dieWithFreeBlock(geometry.dieOf(failedBlock))].first();
        removeFree(donor);
        withdraw(donor);
      } else {
        donor = reserve.takeFor(failedBlock);
      }
      reserve.countLoss();
      balance();
      return donor;
    }

    @Override
    public void replaced(int block) {
      leveler.changed(block);
    }
  }
}
