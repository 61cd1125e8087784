package org.regimen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests installing plug-ins, the forms generated for their options, and the tabs that they add. */
class PluginTest extends WorkbenchTestBase {
  private static final String MINE = "  mine:\n    estimator: every-option\n";

  @Test
  void everyKindOfOptionHasAField() throws IOException {
    Path study = open(STUDY + MINE);
    WorkbenchDriver.tab("mine");
    WorkbenchDriver.awaitVisibleText("The help of times.");
    WorkbenchDriver.press(WorkbenchDriver.named(Button.class, "analyses/mine/trim"));
    WorkbenchDriver.type("analyses/mine/draws", "12");
    WorkbenchDriver.choose("analyses/mine/severity", "warning");
    WorkbenchDriver.type("analyses/mine/times", "1, 2.5");
    WorkbenchDriver.type("analyses/mine/hazard", "male");
    WorkbenchDriver.clickLink("Rows...");
    WorkbenchDriver.type("analyses/mine/hazard/where", "sick == 1");
    WorkbenchDriver.type("analyses/mine/hazard/otherwise", "0");
    WorkbenchDriver.press("Add");
    WorkbenchDriver.type("analyses/mine/steps/0/rule", "pmin(male, 1)");
    WorkbenchDriver.clickLink("More: groups");
    WorkbenchDriver.enter("add to analyses/mine/groups", "men");
    WorkbenchDriver.type("analyses/mine/groups/men", "male == 1");
    WorkbenchDriver.menu("File", "Save");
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
    WorkbenchDriver.awaitVisibleText("It was given 12 draws and 1 step.");
  }

  @Test
  void aPluginsTabEditsTheStudyAndABrokenOneHarmsNothing() throws IOException {
    Path study = open(STUDY + MINE);
    WorkbenchDriver.tab("Broken");
    WorkbenchDriver.awaitVisibleText("A plug-in could not make this tab");
    assertFalse(logged.isEmpty());
    logged.clear();
    WorkbenchDriver.tab("Notes");
    WorkbenchDriver.awaitVisibleText("The title is A small study");
    WorkbenchDriver.press("Retitle");
    WorkbenchDriver.awaitVisibleText("The title is Retitled");
    WorkbenchDriver.menu("File", "Save");
    awaitText(study, STUDY.replace("A small study", "Retitled") + MINE);
    WorkbenchDriver.tab("mine");
    WorkbenchDriver.tool("Remove mine");
    WorkbenchDriver.until(
        "the tab to go",
        () -> WorkbenchDriver.tabs().noneMatch(tab -> tab.getText().contains("Notes")));
  }

  /** The product's tests build this jar against the SDK, as its author would. */
  @Test
  void theExamplePluginIsInstalledGetsItsFormAndRuns(@TempDir Path project)
      throws IOException, InterruptedException {
    Path jar = buildExamplePlugin(project);
    open(STUDY + "  iterated:\n    estimator: ice\n");
    WorkbenchDriver.tab("iterated");
    WorkbenchDriver.awaitVisibleText("which is not installed");
    WorkbenchDriver.menu("File", "Plug-ins");
    WorkbenchDriver.type("jar", jar.toString());
    WorkbenchDriver.press("Install");
    WorkbenchDriver.awaitVisibleText("It adds ice.");
    WorkbenchDriver.press("Close");
    WorkbenchDriver.type("analyses/iterated/model", "treated + sick");
    WorkbenchDriver.press("Run");
    WorkbenchDriver.awaitVisibleText("These results are up to date.");
    assertTrue(read(runs().get(0).resolve("estimates.csv")).contains("\niterated,risk,always,"));
    WorkbenchDriver.menu("File", "Plug-ins");
    WorkbenchDriver.press("Remove");
    WorkbenchDriver.awaitVisibleText("None is installed");
    WorkbenchDriver.press("Close");
  }

  @Test
  void aFileThatIsNoPluginIsRefused() throws IOException {
    WorkbenchDriver.menu("File", "Plug-ins");
    WorkbenchDriver.type("jar", Files.writeString(folder.resolve("text.jar"), "no jar").toString());
    WorkbenchDriver.press("Install");
    WorkbenchDriver.find(Label.class, "the refusal", label -> label.getText().contains("text.jar"));
    WorkbenchDriver.press("OK");
    WorkbenchDriver.awaitVisibleText("None is installed");
    WorkbenchDriver.press("Close");
  }

  /** Builds a copy of the example, because the product's tests may be building the original. */
  private static Path buildExamplePlugin(Path project) throws IOException, InterruptedException {
    Path example = ROOT.resolve("examples/ice-plugin");
    try (Stream<Path> sources = Files.walk(example.resolve("src/main"))) {
      for (Path file : sources.filter(Files::isRegularFile).toList()) {
        Path copy = project.resolve(example.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    Path pom = Files.copy(example.resolve("pom.xml"), project.resolve("pom.xml"));
    Path sdk =
        ROOT.resolve("releng/org.regimen.product/target/products/regimen/linux/gtk/x86_64/sdk");
    ProcessBuilder maven =
        new ProcessBuilder(
            ROOT.resolve("mvnw").toString(),
            "-B",
            "-q",
            "-f",
            pom.toString(),
            "-Dregimen.sdk=" + sdk,
            "package");
    maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Process build = maven.redirectErrorStream(true).start();
    String log = new String(build.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, build.waitFor(), log);
    return project.resolve("target/ice.jar");
  }
}
