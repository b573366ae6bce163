package org.ftlab.lab.stress;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.ftlab.settings.Parameter;

/** The values worth trying for a key on a tiny device, from its type, default and bounds. */
final class KeyValues {
  /** Keys for which most values of their type would end a case at once or never, or are refused. */
  private static final Map<String, String> BY_KEY =
      Map.ofEntries(
          Map.entry("endurance", "1 3 12 40 150 500"),
          Map.entry("slc-endurance", "1 5 100"),
          Map.entry("factory-bad", "1% 3% 10% 30%"),
          Map.entry("program-failures", "1e-5 1e-4 0.001 0.01"),
          Map.entry("erase-failures", "1e-4 0.001 0.01 0.05"),
          Map.entry("bit-error-rate", "1e-6 1e-5 3e-5 1e-4 1e-4 2e-4"),
          Map.entry("bit-error-growth", "1 1 3"),
          Map.entry("ecc-strength", "0 1 4 6 9 12"),
          Map.entry("warm-up", "0 0 0.5 1"),
          Map.entry("drive-writes", "0.5 1 2 6"),
          Map.entry("hints", "trace volume file-type"));

  /** Small counts are the odd cases, and powers of two divide each other. */
  private static final Map<String, String> BY_TYPE =
      Map.of(
          "count",
          "0 1 1 2 2 2 3 3 4 4 5 8 16 50",
          "number",
          "0 0.1 0.5 0.9 1 1.5 3 1000",
          "share",
          "0 1% 5% 10% 25% 50% 90% 100%",
          "time",
          "0 1ns 3us 100us 5ms",
          "percent",
          "1% 5% 20% 60%",
          "name",
          "",
          "list",
          "");

  private KeyValues() {}

  /** Draws a value that the key accepts: its default only if no other is known. */
  static String draw(String key, Parameter<?> parameter, long pageSize, RandomGenerator random) {
    List<String> values = new ArrayList<>();
    if (BY_KEY.containsKey(key)) {
      values.addAll(words(BY_KEY.get(key)));
    } else {
      for (String form : parameter.type().split("\\|", -1)) {
        values.addAll(ofForm(form, pageSize));
      }
    }
    values.removeIf(value -> value.equals(parameter.defaultText()) || !accepts(parameter, value));
    return values.isEmpty() ? parameter.defaultText() : values.get(random.nextInt(values.size()));
  }

  /** A form is the name of a type, or else a word that stands for itself. */
  private static List<String> ofForm(String form, long pageSize) {
    if (form.equals("size") || form.equals("size/s")) {
      return LongStream.of(0, 1, 2, 2, 4, 4, 8, 16, 24, 32, 64, 128, 256, 1024)
          .mapToObj(eighths -> eighths * pageSize / 8 + (form.equals("size") ? "" : "MB/s"))
          .toList();
    }
    return words(BY_TYPE.getOrDefault(form, form));
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }

  private static boolean accepts(Parameter<?> parameter, String value) {
    try {
      parameter.parse(value);
      return true;
    } catch (IllegalArgumentException outOfBounds) {
      return false;
    }
  }
}
