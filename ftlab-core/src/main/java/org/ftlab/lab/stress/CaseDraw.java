package org.ftlab.lab.stress;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.ftlab.algorithm.Algorithm;
import org.ftlab.algorithm.Kind;
import org.ftlab.base.keys.DeviceKeys;
import org.ftlab.base.keys.Settings;
import org.ftlab.drive.Blueprint;
import org.ftlab.drive.catalog.Catalog;
import org.ftlab.drive.catalog.KeyGroup;
import org.ftlab.drive.catalog.RunKeys;
import org.ftlab.drive.catalog.Selection;
import org.ftlab.ftl.mapping.Scheme;
import org.ftlab.host.workload.Workloads;
import org.ftlab.settings.BadInputException;

/**
 * Draws one case. It starts from a device that works, and adds one algorithm or value at a time,
 * keeping each only if the whole is still accepted. So it reaches keys that constrain each other
 * without knowing how they do.
 */
final class CaseDraw {
  /** Each cut reads the whole device, so most cases stay within a small one. */
  private static final long USUAL_FLASH_BYTES = 192L << 10;

  private static final long MOST_FLASH_BYTES = 24L << 20;

  /** Values tried for one key, and devices tried for the keys that are held. */
  private static final int VALUE_TRIES = 4;

  private static final int DEVICE_TRIES = 2000;

  /** Drawn with the device's shape, or set by the check. */
  private static final Set<String> NOT_DRAWN =
      Set.of("page-size", "pages-per-block", "seed", "verify");

  private final Catalog catalog;
  private final Settings held;
  private final Random random;
  private long mostFlashBytes;
  private Consumer<Case> sizing = candidate -> {};
  private Case drawn;

  /** Prepares to draw all but the {@code held} keys. */
  CaseDraw(Catalog catalog, Check check, Settings held, long seed) {
    this.catalog = catalog;
    this.held = held;
    random = new Random(seed);
    mostFlashBytes = Blueprint.hasAutoCapacity(held) ? MOST_FLASH_BYTES : Long.MAX_VALUE;
    drawn = new Case(catalog, check, held);
  }

  /**
   * Returns the case.
   *
   * @param sizing hears of each candidate before it is sized, which too may never end
   * @throws BadInputException if no device accepts the keys that are held
   */
  Case draw(Consumer<Case> sizing) {
    this.sizing = sizing;
    drawDevice();
    mostFlashBytes =
        Math.max(
            USUAL_FLASH_BYTES << (drawn.check() == Check.RUN || random.nextInt(12) == 0 ? 4 : 0),
            2 * drawn.flashBytes());
    drawAlgorithm(Scheme.KIND);
    for (Kind<?, ?> kind : catalog.kinds()) {
      if (kind != Scheme.KIND && applies(kind) && random.nextInt(5) < 2) {
        drawAlgorithm(kind);
      }
    }
    double density = 0.1 + 0.4 * random.nextDouble();
    List<String> keys = new ArrayList<>(openKeys(drawn.wishes()));
    keys.removeIf(key -> random.nextDouble() > density);
    Collections.shuffle(keys, random);
    // A key that was refused may be accepted once a later one is set.
    for (int round = 0; round < VALUE_TRIES; round++) {
      keys.removeIf(key -> keep(withValue(drawn.wishes(), key)));
    }
    return drawn;
  }

  /** If the held keys need others, ever more of those are drawn blindly. */
  private void drawDevice() {
    for (int tries = 1; ; tries++) {
      Settings device = shape();
      for (Kind<?, ?> kind : catalog.kinds()) {
        if (tries > VALUE_TRIES && applies(kind) && random.nextInt(4) == 0) {
          device = device.with(kind.key(), oneOf(catalog.algorithms(kind)).name());
        }
      }
      for (String key : tries > VALUE_TRIES ? openKeys(device) : List.<String>of()) {
        device = random.nextInt(8) == 0 ? withValue(device, key) : device;
      }
      if (keep(device)) {
        return;
      } else if (tries == DEVICE_TRIES) {
        throw drawn.with(shape().with(held)).refusal(0).orElseThrow();
      }
    }
  }

  private Settings shape() {
    long pageSize =
        held.isSet(DeviceKeys.PAGE_SIZE)
            ? held.get(DeviceKeys.PAGE_SIZE)
            : oneOf(List.of(512, 512, 512, 1024, 1024, 2048, 4096));
    // A few are large enough for many pages of mapping entries, and two bitmaps of trims.
    long mostBytes = drawn.check() == Check.RUN || random.nextInt(5) == 0 ? 200_000 : 50_000;
    int mostPages =
        pageSize == 512 && random.nextInt(80) == 0
            ? 6000
            : (int) Math.max(16, mostBytes / (pageSize + 128));
    long pages = (long) (8 * Math.pow(mostPages / 8.0, Math.sqrt(random.nextDouble())));
    Settings shape =
        Settings.parse(
            ("page-size=" + pageSize)
                + (" pages-per-block=" + oneOf(List.of(2, 3, 4, 4, 5, 6, 7, 8, 8, 12, 16, 33)))
                + (" seed=" + random.nextInt(1, 100_000)));
    if (Blueprint.hasAutoCapacity(held)) {
      shape = shape.with("capacity", Long.toString(pages * pageSize));
    }
    return shape.with("over-provisioning", oneOf(List.of("0", "0", "0", "10%", "30%", "100%")));
  }

  /** The entry's own trials have values at which it does something on a tiny device. */
  private void drawAlgorithm(Kind<?, ?> kind) {
    for (int tries = 0; tries < VALUE_TRIES; tries++) {
      Algorithm<?, ?> entry =
          held.isSet(kind.choice()) ? catalog.named(kind, held) : oneOf(catalog.algorithms(kind));
      Settings trial = Settings.parse(random.nextInt(5) > 0 ? oneOf(entry.trials()) : "");
      if (keep(drawn.wishes().with(kind.key(), entry.name()).with(trial))) {
        return;
      }
    }
  }

  private boolean applies(Kind<?, ?> kind) {
    return kind != Workloads.KIND || drawn.check().scopes().contains(KeyGroup.Scope.GENERATED);
  }

  /** Returns the keys that have an effect under some settings, and are left to chance. */
  private List<String> openKeys(Settings settings) {
    Set<String> closed = new HashSet<>(NOT_DRAWN);
    closed.addAll(held.given().keySet());
    catalog.kinds().forEach(kind -> closed.add(kind.key()));
    try {
      return new Selection(catalog, settings.with(held))
          .inForce(drawn.check().scopes()).keySet().stream()
              .filter(key -> !closed.contains(key) && !Blueprint.isSizingKey(key))
              .toList();
    } catch (BadInputException refused) {
      return List.of();
    }
  }

  private Settings withValue(Settings settings, String key) {
    long pageSize = settings.get(DeviceKeys.PAGE_SIZE);
    return settings.with(
        key,
        KeyValues.draw(key, Objects.requireNonNull(catalog.keys().get(key)), pageSize, random));
  }

  /** Makes some settings those of the case, unless they are refused. */
  private boolean keep(Settings settings) {
    Case candidate = drawn.with(settings.with(held));
    if (candidate.wishes().get(RunKeys.REPEAT) == RunKeys.UNTIL_WORN
        && !candidate.wishes().isSet(DeviceKeys.ENDURANCE)) {
      candidate = candidate.with(DeviceKeys.ENDURANCE.name(), "40");
    }
    sizing.accept(candidate);
    boolean accepted = candidate.refusal(mostFlashBytes).isEmpty();
    drawn = accepted ? candidate : drawn;
    return accepted;
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
