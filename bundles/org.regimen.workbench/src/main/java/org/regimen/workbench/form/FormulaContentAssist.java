package org.regimen.workbench.form;

import java.util.List;
import java.util.function.Function;
import org.eclipse.jface.bindings.keys.KeyStroke;
import org.eclipse.jface.fieldassist.ContentProposal;
import org.eclipse.jface.fieldassist.ContentProposalAdapter;
import org.eclipse.jface.fieldassist.IContentProposal;
import org.eclipse.jface.fieldassist.TextContentAdapter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Text;
import org.regimen.authoring.ExpressionNames;
import org.regimen.workbench.ui.Widgets;

/** Offers the names of columns and functions while a formula is typed. */
final class FormulaContentAssist {
  private FormulaContentAssist() {}

  /**
   * Adds content assist to a field. It opens when typed text begins some name, or on Ctrl+Space.
   */
  static void install(Text text, Function<String, List<String>> names) {
    ContentProposalAdapter adapter =
        new ContentProposalAdapter(
            text,
            new TextContentAdapter(),
            (contents, caret) -> proposals(names, ExpressionNames.prefixAtCaret(contents, caret)),
            KeyStroke.getInstance(SWT.CTRL, ' '),
            null);
    adapter.setProposalAcceptanceStyle(ContentProposalAdapter.PROPOSAL_IGNORE);
    adapter.setPopupSize(new Point(260, 160));
    adapter.addContentProposalListener(
        (IContentProposal chosen) -> {
          int caret = text.getCaretPosition();
          text.setSelection(
              caret - ExpressionNames.prefixAtCaret(text.getText(), caret).length(), caret);
          text.insert(chosen.getContent());
        });
    text.addListener(
        SWT.KeyDown,
        event -> {
          if (!Character.isISOControl(event.character)
              && (event.stateMask & (SWT.CTRL | SWT.COMMAND)) == 0) {
            Widgets.asyncExec(text, () -> updatePopup(text, adapter, names));
          }
        });
  }

  private static void updatePopup(
      Text text, ContentProposalAdapter adapter, Function<String, List<String>> names) {
    String prefix = ExpressionNames.prefixAtCaret(text.getText(), text.getCaretPosition());
    List<String> found = prefix.isEmpty() ? List.of() : names.apply(prefix);
    if (found.isEmpty() || found.equals(List.of(prefix)) || !text.isFocusControl()) {
      adapter.closeProposalPopup();
    } else {
      adapter.openProposalPopup();
    }
  }

  private static IContentProposal[] proposals(Function<String, List<String>> names, String prefix) {
    return names.apply(prefix).stream().map(ContentProposal::new).toArray(IContentProposal[]::new);
  }
}
