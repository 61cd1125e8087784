package org.regimen.workbench.tests;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class NavigatorTest extends WorkbenchTestBase {
  @Test
  void aStudyThatIsNotOpenIsListedAndOpensAsItsFileNowIs() throws IOException {
    Files.writeString(folder.resolve("other.yaml"), STUDY.replace("sick +", "misspelt +"));
    open(STUDY);
    WorkbenchDriver.navigate("other.yaml");
    WorkbenchDriver.awaitVisibleText("There is no column 'misspelt'");
    WorkbenchDriver.closeDialogsAndEditors();
    Files.writeString(folder.resolve("other.yaml"), STUDY.replace("sick +", "mistyped +"));
    WorkbenchDriver.navigate("other.yaml");
    WorkbenchDriver.awaitVisibleText("There is no column 'mistyped'");
  }
}
