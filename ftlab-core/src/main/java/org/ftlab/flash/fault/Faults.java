package org.ftlab.flash.fault;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.ftlab.base.keys.Seeds;
import org.ftlab.flash.ecc.Codewords;
import org.ftlab.flash.ecc.Noise;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.flash.nand.Medium;
import org.ftlab.flash.nand.Nand;
import org.ftlab.settings.Arguments;
import org.ftlab.settings.Parameter;

/** The fault settings, and the wrappers that they ask for. */
public final class Faults {
  public static final Parameter<Double> FACTORY_BAD =
      Parameter.share("factory-bad", "0", "blocks that are bad from the start").atMost("90%");
  public static final Parameter<Double> PROGRAM_FAILURES =
      Parameter.share("program-failures", "0", "chance that a program fails, ending its block");
  public static final Parameter<Double> ERASE_FAILURES =
      Parameter.share("erase-failures", "0", "chance that an erase fails, ending its block");

  public static final Parameter<Double> BIT_ERROR_RATE =
      Parameter.share(
          "bit-error-rate", "0", "chance that a bit of a new block reads wrong, as in 1e-6");
  public static final Parameter<Double> BIT_ERROR_GROWTH =
      Parameter.number(
              "bit-error-growth", 100, "factor by which that has grown at the endurance limit")
          .atLeast("1")
          .atMost("1e12");

  /** The keys of this package, and that of the code which answers its bit errors. */
  public static final List<Parameter<?>> KEYS =
      List.of(
          FACTORY_BAD,
          PROGRAM_FAILURES,
          ERASE_FAILURES,
          BIT_ERROR_RATE,
          BIT_ERROR_GROWTH,
          Codewords.STRENGTH);

  private Faults() {}

  /** Returns whether programs or erases can fail. */
  public static boolean blocksFail(Arguments settings) {
    return settings.get(PROGRAM_FAILURES) > 0 || settings.get(ERASE_FAILURES) > 0;
  }

  /** Returns whether a simulation needs a medium for the faults to act on. */
  public static boolean needMedium(Arguments settings) {
    return blocksFail(settings) || settings.get(BIT_ERROR_RATE) > 0;
  }

  /**
   * Returns the bit errors that the settings ask for.
   *
   * @param mapped the mapping's blocks. Any that follow are the SLC cache's own
   */
  public static Noise noise(Arguments settings, Geometry mapped) {
    return settings.get(BIT_ERROR_RATE) > 0 ? new BitErrors(settings, mapped.pages()) : Noise.NONE;
  }

  /**
   * Returns whether the bit errors alone put some page beyond correction, at any time so far. If
   * they do not, they are no excuse for a loss.
   *
   * @param mostErases the highest erase count that each block has had, or a bound on it
   */
  public static boolean defeatsCode(Arguments settings, Geometry mapped, int[] mostErases) {
    Noise noise = noise(settings, mapped);
    Codewords codewords = Codewords.of(settings);
    for (long page = 0; noise != Noise.NONE && page < mapped.firstPage(mostErases.length); page++) {
      for (int erases = mostErases[mapped.blockOf(page)]; erases >= 0; erases--) {
        if (codewords.isBeyondCorrection(noise.errors(page, erases))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns how many of a device's blocks are bad from the start. */
  public static int factoryBadCount(Arguments settings, int blocks) {
    return (int) Math.min(blocks - 1, Math.round(blocks * settings.get(FACTORY_BAD)));
  }

  /** Marks those of the first blocks that are bad from the start. Block 0 is always good. */
  public static void markFactoryBad(Arguments settings, int blocks, Nand nand) {
    int wanted = factoryBadCount(settings, blocks);
    RandomGenerator random = Seeds.random(settings, "factory-bad");
    for (int block = 1; wanted > 0; block++) {
      if (random.nextInt(blocks - block) < wanted) {
        wanted--;
        if (!nand.isBad(block)) {
          nand.markBad(block);
        }
      }
    }
  }

  /**
   * Returns the medium with the faults that the settings ask for. One with bytes takes its {@link
   * #noise} when it is made, since that acts beneath its ECC.
   */
  public static Medium inject(Arguments settings, Geometry geometry, Geometry mapped, Medium bare) {
    Medium medium =
        settings.get(BIT_ERROR_RATE) > 0 && !bare.newPage().hasBytes()
            ? new CountedErrors(bare, geometry, Codewords.of(settings), noise(settings, mapped))
            : bare;
    if (!blocksFail(settings)) {
      return medium;
    }
    // The medium's history joins the seed, or each mount would meet the same failures.
    long history = 0;
    for (int block = 0; block < geometry.blocks(); block++) {
      history += medium.eraseCount(block) + (medium.isBad(block) && !medium.isNew() ? 1L << 32 : 0);
    }
    long seed = Seeds.random(settings, "failures").nextLong() + Seeds.mix(history);
    return new FailingBlocks(
        medium,
        settings.get(PROGRAM_FAILURES),
        settings.get(ERASE_FAILURES),
        new SplittableRandom(seed));
  }
}
