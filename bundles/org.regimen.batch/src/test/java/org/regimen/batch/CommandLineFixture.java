package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.estimator.msmcox.MsmCox;
import org.regimen.simulation.CohortDesigns;

/**
 * A test fixture: a folder with a small Cox study, and a command line that runs in this process.
 */
public final class CommandLineFixture {
  public static final Installation INSTALLED =
      new Installation("1.2.3", List.of(new MsmCox()), List.of(new CsvTableReader()), Map.of());

  private static final String STUDY =
      """
      format: 1
      data: {file: cohort.csv, id: id, start: from, stop: to, treatment: exposed, outcome: died}
      bootstrap: {replicates: 7}
      analyses:
        cohort: {estimator: msm-cox, weights: none, model: exposed}
        it's $other: {estimator: msm-cox, weights: none, model: exposed + l1, bootstrap: {replicates: 2}}
      """;

  private final Path folder;
  private StringWriter output = new StringWriter();

  public CommandLineFixture(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    Files.writeString(file("s.yaml"), STUDY);
    Files.writeString(
        file("cohort.csv"),
        CohortDesigns.named("cole-2012", OptionalDouble.empty()).cohort(100, 1));
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  /**
   * Splits a command at spaces. A word that starts with @ becomes the path of a file in the folder.
   */
  public String[] words(String command) {
    return Arrays.stream(command.split(" ", -1))
        .map(word -> word.startsWith("@") ? file(word.substring(1)).toString() : word)
        .toArray(String[]::new);
  }

  /** Returns a new terminal, and discards the output captured so far. */
  public Terminal terminal() {
    output = new StringWriter();
    PrintWriter both = new PrintWriter(output);
    return new Terminal(both, both, false);
  }

  public int regimen(String... words) {
    return RegimenCommand.execute(INSTALLED, terminal(), words);
  }

  /** Runs a command, asserts its exit status, and returns its output. */
  public String expect(int status, String command) {
    assertThat(regimen(words(command))).as(() -> command + "\n" + output).isEqualTo(status);
    return output();
  }

  public String output() {
    return output.toString();
  }

  void assertSame(String one, String other, String... names) {
    for (String name : names) {
      assertThat(file(one).resolve(name)).hasSameBinaryContentAs(file(other).resolve(name));
    }
  }

  List<Path> checkpoints(String results) throws IOException {
    try (Stream<Path> files = Files.list(file(results).resolve("checkpoints"))) {
      return files.filter(file -> file.toString().endsWith(".checkpoint")).toList();
    }
  }
}
