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
class StudyEditorTest extends WindowCase {
  private static final String MODEL = "weights/treatment/denominator";

  @Test
  void savingChangesOnlyWhatWasEdited() throws IOException {
    Path study = open(STUDY);
    User.tab("Weights");
    User.type(MODEL, "");
    User.type(MODEL, "!male + sick");
    User.menu("File", "Save");
    awaitText(study, STUDY.replace("sick + lag(treated)", "\"!male + sick\""));
    User.menu("Edit", "Undo");
    Text model = User.named(Text.class, MODEL);
    assertEquals("sick + lag(treated)", User.ask(model::getText));
    User.menu("Edit", "Redo");
    assertEquals("!male + sick", User.ask(model::getText));
  }

  @Test
  void formsFollowTheSourceAndSayStrategiesInWords() throws IOException {
    open(STUDY);
    User.tab("Strategies");
    User.sees("Set treated to 1 in every row.");
    User.enter("add to strategies", "when sick");
    User.type("strategies/when sick/start_when", "sick & male");
    User.sees("Withhold treated until sick && male first holds");
    User.tab("Source");
    StyledText source = User.named(StyledText.class, "source");
    String text = User.ask(source::getText);
    assertTrue(
        text.contains("  always: {set: 1}\n  when sick:\n    start_when: sick & male\nweights:"),
        text);
    User.act(() -> source.replaceTextRange(text.indexOf("never"), 5, "nobody"));
    User.tab("Strategies");
    User.named(Text.class, "strategies/nobody/set");
  }

  @Test
  void aFaultIsMarkedAndItsProblemLeadsToItsField() throws IOException {
    open(STUDY);
    User.tab("Weights");
    User.type(MODEL, "sikc");
    User.sees("Error: There is no column 'sikc'. Did you mean 'sick'?");
    User.tab("Data");
    User.send(
        User.find(
            Table.class,
            "a problem",
            table -> "problems".equals(table.getData("name")) && table.getItemCount() > 0),
        SWT.DefaultSelection);
    User.named(Text.class, MODEL);
    User.press("Run");
    User.sees("Nothing was estimated.");
    User.press("OK");
    assertEquals(List.of(), runs());
  }

  @Test
  void closingAsksAboutUnsavedChanges() throws IOException {
    Path study = open(STUDY);
    User.tab("Settings");
    User.type("title", "Another");
    User.menu("File", "Close");
    User.press("Cancel");
    User.menu("File", "Close");
    User.press("Don't Save");
    User.sees("Recent studies");
    assertEquals(STUDY, read(study));
    User.navigate("study.yaml");
    User.tab("Settings");
    Text title = User.named(Text.class, "title");
    assertEquals("A small study", User.ask(title::getText));
    User.type("title", "Kept");
    User.menu("File", "Close");
    User.press("Save");
    awaitText(study, STUDY.replace("A small study", "Kept"));
  }

  @Test
  void anotherProgramsChangeIsNotOverwrittenUnasked() throws IOException {
    Path study = open(STUDY);
    User.tab("Settings");
    User.type("seed", "5");
    Files.writeString(study, STUDY + "# From elsewhere\n");
    User.menu("File", "Save");
    User.sees("Another program has changed study.yaml");
    User.press("Cancel");
    assertTrue(read(study).endsWith("# From elsewhere\n"));
  }

  @Test
  void anAnalysisWithAMissingEstimatorIsSavedWhole() throws IOException {
    String foreign = "  theirs:\n    estimator: not-here\n    knobs: [1, {a: b}]  # theirs\n";
    Path study = open(STUDY + foreign);
    User.tab("theirs");
    User.sees("which is not installed. It is saved as it stands.");
    User.tool("Add analysis");
    User.choose("method", "g-formula");
    User.press("OK");
    User.named(Text.class, "analyses/g-formula/covariates/sick/terms");
    User.menu("File", "Save");
    User.until("the new analysis", () -> read(study).contains("g-formula"));
    assertTrue(read(study).startsWith(STUDY + foreign + "  g-formula:\n"), read(study));
  }
}
