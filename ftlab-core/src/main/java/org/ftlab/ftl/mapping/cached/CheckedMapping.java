package org.ftlab.ftl.mapping.cached;

import java.util.List;
import org.ftlab.algorithm.Algorithm;
import org.ftlab.algorithm.Figures;
import org.ftlab.algorithm.MapLayout;
import org.ftlab.algorithm.MapPlan;
import org.ftlab.algorithm.PageMap;
import org.ftlab.base.collect.PageTable;
import org.ftlab.base.text.Contract;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.Layout;
import org.ftlab.ftl.mapping.Mapping;
import org.ftlab.ftl.mapping.Parts;
import org.ftlab.ftl.mapping.Scheme;
import org.ftlab.ftl.mapping.page.PageStore;
import org.ftlab.ftl.mapping.page.Relocations;
import org.ftlab.ftl.mapping.page.StoreMapping;
import org.ftlab.ftl.mapping.page.StoreShape;
import org.ftlab.settings.Arguments;
import org.ftlab.settings.Parameter;

/**
 * Runs an exported {@link PageMap} on the page store, and holds it to its contract. A request
 * counts as a miss if the map loads an own page for it, other than for moves.
 */
public final class CheckedMapping extends StoreMapping implements Relocations {
  /** The keys that every such mapping reads. */
  public static final List<Parameter<?>> KEYS = List.of(Budget.RAM, RamWork.PAGE_TIME);

  /** The store's tables, the truth, and own pages as large as a plain map. */
  public static final double HEAP_BYTES_PER_PAGE = 12.4;

  private final Contract contract;
  private final Budget budget;
  private final MapPlan plan;
  private final PageStore store;
  private final CheckedStore view;
  private final Versions versions;
  private final MapPages pages;
  private final PageMap map;
  private final boolean isMounted;
  private long savesAtRestock;
  private long loadsForMoves;
  private long lookups;
  private long misses;
  private long cleaningUpdates;

  private CheckedMapping(
      Contract contract, Budget budget, MapPlan plan, StoreShape shape, Parts parts) {
    this.contract = contract;
    this.budget = budget;
    this.plan = plan;
    store = new PageStore(shape, parts, this);
    view = new CheckedStore(contract, budget, plan, store, parts);
    versions = view.versions;
    pages = view.ownPages;
    map = plan.mount().apply(view);
    view.mounted();
    isMounted = true;
    emptied();
    settle();
  }

  /** Returns the scheme of an exported entry. */
  public static Scheme scheme(
      Algorithm<MapLayout, MapPlan> entry, Layout layout, Arguments arguments) {
    MapLayout shown = new ShownLayout(layout);
    MapPlan plan = entry.create(shown, arguments);
    long longerDirectory = (long) Budget.ENTRY_BYTES * (plan.ownPages() - shown.translationPages());
    Budget budget = Budget.of(layout, arguments, plan.leastRamBytes() + longerDirectory);
    StoreShape shape = new StoreShape(layout, plan.ownPages(), plan.stalePages());
    return new Scheme() {
      @Override
      public long leastBlocks() {
        return shape.leastBlocks();
      }

      @Override
      public Mapping open(Parts parts) {
        return new CheckedMapping(new Contract(entry.toString()), budget, plan, shape, parts);
      }
    };
  }

  @Override
  protected PageStore store() {
    return store;
  }

  @Override
  public void read(long page, Page into, Cause cause) {
    tellOf(page);
    long loads = loadsForRequests();
    view.reading(page);
    long place = map.locate(page);
    if (place != versions.newest.get(page)) {
      throw contract.broken(
          "locate must give the place of the newest version",
          "it gave "
              + CheckedStore.describe(place)
              + " for page "
              + page
              + ", which is at "
              + CheckedStore.describe(versions.newest.get(page)));
    }
    count(loads);
    settle();
    if (place == PageTable.NONE) {
      into.clear();
    } else {
      view.nand.read(place, into, cause);
    }
    restock();
  }

