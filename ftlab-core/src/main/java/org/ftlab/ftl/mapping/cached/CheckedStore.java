package org.ftlab.ftl.mapping.cached;

import org.ftlab.algorithm.MapPlan;
import org.ftlab.algorithm.MapStore;
import org.ftlab.algorithm.PageMap;
import org.ftlab.base.collect.PageTable;
import org.ftlab.base.text.Contract;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.Parts;
import org.ftlab.ftl.mapping.page.OwnPages;
import org.ftlab.ftl.mapping.page.PageStore;
import org.jspecify.annotations.Nullable;

/** The page store as a {@link PageMap} sees it. It refuses each call that breaks a rule. */
final class CheckedStore extends ShownLayout implements MapStore {
  private static final long NONE = PageTable.NONE;

  final Nand nand;
  final OwnPages own;
  final RamWork work;
  final Versions versions;
  final MapPages ownPages;

  private final Contract contract;
  private final PageStore store;
  private final int blocks;
  private final long ramBytes;
  private final Page guessed;
  private boolean isMounted;
  private boolean isDropping;

  // The request: its page, and the version that it has replaced.
  private long page = NONE;
  private long replaced = NONE;
  private long unfreed = NONE;
  private boolean isRead;

  // The write that is yet to be appended.
  private @Nullable CheckedMapping writer;
  private Page data;
  private Cause cause = Cause.HOST;

  CheckedStore(Contract contract, Budget budget, MapPlan plan, PageStore store, Parts parts) {
    super(budget.layout());
    this.contract = contract;
    this.store = store;
    nand = parts.pool().nand();
    blocks = parts.pool().geometry().blocks();
    own = store.own();
    work = new RamWork(budget.prices(), parts.clock());
    versions = new Versions(pages(), parts.found());
    ownPages = new MapPages(contract, plan.ownPages(), wordsPerPage(), nand, own, work);
    ramBytes = budget.bytes() - (long) plan.ownPages() * Budget.ENTRY_BYTES;
    guessed = nand.newPage();
    data = guessed;
  }

  /** Words a place for a message. */
  static String describe(long place) {
    if (MapPages.isSpoilt(place)) {
      return "a word of a working page that it kept without copying";
    }
    return place == NONE ? "none" : Long.toString(place);
  }

  void mounted() {
    isMounted = true;
    ownPages.mount();
  }

  void reading(long logical) {
    page = logical;
    isRead = true;
  }

  void writing(long logical, Page contents, Cause why, CheckedMapping mapping) {
    page = logical;
    data = contents;
    cause = why;
    writer = mapping;
  }

  void trimming(long logical) {
    page = logical;
    unfreed = replaced = versions.replace(logical, NONE);
  }

  void endRequest() {
    if (writer != null) {
      throw contract.broken("write must append once", "it did not for page " + page);
    }
    ownPages.expire();
    page = replaced = unfreed = NONE;
    isRead = false;
  }

  /** Invalidates an old version that cleaning has met, and tells the map. */
  void drop(long physical, long logical, PageMap map) {
    store.invalidate(physical);
    unfreed = physical == unfreed ? NONE : unfreed;
    versions.stale--;
    isDropping = true;
    map.dropped(logical);
    isDropping = false;
  }

  @Override
  public long found(long logical) {
    if (isMounted) {
      throw contract.broken(
          "found is for the mount only", "it asked for page " + logical + " later");
    }
    return logical < pages() ? versions.newest.get(logical) : NONE;
  }

  @Override
  public long append() {
    CheckedMapping mapping = writer;
    if (mapping == null) {
      throw contract.broken("only write may append, and once", "there was a further append");
    }
    writer = null;
    ownPages.expire();
    long physical = store.append(page, data, cause);
    mapping.tellOf(page);
    unfreed = replaced = versions.replace(page, physical);
    return physical;
  }

  @Override
  public void invalidate(long place) {
    requireNotDropping();
    if (place == NONE) {
      return;
    }
    // What this request has just replaced needs no looking up, the first time.
    if (place == unfreed) {
      unfreed = NONE;
    } else {
      requireOld(place);
    }
    versions.stale--;
    store.invalidate(place);
  }

  private void requireOld(long place) {
    long tag = tagOf(place);
    if (tag == NONE || tag >= pages() || versions.newest.get(tag) == place) {
      throw contract.broken(
          "only an old version may be invalidated, and once",
          describe(place)
              + (tag == NONE || tag >= pages()
                  ? " holds no valid data"
                  : " holds the newest version of page " + tag));
    }
  }

  @Override
  public long search(long guess, int reach) {
    requireNotDropping();
    long place = isRead || writer != null ? versions.newest.get(page) : replaced;
    if (place == NONE || Math.abs(place - guess) > reach) {
      throw contract.broken(
          "a guess must be within " + reach + " of the request's page",
          "it guessed " + describe(guess) + " for " + describe(place));
    }
    if (!isRead || guess != place) {
      // A guess that holds nothing valid may be erased or bad, so another page takes its read.
      nand.read(tagOf(guess) == NONE ? place : guess, guessed, Cause.TRANSLATION);
    }
    return place;
  }

  @Override
  public int[] load(int ownPage) {
    requireNotDropping();
    return ownPages.load(ownPage);
  }

  @Override
  public void save(int ownPage, int[] words) {
    requireNotDropping();
    ownPages.save(ownPage, words);
  }

  @Override
  public int blocks() {
    return blocks;
  }

  @Override
  public long ramBytes() {
    return ramBytes;
  }

  private long tagOf(long place) {
    return place < 0 || place >= own.physicalPages() ? NONE : own.tagOf(place);
  }

  private void requireNotDropping() {
    if (isDropping) {
      throw contract.broken("dropped may only change RAM", "it used the store");
    }
  }
}
