package org.regimen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.Test;

/** Tests installing plug-ins, the forms generated for their options, and the tabs that they add. */
class PluginTest extends WindowCase {
  private static final String MINE = "  mine:\n    estimator: every-option\n";

  @Test
  void everyKindOfOptionHasAField() throws IOException {
    Path study = open(STUDY + MINE);
    User.tab("mine");
    User.sees("The help of times.");
    User.press(User.named(Button.class, "analyses/mine/trim"));
    User.type("analyses/mine/draws", "12");
    User.choose("analyses/mine/severity", "warning");
    User.type("analyses/mine/times", "1, 2.5");
    User.type("analyses/mine/hazard", "male");
    User.follow("Rows...");
    User.type("analyses/mine/hazard/where", "sick == 1");
    User.type("analyses/mine/hazard/otherwise", "0");
    User.press("Add");
    User.type("analyses/mine/steps/0/rule", "pmin(male, 1)");
    User.follow("More: groups");
    User.enter("add to analyses/mine/groups", "men");
    User.type("analyses/mine/groups/men", "male == 1");
    User.menu("File", "Save");
    awaitText(
        study,
        STUDY
            + MINE
            + """
            trim: true
            draws: 12
            severity: warning
            times: [1, 2.5]
            hazard:
              terms: male
              where: sick == 1
              otherwise: 0
            steps: [{rule: "pmin(male, 1)"}]
            groups:
              men: male == 1
        """);
    User.sees("It was given 12 draws and 1 step.");
  }

  @Test
  void aPluginsTabEditsTheStudyAndABrokenOneHarmsNothing() throws IOException {
    Path study = open(STUDY + MINE);
    User.tab("Broken");
    User.sees("A plug-in could not make this tab");
    assertFalse(logged.isEmpty());
    logged.clear();
    User.tab("Notes");
    User.sees("The title is A small study");
    User.press("Retitle");
    User.sees("The title is Retitled");
    User.menu("File", "Save");
    awaitText(study, STUDY.replace("A small study", "Retitled") + MINE);
    User.tab("mine");
    User.tool("Remove mine");
    User.until(
        "the tab to go", () -> User.tabs().noneMatch(tab -> tab.getText().contains("Notes")));
  }

  /** The product's tests build this jar against the SDK, as its author would. */
  @Test
  void theExamplePluginIsInstalledGetsItsFormAndRuns() throws IOException {
    open(STUDY + "  iterated:\n    estimator: ice\n");
    User.tab("iterated");
    User.sees("which is not installed");
    User.menu("File", "Plug-ins");
    User.type("jar", ROOT.resolve("examples/ice-plugin/target/ice.jar").toString());
    User.press("Install");
    User.sees("It adds ice.");
    User.press("Close");
    User.type("analyses/iterated/model", "treated + sick");
    User.press("Run");
    User.sees("These results are up to date.");
    assertTrue(read(runs().get(0).resolve("estimates.csv")).contains("\niterated,risk,always,"));
    User.menu("File", "Plug-ins");
    User.press("Remove");
    User.sees("None is installed");
    User.press("Close");
  }

  @Test
  void aFileThatIsNoPluginIsRefused() throws IOException {
    User.menu("File", "Plug-ins");
    User.type("jar", Files.writeString(folder.resolve("text.jar"), "no jar").toString());
    User.press("Install");
    User.find(Label.class, "the refusal", label -> label.getText().contains("text.jar"));
    User.press("OK");
    User.sees("None is installed");
    User.press("Close");
  }
}