  @Override
  public void write(long page, Page data, Cause cause) {
    tellOf(page);
    long loads = loadsForRequests();
    view.writing(page, data, cause, this);
    map.write(page);
    count(loads);
    settle();
  }

  @Override
  public void trim(long page) {
    tellOf(page);
    view.trimming(page);
    map.trim(page);
    settle();
    store.trimmed(page);
    restock();
  }

  @Override
  public void prefetch(long[] logical, int count) {
    versions.newest.warm(logical, count);
    store.prefetch(logical, count);
    store.prefetchPlaces(versions.newest, logical, count);
  }

  @Override
  public int sift(long[] physicals, long[] tags, int count) {
    if (count == 0 || versions.stale == 0 || tags[0] >= versions.newest.size()) {
      return count;
    }
    versions.newest.warm(tags, count);
    int left = 0;
    for (int i = 0; i < count; i++) {
      if (versions.newest.get(tags[i]) == physicals[i]) {
        physicals[left] = physicals[i];
        tags[left++] = tags[i];
      } else {
        view.drop(physicals[i], tags[i], map);
      }
    }
    return left;
  }

  @Override
  public void moved(long[] tags, int first, int count, long physical) {
    long logicalPages = versions.newest.size();
    for (int i = 0; i < count; i++) {
      long tag = tags[first + i];
      if (tag < logicalPages) {
        versions.moved(tag, physical + i);
      } else {
        pages.moved((int) (tag - logicalPages), (int) physical + i);
      }
    }
  }

  @Override
  public void emptied() {
    if (isMounted) {
      tell(PageTable.NONE);
    }
  }

  @Override
  public void sample(Figures figures) {
    figures.put("mapping_bytes", mappingBytes());
    figures.put("translation_blocks", view.own.blocks());
  }

  @Override
  public void startMeasuring() {
    super.startMeasuring();
    lookups = misses = cleaningUpdates = 0;
    view.work.startMeasuring();
    map.startMeasuring();
  }

  @Override
  public void report(Figures figures) {
    map.report(figures);
    figures.put("ram.budget_bytes", budget.bytes());
    figures.put("ram.mapping_bytes", mappingBytes());
    figures.put("ram.mapping_hit_ratio", (lookups - misses) / (double) lookups);
    figures.put("translation.blocks", view.own.blocks());
    figures.put("translation.misses", misses);
    figures.put("translation.cleaning_updates", cleaningUpdates);
    view.work.report(figures);
    budget.warnIfRaised(figures);
    super.report(figures);
  }

  /** Tells the map of a page's move, if its victim is still being cleaned. */
  void tellOf(long page) {
    if (versions.isUntold(page)) {
      tell(page);
    }
  }

  /** Tells the map of one page's move or, given none, of all. */
  private void tell(long page) {
    long loads = pages.reads.count();
    long saves = pages.saves;
    if (page == PageTable.NONE) {
      versions.tell(map);
    } else {
      versions.tell(map, page);
    }
    pages.expire();
    loadsForMoves += pages.reads.count() - loads;
    cleaningUpdates += pages.saves - saves;
  }

  private long loadsForRequests() {
    return pages.reads.count() - loadsForMoves;
  }

  private void count(long loadsBefore) {
    lookups++;
    misses += loadsForRequests() > loadsBefore ? 1 : 0;
  }

  /** Checks what must hold between requests. */
  private void settle() {
    view.endRequest();
    if (versions.stale > plan.stalePages()) {
      throw contract.broken(
          "a write or trim must invalidate the old version, and its plan may put off "
              + plan.stalePages(),
          versions.stale + " are still valid");
    }
    long bytes = map.ramBytes();
    if (bytes < 0 || bytes > view.ramBytes()) {
      throw contract.broken(
          "it must stay within " + view.ramBytes() + " bytes of RAM", "it uses " + bytes);
    }
  }

  /** Makes up for the blocks that own pages took, where no append of data follows. */
  private void restock() {
    if (savesAtRestock != pages.saves) {
      store.restock();
      savesAtRestock = pages.saves;
    }
  }

  private long mappingBytes() {
    return budget.bytes() - view.ramBytes() + map.ramBytes();
  }
}
