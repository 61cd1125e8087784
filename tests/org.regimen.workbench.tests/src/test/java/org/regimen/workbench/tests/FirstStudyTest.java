package org.regimen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.nebula.widgets.nattable.NatTable;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

/** Tests creating a study, running and cancelling it, and reopening and comparing its runs. */
class FirstStudyTest extends WindowCase {
  @Test
  void theWizardsStudyGivesTheNumbersOfTheCommandLine() throws Exception {
    User.press("New study from a data file...");
    User.type("data file", folder.resolve("cohort.csv").toString());
    User.sees("Encoding: UTF-8. Separator: comma.");
    User.press("Next >");
    Combo treatment = User.named(Combo.class, "treatment");
    assertEquals("treated", User.ask(treatment::getText));
    User.choose("outcome", "(none)");
    User.sees("Choose a column for: Outcome");
    User.choose("outcome", "died");
    User.press("Next >");
    User.press("g-formula");
    Spinner replicates = User.named(Spinner.class, "replicates");
    User.act(() -> replicates.setSelection(4));
    User.press("Finish");
    User.sees("Ready to run");
    User.tab("Settings");
    User.type("seed", "77");
    User.press("Run");
    User.sees("These results are up to date.");

    Path study = folder.resolve("study.yaml");
    assertTrue(read(study).contains("seed: 77"));
    Path batch = runOnCommandLine(study);
    for (String file : List.of("estimates.csv", "curves.csv", "replicates.csv")) {
      assertEquals(read(batch.resolve(file)), read(runs().get(0).resolve(file)), file);
    }
    double risk =
        read(batch.resolve("estimates.csv"))
            .lines()
            .filter(line -> line.startsWith("ipw-kaplan-meier,risk,natural,"))
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[6]))
            .findFirst()
            .orElseThrow();
    Table shown =
        User.find(
            Table.class,
            "the risks",
            table -> String.valueOf(table.getData("name")).startsWith("Risk, against"));
    assertTrue(
        User.ask(() -> shown.getItem(0).getText(2))
            .startsWith(String.format(Locale.ROOT, "%.2f (", 100 * risk)));
  }

  @Test
  void pastRunsReopenGoStaleAndAreCompared() throws IOException {
    open(STUDY);
    User.press("Run");
    User.sees("These results are up to date.");
    for (String tab :
        List.of("Comparison", "Diagnostics", "Findings", "Cohort", "Methods", "Curves")) {
      User.tab(tab);
    }
    User.sees("The numbers at risk are the people who still follow each strategy");
    User.tab("Row count");
    User.sees(read(runs().get(0).resolve("estimates.csv")).lines().count() + " lines");

    User.clearDesk();
    FileTime written = Files.getLastModifiedTime(runs().get(0).resolve("run.yaml"));
    User.navigate("\\d{4}-.*");
    User.sees("These results are up to date.");
    assertEquals(written, Files.getLastModifiedTime(runs().get(0).resolve("run.yaml")));
    Path data = folder.resolve("cohort.csv");
    String rows = read(data);
    Files.writeString(data, rows + "99999,0,1,1,0,0,1,0,0\n");
    returnToWindow();
    User.sees("Stale: the data have changed");
    Files.writeString(data, rows);
    returnToWindow();
    User.sees("These results are up to date.");

    User.navigate("study.yaml");
    User.tab("Weights");
    User.type("weights/treatment/denominator", "sick + lag(treated) + male");
    User.navigate("\\d{4}-.*");
    User.sees("Stale: the study has changed");
    User.press("Run again");
    User.sees("These results are up to date.");
    User.tool("Compare...");
    User.press("OK");
    Table lines = User.named(Table.class, "Lines of the study file that differ");
    assertEquals(2, User.ask(lines::getItemCount));
    assertTrue(User.ask(() -> lines.getItem(1).getText(2)).contains("+ male"));
  }

  @Test
  void aCancelledRunLeavesOnlyCheckpointsAndTheStudyRunsAgain() throws IOException {
    open(STUDY + "bootstrap: {replicates: 50000}\n");
    User.press("Run");
    User.sees(" left");
    User.press("Cancel");
    assertFalse(User.ask(User::words).contains("resample "));
    User.until("the run's folder to go", () -> runs().isEmpty());
    try (Stream<Path> saved = Files.list(folder.resolve("study-runs/checkpoints"))) {
      assertTrue(saved.anyMatch(file -> file.toString().endsWith(".checkpoint")));
    }
    User.tab("Settings");
    User.type("bootstrap/replicates", "0");
    User.menu("Study", "Run");
    User.sees("There are no intervals");
    assertEquals(1, runs().size());
  }

  @Test
  void anExampleOpensAsACopyWithItsData() {
    User.follow("When to start therapy, by weighting");
    User.sees("Ready to run: 2,000 subjects");
    Text file = User.named(Text.class, "data/file");
    assertEquals("cohort.csv", User.ask(file::getText));
    assertEquals(
        read(ROOT.resolve("examples/when-to-start/cohort.csv")),
        read(
            Path.of(
                System.getProperty("user.home"),
                "Regimen examples",
                "weighted-curves",
                "cohort.csv")));
    assertEquals(
        List.of("File", "Edit", "Study", "Help"),
        User.ask(() -> User.items(User.window().getMenuBar()).map(User::label).toList()));
    assertEquals("Regimen", User.ask(() -> User.window().getText()));
  }

  @Test
  void recordsAreSeenAsThePreparedRows() {
    User.follow("from clinic records");
    User.named(Combo.class, "data/visits/clinic/time");
    User.follow("See the rows");
    NatTable rows = User.named(NatTable.class, "cells");
    List<Object> names =
        User.ask(
            () ->
                IntStream.range(1, rows.getColumnCount())
                    .mapToObj(column -> rows.getDataValueByPosition(column, 0))
                    .toList());
    assertTrue(names.contains("patient"), names.toString());
    User.find(
        Canvas.class,
        "a subject's timeline",
        canvas -> String.valueOf(canvas.getToolTipText()).startsWith("Subject "));
  }

  private Path runOnCommandLine(Path study) throws IOException, InterruptedException {
    Path out = folder.resolve("batch");
    Path log = folder.resolve("batch.log");
    Process process =
        new ProcessBuilder(
                ROOT.resolve(
                        "releng/org.regimen.product/target/products/regimen/linux/gtk/x86_64/bin/regimen")
                    .toString(),
                "run",
                study.toString(),
                "--out",
                out.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES));
      assertEquals(0, process.exitValue(), read(log));
    } finally {
      process.destroy();
    }
    return out;
  }
}
