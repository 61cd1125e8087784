package org.regimen.workbench.tests;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class NavigatorTest extends WindowCase {
  @Test
  void aStudyThatIsNotOpenIsListedAndOpensAsItsFileNowIs() throws IOException {
    Files.writeString(folder.resolve("other.yaml"), STUDY.replace("sick +", "misspelt +"));
    open(STUDY);
    User.navigate("other.yaml");
    User.sees("There is no column 'misspelt'");
    User.clearDesk();
    Files.writeString(folder.resolve("other.yaml"), STUDY.replace("sick +", "mistyped +"));
    User.navigate("other.yaml");
    User.sees("There is no column 'mistyped'");
  }
}
