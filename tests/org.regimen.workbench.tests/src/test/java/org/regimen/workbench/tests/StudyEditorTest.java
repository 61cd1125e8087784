package org.regimen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

/** Tests that the forms and the Source tab agree, and that saving changes only what was edited. */
class StudyEditorTest extends WorkbenchTestBase {
  private static final String MODEL = "weights/treatment/denominator";

  @Test
  void savingChangesOnlyWhatWasEdited() throws IOException {
    Path study = open(STUDY);
    WorkbenchDriver.tab("Weights");
    WorkbenchDriver.type(MODEL, "");
    WorkbenchDriver.type(MODEL, "!male + sick");
    WorkbenchDriver.menu("File", "Save");
    awaitText(study, STUDY.replace("sick + lag(treated)", "\"!male + sick\""));
    WorkbenchDriver.menu("Edit", "Undo");
    Text model = WorkbenchDriver.named(Text.class, MODEL);
    assertEquals("sick + lag(treated)", WorkbenchDriver.syncCall(model::getText));
    WorkbenchDriver.menu("Edit", "Redo");
    assertEquals("!male + sick", WorkbenchDriver.syncCall(model::getText));
  }

  @Test
  void formsFollowTheSourceAndSayStrategiesInWords() throws IOException {
    open(STUDY);
    WorkbenchDriver.tab("Strategies");
    WorkbenchDriver.awaitVisibleText("Set treated to 1 in every row.");
    WorkbenchDriver.enter("add to strategies", "when sick");
    WorkbenchDriver.type("strategies/when sick/start_when", "sick & male");
    WorkbenchDriver.awaitVisibleText("Withhold treated until sick && male first holds");
    WorkbenchDriver.tab("Source");
    StyledText source = WorkbenchDriver.named(StyledText.class, "source");
    String text = WorkbenchDriver.syncCall(source::getText);
    assertTrue(
        text.contains("  always: {set: 1}\n  when sick:\n    start_when: sick & male\nweights:"),
        text);
    WorkbenchDriver.asyncExec(() -> source.replaceTextRange(text.indexOf("never"), 5, "nobody"));
    WorkbenchDriver.tab("Strategies");
    WorkbenchDriver.named(Text.class, "strategies/nobody/set");
  }

  @Test
  void aFaultIsMarkedAndItsProblemLeadsToItsField() throws IOException {
    open(STUDY);
    WorkbenchDriver.tab("Weights");
    WorkbenchDriver.type(MODEL, "sikc");
    WorkbenchDriver.awaitVisibleText("Error: There is no column 'sikc'. Did you mean 'sick'?");
    WorkbenchDriver.tab("Data");
    WorkbenchDriver.send(
        WorkbenchDriver.find(
            Table.class,
            "a problem",
            table -> "problems".equals(table.getData("name")) && table.getItemCount() > 0),
        SWT.DefaultSelection);
    WorkbenchDriver.named(Text.class, MODEL);
    WorkbenchDriver.press("Run");
    WorkbenchDriver.awaitVisibleText("Nothing was estimated.");
    WorkbenchDriver.press("OK");
    assertEquals(List.of(), runs());
  }

  @Test
  void closingAsksAboutUnsavedChanges() throws IOException {
    Path study = open(STUDY);
    WorkbenchDriver.tab("Settings");
    WorkbenchDriver.type("title", "Another");
    WorkbenchDriver.menu("File", "Close");
    WorkbenchDriver.press("Cancel");
    WorkbenchDriver.menu("File", "Close");
    WorkbenchDriver.press("Don't Save");
    WorkbenchDriver.awaitVisibleText("Recent studies");
    assertEquals(STUDY, read(study));
    WorkbenchDriver.navigate("study.yaml");
    WorkbenchDriver.tab("Settings");
    Text title = WorkbenchDriver.named(Text.class, "title");
    assertEquals("A small study", WorkbenchDriver.syncCall(title::getText));
    WorkbenchDriver.type("title", "Kept");
    WorkbenchDriver.menu("File", "Close");
    WorkbenchDriver.press("Save");
    awaitText(study, STUDY.replace("A small study", "Kept"));
  }

  @Test
  void anotherProgramsChangeIsNotOverwrittenUnasked() throws IOException {
    Path study = open(STUDY);
    WorkbenchDriver.tab("Settings");
    WorkbenchDriver.type("seed", "5");
    Files.writeString(study, STUDY + "# From elsewhere\n");
    WorkbenchDriver.menu("File", "Save");
    WorkbenchDriver.awaitVisibleText("Another program has changed study.yaml");
    WorkbenchDriver.press("Cancel");
    assertTrue(read(study).endsWith("# From elsewhere\n"));
  }

  @Test
  void anAnalysisWithAMissingEstimatorIsSavedWhole() throws IOException {
    String foreign = "  theirs:\n    estimator: not-here\n    knobs: [1, {a: b}]  # theirs\n";
    Path study = open(STUDY + foreign);
    WorkbenchDriver.tab("theirs");
    WorkbenchDriver.awaitVisibleText("which is not installed. It is saved as it stands.");
    WorkbenchDriver.tool("Add analysis");
    WorkbenchDriver.choose("method", "g-formula");
    WorkbenchDriver.press("OK");
    WorkbenchDriver.named(Text.class, "analyses/g-formula/covariates/sick/terms");
    WorkbenchDriver.menu("File", "Save");
    WorkbenchDriver.until("the new analysis", () -> read(study).contains("g-formula"));
    assertTrue(read(study).startsWith(STUDY + foreign + "  g-formula:\n"), read(study));
  }
}
