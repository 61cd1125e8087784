package org.regimen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.nebula.widgets.nattable.NatTable;
import org.eclipse.nebula.widgets.nattable.edit.command.UpdateDataCommand;
import org.eclipse.nebula.widgets.nattable.selection.command.SelectCellCommand;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;

/** Tests the data editor through the NatTable commands that the mouse and keyboard would send. */
class DataEditorTest extends WorkbenchTestBase {
  private static final String ROWS =
      "A title\r\nid;from;to;sick;treated;died;note\r\n1;0;1;0;0;0;\"a;b\"\r\n1;1;2;1;1;1;café\r\n2;0;1;1;0;0;=1+1\r\n2;1;2,50;0;1;0; x ";

  @Test
  void savingLeavesUntouchedCellsByteForByte() throws IOException {
    Path data = Files.writeString(folder.resolve("cohort.csv"), ROWS, StandardCharsets.ISO_8859_1);
    NatTable table = openData();
    select(table, 2, 0);
    WorkbenchDriver.tool("Sort down");
    WorkbenchDriver.until("the sort", () -> "2,50".equals(table.getDataValueByPosition(3, 1)));
    set(table, 3, 0, "1");
    set(table, 6, 1, "gone");
    WorkbenchDriver.menu("Edit", "Undo");
    WorkbenchDriver.tool("Add row");
    WorkbenchDriver.awaitVisibleText("5 rows");
    WorkbenchDriver.tool("Remove rows");
    WorkbenchDriver.awaitVisibleText("4 rows");
    WorkbenchDriver.menu("File", "Save");
    byte[] expected = ROWS.replace("2,50;0", "2,50;1").getBytes(StandardCharsets.ISO_8859_1);
    WorkbenchDriver.until("the saved file", () -> Arrays.equals(expected, bytes(data)));
  }

  @Test
  void filtersFindsSummarisesCopiesAndPastes() throws IOException {
    Files.writeString(folder.resolve("cohort.csv"), ROWS, StandardCharsets.ISO_8859_1);
    NatTable table = openData();
    WorkbenchDriver.choose("filter column", "to");
    WorkbenchDriver.enter("filter", "> 1");
    WorkbenchDriver.awaitVisibleText("2 of 4 rows");
    WorkbenchDriver.tool("Show all");
    WorkbenchDriver.enter("find", "=1+");
    WorkbenchDriver.find(
        Canvas.class,
        "the timeline",
        canvas -> "Subject 2: 2 rows".equals(canvas.getToolTipText()));
    WorkbenchDriver.find(
        Label.class, "the summary", label -> "= café".equals(label.getData("name")));
    call(table, "copy");
    assertEquals("'=1+1\n", WorkbenchDriver.syncCall(DataEditorTest::clipboard));
    select(table, 6, 0);
    call(table, "paste");
    WorkbenchDriver.until(
        "the pasted cell", () -> "=1+1".equals(table.getDataValueByPosition(7, 1)));
  }

  @Test
  void aProblemLeadsToItsCellAndMendingItLetsTheStudyRun() throws IOException {
    Path data = folder.resolve("cohort.csv");
    List<String> lines = new ArrayList<>(Files.readAllLines(data));
    String[] cells = lines.get(9000).split(",", -1);
    String sick = cells[4];
    cells[4] = "<1";
    lines.set(9000, String.join(",", cells));
    Files.write(data, lines);
    open(STUDY);
    WorkbenchDriver.send(
        WorkbenchDriver.find(
            Table.class,
            "a problem",
            table -> "problems".equals(table.getData("name")) && table.getItemCount() > 0),
        SWT.DefaultSelection);
    NatTable table = WorkbenchDriver.named(NatTable.class, "cells");
    WorkbenchDriver.find(
        Label.class,
        "the cell's fault",
        label -> "cell fault".equals(label.getData("name")) && label.getText().contains("<1"));
    int row =
        WorkbenchDriver.await(
            "the marked cell",
            () ->
                IntStream.range(1, table.getRowCount())
                    .boxed()
                    .filter(at -> table.getConfigLabelsByPosition(5, at).hasLabel("fault"))
                    .findFirst());
    assertEquals("9001", WorkbenchDriver.syncCall(() -> table.getDataValueByPosition(0, row)));
    set(table, 4, row - 1, sick);
    WorkbenchDriver.menu("File", "Save");
    WorkbenchDriver.navigate("study.yaml");
    WorkbenchDriver.awaitVisibleText("Ready to run");
    assertEquals(read(ROOT.resolve("examples/structural-cox/cohort.csv")), read(data));
  }

  private NatTable openData() throws IOException {
    open(STUDY);
    WorkbenchDriver.clickLink("Open the data");
    return WorkbenchDriver.named(NatTable.class, "cells");
  }

  private static void select(NatTable table, int column, int row) {
    WorkbenchDriver.asyncExec(
        () -> table.doCommand(new SelectCellCommand(table, column + 1, row + 1, false, false)));
  }

  private static void set(NatTable table, int column, int row, String value) {
    WorkbenchDriver.asyncExec(
        () -> table.doCommand(new UpdateDataCommand(table, column + 1, row + 1, value)));
  }

  /** Calls Copy or Paste as Eclipse's command does. */
  private static void call(NatTable table, String method) {
    table
        .getDisplay()
        .syncExec(() -> SafeRunner.run(() -> table.getClass().getMethod(method).invoke(table)));
  }

  private static String clipboard() {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    String text = String.valueOf(clipboard.getContents(TextTransfer.getInstance()));
    clipboard.dispose();
    return text;
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
