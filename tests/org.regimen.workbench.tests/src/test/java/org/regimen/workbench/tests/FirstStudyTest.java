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
class FirstStudyTest extends WorkbenchTestBase {
  @Test
  void theWizardsStudyGivesTheNumbersOfTheCommandLine() throws Exception {
    WorkbenchDriver.press("New study from a data file...");
    WorkbenchDriver.type("data file", folder.resolve("cohort.csv").toString());
    WorkbenchDriver.awaitVisibleText("Encoding: UTF-8. Separator: comma.");
    WorkbenchDriver.press("Next >");
    Combo treatment = WorkbenchDriver.named(Combo.class, "treatment");
    assertEquals("treated", WorkbenchDriver.syncCall(treatment::getText));
    WorkbenchDriver.choose("outcome", "(none)");
    WorkbenchDriver.awaitVisibleText("Choose a column for: Outcome");
    WorkbenchDriver.choose("outcome", "died");
    WorkbenchDriver.press("Next >");
    WorkbenchDriver.press("g-formula");
    Spinner replicates = WorkbenchDriver.named(Spinner.class, "replicates");
    WorkbenchDriver.asyncExec(() -> replicates.setSelection(4));
    WorkbenchDriver.press("Finish");
    WorkbenchDriver.awaitVisibleText("Ready to run");
    WorkbenchDriver.tab("Settings");
    WorkbenchDriver.type("seed", "77");
    WorkbenchDriver.press("Run");
    WorkbenchDriver.awaitVisibleText("These results are up to date.");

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
        WorkbenchDriver.find(
            Table.class,
            "the risks",
            table -> String.valueOf(table.getData("name")).startsWith("Risk, against"));
    assertTrue(
        WorkbenchDriver.syncCall(() -> shown.getItem(0).getText(2))
            .startsWith(String.format(Locale.ROOT, "%.2f (", 100 * risk)));
  }

  @Test
  void pastRunsReopenGoStaleAndAreCompared() throws IOException {
    open(STUDY);
    WorkbenchDriver.press("Run");
    WorkbenchDriver.awaitVisibleText("These results are up to date.");
    for (String tab :
        List.of("Comparison", "Diagnostics", "Findings", "Cohort", "Methods", "Curves")) {
      WorkbenchDriver.tab(tab);
    }
    WorkbenchDriver.awaitVisibleText(
        "The numbers at risk are the people who still follow each strategy");
    WorkbenchDriver.tab("Row count");
    WorkbenchDriver.awaitVisibleText(
        read(runs().get(0).resolve("estimates.csv")).lines().count() + " lines");

    WorkbenchDriver.closeDialogsAndEditors();
    FileTime written = Files.getLastModifiedTime(runs().get(0).resolve("run.yaml"));
    WorkbenchDriver.navigate("\\d{4}-.*");
    WorkbenchDriver.awaitVisibleText("These results are up to date.");
    assertEquals(written, Files.getLastModifiedTime(runs().get(0).resolve("run.yaml")));
    Path data = folder.resolve("cohort.csv");
    String rows = read(data);
    Files.writeString(data, rows + "99999,0,1,1,0,0,1,0,0\n");
    returnToWindow();
    WorkbenchDriver.awaitVisibleText("Stale: the data have changed");
    Files.writeString(data, rows);
    returnToWindow();
    WorkbenchDriver.awaitVisibleText("These results are up to date.");

    WorkbenchDriver.navigate("study.yaml");
    WorkbenchDriver.tab("Weights");
    WorkbenchDriver.type("weights/treatment/denominator", "sick + lag(treated) + male");
    WorkbenchDriver.navigate("\\d{4}-.*");
    WorkbenchDriver.awaitVisibleText("Stale: the study has changed");
    WorkbenchDriver.press("Run again");
    WorkbenchDriver.awaitVisibleText("These results are up to date.");
    WorkbenchDriver.tool("Compare...");
    WorkbenchDriver.press("OK");
    Table lines = WorkbenchDriver.named(Table.class, "Lines of the study file that differ");
    assertEquals(2, WorkbenchDriver.syncCall(lines::getItemCount));
    assertTrue(WorkbenchDriver.syncCall(() -> lines.getItem(1).getText(2)).contains("+ male"));
  }

  @Test
  void aCancelledRunLeavesOnlyCheckpointsAndTheStudyRunsAgain() throws IOException {
    open(STUDY + "bootstrap: {replicates: 50000}\n");
    WorkbenchDriver.press("Run");
    WorkbenchDriver.awaitVisibleText(" left");
    WorkbenchDriver.press("Cancel");
    assertFalse(WorkbenchDriver.syncCall(WorkbenchDriver::visibleText).contains("resample "));
    WorkbenchDriver.until("the run's folder to go", () -> runs().isEmpty());
    try (Stream<Path> saved = Files.list(folder.resolve("study-runs/checkpoints"))) {
      assertTrue(saved.anyMatch(file -> file.toString().endsWith(".checkpoint")));
    }
    WorkbenchDriver.tab("Settings");
    WorkbenchDriver.type("bootstrap/replicates", "0");
    WorkbenchDriver.menu("Study", "Run");
    WorkbenchDriver.awaitVisibleText("There are no intervals");
    assertEquals(1, runs().size());
  }

  @Test
  void anExampleOpensAsACopyWithItsData() {
    WorkbenchDriver.clickLink("When to start therapy, by weighting");
    WorkbenchDriver.awaitVisibleText("Ready to run: 2,000 subjects");
    Text file = WorkbenchDriver.named(Text.class, "data/file");
    assertEquals("cohort.csv", WorkbenchDriver.syncCall(file::getText));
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
        WorkbenchDriver.syncCall(
            () ->
                WorkbenchDriver.items(WorkbenchDriver.window().getMenuBar())
                    .map(WorkbenchDriver::label)
                    .toList()));
    assertEquals("Regimen", WorkbenchDriver.syncCall(() -> WorkbenchDriver.window().getText()));
  }

  @Test
  void recordsAreSeenAsThePreparedRows() {
    WorkbenchDriver.clickLink("from clinic records");
    WorkbenchDriver.named(Combo.class, "data/visits/clinic/time");
    WorkbenchDriver.clickLink("See the rows");
    NatTable rows = WorkbenchDriver.named(NatTable.class, "cells");
    List<Object> names =
        WorkbenchDriver.syncCall(
            () ->
                IntStream.range(1, rows.getColumnCount())
                    .mapToObj(column -> rows.getDataValueByPosition(column, 0))
                    .toList());
    assertTrue(names.contains("patient"), names.toString());
    WorkbenchDriver.find(
        Canvas.class,
        "a subject's timeline",
        canvas -> String.valueOf(canvas.getToolTipText()).startsWith("Subject "));
  }

  private Path runOnCommandLine(Path study) throws IOException, InterruptedException {
    Path out = folder.resolve("batch");
    Path log = folder.resolve("batch.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                ROOT.resolve(
                        "releng/org.regimen.product/target/products/regimen/linux/gtk/x86_64/bin/regimen")
                    .toString(),
                "run",
                study.toString(),
                "--out",
                out.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES));
      assertEquals(0, process.exitValue(), read(log));
    } finally {
      process.destroy();
    }
    return out;
  }
}
