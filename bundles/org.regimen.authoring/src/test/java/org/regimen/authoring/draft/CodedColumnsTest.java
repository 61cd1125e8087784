package org.regimen.authoring.draft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regimen.data.Column;
import org.regimen.data.Table;

class CodedColumnsTest {
  private static Column numbers(String name, double... values) {
    return Column.ofNumbers(name, values);
  }

  @Test
  void aFirstStudyGivesNoSlopeToCodes() {
    Map<Double, String> labels = Map.of(1.0, "White", 2.0, "Black", 3.0, "Asian");
    Table table =
        Table.of(
            List.of(
                numbers("id", 1, 1, 2, 2),
                Column.ofText("month", List.of("00", "01", "00", "01")),
                numbers("treated", 0, 1, 0, 0),
                numbers("death", 0, 1, 0, 0),
                numbers("stage", 1, 3, 2, 1).withLabels("", labels),
                Column.ofText("site", List.of("01", "01", "07", "07")),
                Column.ofText("smokes", List.of("never", "never", "#REF!", "#REF!")),
                numbers("score", 1, 2.5, 3, 4).withLabels("", labels)));
    TableProfile tableProfile = TableProfile.withGuessedRoles(table, Map.of());
    assertThat(tableProfile.roles().of(ColumnRole.TIME)).isEqualTo("month");
    List<ColumnProfile> columns =
        List.of(
            tableProfile.column("stage"),
            tableProfile.column("site"),
            tableProfile.column("score"));
    assertThat(DefaultFormulas.terms(columns)).isEqualTo("factor(stage) + factor(site) + score");
    assertThat(DefaultFormulas.kind(tableProfile.column("stage"))).isEqualTo("categorical");
    assertThat(tableProfile.exclusionReason(tableProfile.column("smokes"))).contains("error cells");
  }
}
