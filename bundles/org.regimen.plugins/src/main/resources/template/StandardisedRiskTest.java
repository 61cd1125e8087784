package org.example.estimator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.data.InputException;
import org.regimen.sdk.TestBench;
import org.regimen.sdk.TestRun;

class StandardisedRiskTest {
  private static final String STUDY =
      """
      format: 1
      data: {id: id, stop: years, treatment: drug, outcome: died}
      strategies:
        treated: {set: 1}
      analyses:
        mine: {estimator: "@id@", strata: male}
      """;
  private static final String DATA =
      """
      id,male,drug,years,died
      1,0,1,1,1
      2,0,1,3,0
      3,0,0,3,0
      4,1,1,1,0
      5,1,1,2,1
      6,1,1,3,0
      7,1,1,3,0
      8,1,0,1,1
      """;

  @TempDir private Path folder;

  /** Of the 8, 3 are women, whose treated risk is 1/2; that of the 5 men is 1/3. */
  @Test
  void weightsEachStratumByItsShare() {
    TestRun run = new TestBench(new StandardisedRisk(), folder).run(STUDY, DATA);
    assertEquals(3.0 / 8 / 2 + 5.0 / 8 / 3, run.risk("treated", 3), 1e-12);
  }

  @Test
  void refusesAStratumWithNobodyTreated() {
    TestBench bench = new TestBench(new StandardisedRisk(), folder);
    InputException fault =
        assertThrows(InputException.class, () -> bench.run(STUDY, DATA + "9,2,0,3,0\n"));
    assertEquals("In one stratum nobody follows 'treated'.", fault.what());
  }

  @Test
  void conforms() {
    assertEquals(List.of(), new TestBench(new StandardisedRisk(), folder).verify());
  }
}
