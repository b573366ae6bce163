package org.ftlab.ftl.mapping.cached;

import org.ftlab.algorithm.Figures;
import org.ftlab.ftl.mapping.Layout;
import org.ftlab.ftl.mapping.Parts;
import org.ftlab.ftl.mapping.Scheme;
import org.ftlab.settings.Arguments;

/**
 * {@link Aobp} that lends a write buffer whatever RAM its cache gives up, and fits the quota to the
 * cache that is left (Li 3.3.1).
 *
 * <p>The thesis says neither when to trade nor how to buffer. Here {@code aobp.resize} says when,
 * and the buffer, which always keeps one page, evicts the least recently used.
 */
final class BufferedAobp extends LruJointMapping {
  private final AobpControl control;

  private BufferedAobp(Budget budget, Parts parts, Arguments arguments) {
    super(budget, parts);
    control = new AobpControl(this, arguments, budget.cacheBytes() - frameBytes, this::resize);
  }

  static Scheme scheme(Layout layout, Arguments arguments) {
    long least = AobpControl.leastBytes(layout, arguments) + Budget.frameBytes(layout);
    return Budget.of(layout, arguments, least)
        .scheme((budget, parts) -> new BufferedAobp(budget, parts, arguments));
  }

  @Override
  public void prefetch(long[] pages, int count) {
    super.prefetch(pages, count);
    control.table.prefetch(prefetcher, pages, count);
  }

  @Override
  protected void accessing(int page, boolean isWrite) {
    if (isWrite) {
      control.writing(page);
    }
  }

  @Override
  protected void cache(int page) {
    control.cache(page);
  }

  @Override
  protected long cachedBytes() {
    return control.table.bytes();
  }

  @Override
  public void sample(Figures figures) {
    super.sample(figures);
    control.sample(figures);
  }

  @Override
  public void report(Figures figures) {
    super.report(figures);
    control.report(figures);
  }

  private void resize(long bytes) {
    resizeBuffer((int) Math.min(frames.capacity(), bytes / frameBytes));
  }
}
