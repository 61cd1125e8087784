package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests how the built product loads, updates and refuses plug-ins. */
class PluginLoadingTest {
  private static final String THROW = "throw new IllegalStateException(\"no licence file\");";

  @TempDir private Path folder;

  private Path installed() {
    return BuiltProduct.userFolder(folder).resolve("plugins");
  }

  private void drop(PluginJarBuilder plugin) throws IOException {
    plugin.write(installed(), folder);
  }

  private BuiltProduct.Exit regimen(String... arguments) throws Exception {
    return BuiltProduct.run(folder, "", arguments);
  }

  @Test
  void eachBrokenPluginIsNamedWithItsReasonAndTheRestWork() throws Exception {
    drop(new PluginJarBuilder("good"));
    drop(
        new PluginJarBuilder("page")
            .header("Bundle-SymbolicName", "org.example.page;singleton:=true")
            .header("Import-Package", "org.regimen.api,org.eclipse.swt;resolution:=optional")
            .file(
                "plugin.xml", "<plugin><extension point='org.regimen.workbench.pages'/></plugin>"));
    drop(
        new PluginJarBuilder("future")
            .header("Import-Package", "org.regimen.api;version=\"[2,3)\""));
    drop(new PluginJarBuilder("lacking").header("Import-Package", "org.regimen.api,org.absent"));
    drop(
        new PluginJarBuilder("java")
            .header("Require-Capability", "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\""));
    drop(new PluginJarBuilder("ours").id("return \"g-formula\";"));
    drop(new PluginJarBuilder("twin").id("return \"good\";"));
    drop(new PluginJarBuilder("engine").header("Bundle-SymbolicName", "org.regimen.engine"));
    drop(new PluginJarBuilder("creation").constructor(THROW));
    drop(new PluginJarBuilder("asking").id(THROW));
    drop(new PluginJarBuilder("version").header("Bundle-Version", "one"));
    Files.writeString(installed().resolve("cut.jar"), "PK");

    BuiltProduct.Exit exit = regimen("estimators");
    assertThat(exit.status()).as(exit.output()).isZero();
    assertThat(exit.output().lines()).containsOnlyOnce("good", "page", "g-formula");
    assertThat(exit.output().replace(" is left out\n ", ":"))
        .contains(
            "future: It was built for another API version: it needs org.regimen.api 2.0.0",
            "lacking: It does not resolve: it needs the package org.absent",
            "java: It needs Java 99",
            "ours: It repeats the estimator id 'g-formula'",
            "twin: It repeats the estimator id 'good'",
            "engine: It repeats the id of a bundle that is part of Regimen",
            "creation: Its class example.Method could not be created:"
                + " java.lang.IllegalStateException: no licence file",
            "asking: It failed on starting: java.lang.IllegalStateException: no licence file",
            "version: It cannot be loaded",
            "cut.jar: The file cannot be read as a jar")
        .doesNotContain("\tat ", "!ENTRY");
    assertThat(regimen("plugin", "remove", "cut.jar").status()).isZero();
    assertThat(installed().resolve("cut.jar")).doesNotExist();
  }

  @Test
  void anUpdateReplacesAPluginOnlyIfItWorks() throws Exception {
    drop(new PluginJarBuilder("method"));
    new PluginJarBuilder("method").constructor(THROW).write(folder, folder);
    BuiltProduct.Exit refused = regimen("plugin", "install", "method.jar");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.output()).contains("no licence file", "It was not installed.");
    assertThat(installed().toFile().list()).containsExactly("method.jar");

    Path update =
        new PluginJarBuilder("method").header("Bundle-Version", "1.1.0").write(folder, folder);
    assertThat(regimen("plugin", "install", "method.jar").status()).isZero();
    Files.delete(update);
    assertThat(regimen("plugin", "list").output())
        .contains("org.example.method 1.1.0", "estimators: method")
        .doesNotContain("1.0.0");

    assertThat(regimen("plugin", "remove", "method").status()).isZero();
    assertThat(installed()).isEmptyDirectory();
  }

  @Test
  void aJarBesideAStudyIsNotLoaded() throws Exception {
    new PluginJarBuilder("stowaway").write(folder, folder);
    new PluginJarBuilder("stowaway").write(folder.resolve("plugins"), folder);
    Files.writeString(folder.resolve("data.csv"), "id,t,a,y\n1,1,0,1\n2,2,1,0\n");
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        format: 1
        data: {file: data.csv, id: id, stop: t, treatment: a, outcome: y}
        analyses:
          mine: {estimator: stowaway}
        """);
    BuiltProduct.Exit exit = regimen("check", "study.yaml");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.output()).contains("The estimator 'stowaway' is not installed.");
  }
}
