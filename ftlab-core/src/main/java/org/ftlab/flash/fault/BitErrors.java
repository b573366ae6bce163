package org.ftlab.flash.fault;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.ftlab.base.keys.DeviceKeys;
import org.ftlab.base.keys.Seeds;
import org.ftlab.base.keys.SlcKeys;
import org.ftlab.flash.ecc.Codewords;
import org.ftlab.flash.ecc.Noise;
import org.ftlab.settings.Arguments;

/**
 * Independent bit errors, at a rate that grows exponentially with the share of its endurance that a
 * block has used up. They follow from the seed, the page and the erase count alone, so a page has
 * the same errors at every read and every mount until its block is erased.
 */
final class BitErrors implements Noise {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final double newRate;
  private final double growthPerErase;
  private final double cacheGrowthPerErase;
  private final long firstCachePage;
  private final int bits;
  private final long seed;
  private final IntArrayList errors = new IntArrayList();

  BitErrors(Arguments settings, long firstCachePage) {
    this.firstCachePage = firstCachePage;
    newRate = settings.get(Faults.BIT_ERROR_RATE);
    double growth = StrictMath.log(settings.get(Faults.BIT_ERROR_GROWTH));
    growthPerErase = growth / settings.get(DeviceKeys.ENDURANCE);
    cacheGrowthPerErase = growth / settings.get(SlcKeys.ENDURANCE);
    bits = Codewords.of(settings).bits();
    seed = Seeds.random(settings, "bit-errors").nextLong();
  }

  @Override
  public IntList errors(long page, int eraseCount) {
    double growth = page < firstCachePage ? growthPerErase : cacheGrowthPerErase;
    double rate = Math.min(0.5, newRate * StrictMath.exp(growth * eraseCount));
    double logOfRight = StrictMath.log1p(-rate);
    long state = Seeds.mix(Seeds.mix(seed + page) + eraseCount);
    errors.clear();
    for (double bit = -1; ; ) {
      state += GOLDEN_GAMMA;
      double uniform = ((Seeds.mix(state) >>> 12) + 0.5) * 0x1p-52;
      // The gaps between errors are geometric.
      bit += 1 + Math.floor(StrictMath.log(uniform) / logOfRight);
      if (bit >= bits) {
        return errors;
      }
      errors.add((int) bit);
    }
  }
}
