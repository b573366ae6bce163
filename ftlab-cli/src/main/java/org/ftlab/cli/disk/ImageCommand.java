package org.ftlab.cli.disk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.ftlab.base.result.Report;
import org.ftlab.cli.help.Brief;
import org.ftlab.cli.options.Plugins;
import org.ftlab.cli.options.SettingsOptions;
import org.ftlab.cli.output.Exit;
import org.ftlab.cli.output.RunSummary;
import org.ftlab.cli.output.Table;
import org.ftlab.drive.Checkup;
import org.ftlab.drive.StoredDisk;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ftlab image}. */
@Command(
    description = "Makes a NAND image, or checks one.",
    subcommands = {ImageCommand.Create.class, ImageCommand.Check.class})
public final class ImageCommand implements Runnable {
  @Spec CommandSpec command;

  @Override
  public void run() {
    throw new CommandLine.ParameterException(
        command.commandLine(), "say what to do: create or check.");
  }

  /** {@code ftlab image create}. */
  @Command(
      name = "create",
      description = "Makes an empty image, which keeps its settings for good.")
  @Brief(
      options =
          "--capacity --over-provisioning --page-size --pages-per-block --mapping --victim --placement --wear --set --config --json",
      examples = {
        "image create disk.img --capacity 256MiB",
        "image create cached.img --capacity 1GiB --mapping dftl --ram 256KiB"
      })
  static final class Create implements Callable<Integer> {

    @Parameters(paramLabel = "FILE", description = "The image. It must not exist yet.")
    Path file = Path.of("");

    @Mixin DeviceOutput output = new DeviceOutput();

    @Mixin SettingsOptions options = new SettingsOptions();

    @Override
    public Integer call() throws IOException {
      Report result = StoredDisk.create(file, options.catalog(), options.settings());
      DeviceOutput.warnOfIdleKeys(options, result);
      Table table = Table.ofText().add("Created", file.toString());
      RunSummary.addSetup(result, table);
      output.print(result, table);
      return Exit.DONE;
    }
  }

  /** {@code ftlab image check}. */
  @Command(name = "check", description = "Reads all of an image, and reports its health.")
  @Brief(examples = {"image check disk.img", "image check disk.img --json"})
  static final class Check implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The image. It must not be in use.")
    Path file = Path.of("");

    @Option(
        names = "--accept-loss",
        description =
            "Gives up lost addresses and records of trims, so that a damaged image opens again. Without this, the file is only read.")
    boolean acceptLoss;

    @Mixin DeviceOutput output = new DeviceOutput();

    @Mixin Plugins plugins = new Plugins();

    @Override
    public Integer call() throws IOException {
      Report result;
      try (StoredDisk image = StoredDisk.open(file, plugins.catalog(), acceptLoss)) {
        result = Checkup.of(image);
        if (acceptLoss) {
          image.acceptLoss();
        }
      }
      boolean sound = result.value("check.sound").equals(Optional.of(true));
      output.print(result, table(result, sound));
      return sound ? Exit.DONE : Exit.DATA_LOST;
    }

    private static Table table(Report result, boolean sound) {
      boolean readOnly = result.value("check.read_only").equals(Optional.of(true));
      Table table = Table.ofText();
      table.add(
          "Health",
          (sound ? "all data is readable" : "data is lost")
              + (readOnly ? "; read-only, since the spare blocks or the ECC gave out" : ""));
      RunSummary.addSetup(result, table);
      table.add(
          "Pages",
          Table.counts(
              result,
              "# read, # of them in use; # torn by a power cut",
              "check.pages_checked",
              "check.live_pages",
              "check.torn_pages"));
      table.add(
          "ECC",
          Table.counts(
              result,
              "# bits corrected in # pages; # pages near the limit, # beyond it",
              "ecc.corrected_bits",
              "ecc.corrected_reads",
              "ecc.weak_reads",
              "ecc.uncorrectable_reads"));
      table.add(
          "Wear",
          Table.counts(
              result,
              "# to # erases a block, # bad blocks",
              "wear.min",
              "wear.max",
              "wear.bad_blocks"));
      if (result.value("check.unreadable_offsets").orElseThrow() instanceof List<?> offsets
          && !offsets.isEmpty()) {
        String first =
            offsets.stream().limit(5).map(Object::toString).collect(Collectors.joining(", "));
        table.add(
            "Unreadable",
            Table.counts(
                result, "# pages in use, the first at bytes " + first, "check.unreadable_pages"));
      }
      return table;
    }
  }
}
