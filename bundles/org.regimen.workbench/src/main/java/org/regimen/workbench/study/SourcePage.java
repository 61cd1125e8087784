package org.regimen.workbench.study;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.CompositeRuler;
import org.eclipse.jface.text.source.LineNumberRulerColumn;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.regimen.api.Finding;
import org.regimen.authoring.text.StudyText;
import org.regimen.workbench.model.StudyCheck;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** The study editor's Source tab: the YAML text with syntax colouring and underlined problems. */
final class SourcePage {
  private static final String TYPING = "the source";
  private static final Pattern KEY = Pattern.compile("^[\\s-]*+([^#:]++):(?=\\s|$)");
  private static final Pattern COMMENT =
      Pattern.compile("^(?:[^\"#]|\"[^\"]*+\"|(?<=\\S)#)*+(#.*)");

  private final StudyModel study;
  private final Document document;
  private final StyledText text;
  private List<StudyCheck.Problem> marked = List.of();
  private boolean syncing;

  SourcePage(Composite parent, StudyModel study) {
    this.study = study;
    document = new Document(study.text().text());
    CompositeRuler ruler = new CompositeRuler(8);
    LineNumberRulerColumn numbers = new LineNumberRulerColumn();
    numbers.setForeground(TextColour.QUIET.colour());
    ruler.addDecorator(0, numbers);
    SourceViewer viewer = new SourceViewer(parent, ruler, SWT.V_SCROLL | SWT.H_SCROLL);
    Widgets.fill(viewer.getControl());
    viewer.setDocument(document);
    viewer.prependAutoEditStrategy(
        new DefaultIndentLineAutoEditStrategy(), IDocument.DEFAULT_CONTENT_TYPE);
    viewer.prependAutoEditStrategy(
        (unused, command) -> command.text = "\t".equals(command.text) ? "  " : command.text,
        IDocument.DEFAULT_CONTENT_TYPE);
    text = Widgets.named(viewer.getTextWidget(), "source");
    text.setFont(JFaceResources.getTextFont());
    ruler.setFont(JFaceResources.getTextFont());
    text.setLeftMargin(8);
    text.addLineStyleListener(event -> event.styles = styles(event.lineText, event.lineOffset));
    text.addListener(
        SWT.MouseMove,
        event ->
            text.setToolTipText(
                problemOn(text.getLineIndex(event.y) + 1)
                    .map(problem -> Widgets.escapeMnemonics(problem.message()))
                    .orElse(null)));
    text.addListener(SWT.MouseDown, event -> study.endTyping());
    viewer.addTextListener(
        event ->
            typed(event.getDocumentEvent() == null ? "" : Objects.toString(event.getText(), "")));
    WorkbenchModel.get().changes().add(text, this::syncWithModel);
  }

  /** Puts the caret on a line, counted from 1. */
  void reveal(int line) {
    int index = Math.max(0, Math.min(line, text.getLineCount()) - 1);
    text.setSelection(
        text.getOffsetAtLine(index), text.getOffsetAtLine(index) + text.getLine(index).length());
    text.setFocus();
  }

  /**
   * Passes an edit to the study. A space, a line break or a longer insertion ends the undo step.
   */
  private void typed(String inserted) {
    if (!syncing && !document.get().equals(study.text().text())) {
      study.type(TYPING, unused -> new StudyText(document.get()));
      if (inserted.length() > 1 || inserted.endsWith(" ") || inserted.endsWith("\n")) {
        study.endTyping();
      }
    }
  }

  private void syncWithModel() {
    String old = document.get();
    String now = study.text().text();
    if (!old.equals(now)) {
      int from = Arrays.mismatch(old.toCharArray(), now.toCharArray());
      int tail = 0;
      while (tail < Math.min(old.length(), now.length()) - from
          && old.charAt(old.length() - 1 - tail) == now.charAt(now.length() - 1 - tail)) {
        tail++;
      }
      int top = text.getTopIndex();
      syncing = true;
      document.set(now);
      syncing = false;
      text.setTopIndex(top);
      text.setSelection(
          now.length()
              - tail
              - (tail > 0 && now.startsWith("\r\n", now.length() - tail - 1) ? 1 : 0));
    }
    if (!marked.equals(study.problems())) {
      marked = study.problems();
      text.redraw();
    }
  }

  private Optional<StudyCheck.Problem> problemOn(int line) {
    return study.problems().stream()
        .filter(
            problem ->
                problem.place().line() == line
                    && problem.place().isIn(study.path())
                    && problem.finding().severity() != Finding.Severity.NOTE)
        .findFirst();
  }

  private StyleRange[] styles(String line, int offset) {
    Optional<StudyCheck.Problem> problem = problemOn(text.getLineAtOffset(offset) + 1);
    if (problem.isPresent()) {
      int indent = line.length() - line.stripLeading().length();
      StyleRange range =
          new StyleRange(
              offset + indent,
              line.length() - indent,
              TextColour.of(problem.get().finding().severity()).colour(),
              null);
      range.underline = true;
      range.underlineStyle = SWT.UNDERLINE_ERROR;
      return new StyleRange[] {range};
    }
    Optional<StyleRange> comment = range(COMMENT, line, offset, TextColour.QUIET);
    Optional<StyleRange> key = range(KEY, line, offset, TextColour.ACCENT);
    return Stream.concat(key.stream(), comment.stream()).toArray(StyleRange[]::new);
  }

  private static Optional<StyleRange> range(
      Pattern pattern, String line, int offset, TextColour tone) {
    return pattern
        .matcher(line)
        .results()
        .findFirst()
        .map(
            found ->
                new StyleRange(
                    offset + found.start(1), found.group(1).length(), tone.colour(), null));
  }
}
