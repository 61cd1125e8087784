package org.regimen.workbench.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.regimen.api.Finding;
import org.regimen.api.Option;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.report.page.DisplayFormat;
import org.regimen.workbench.model.StudyCheck;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ScrolledPage;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/**
 * A page of fields that edit a study's text. After each change to the text the fields show the new
 * values, and the page is rebuilt if a different set of fields is needed.
 */
public final class StudyForm {
  private final StudyModel study;
  private final KeyPath root;
  private final ScrolledPage scroller;
  private final BiConsumer<StudyForm, Composite> contents;
  private final List<Predicate<StudyText>> structureChecks = new ArrayList<>();
  private final List<BooleanSupplier> updates = new ArrayList<>();
  private final List<FieldMessage> fieldMessages = new ArrayList<>();
  private final Set<KeyPath> unfolded = new HashSet<>();
  private final Predicate<KeyPath> owns;
  private Optional<KeyPath> pendingReveal = Optional.empty();
  private boolean pending;

  /** A key's control, and the label that shows either its help or its most severe problem. */
  private record FieldMessage(KeyPath path, Control control, Label note, String help) {}

  /** Builds a form for one part of a study. It shows the problems whose keys pass {@code owns}. */
  public StudyForm(
      Composite parent,
      StudyModel study,
      KeyPath root,
      Predicate<KeyPath> owns,
      BiConsumer<StudyForm, Composite> contents) {
    this.owns = owns;
    this.study = study;
    this.root = root;
    this.contents = contents;
    scroller = new ScrolledPage(parent);
    WorkbenchModel.get().changes().add(parent, this::update);
    parent.addListener(SWT.Show, event -> Widgets.asyncExec(parent, this::update));
    build();
  }

  public StudyModel study() {
    return study;
  }

  /**
   * Evaluates a function of the study's text that decides which fields exist. The form is rebuilt
   * whenever the result changes.
   */
  public <T> T dependOn(Function<StudyText, T> fact) {
    T known = fact.apply(study.text());
    structureChecks.add(text -> fact.apply(text).equals(known));
    return known;
  }

  /**
   * Registers an update that runs once the form is built and after each change. The update returns
   * whether the layout may have changed.
   */
  public void onRefresh(BooleanSupplier update) {
    updates.add(update);
  }

  /** Registers the label that shows a key's help or problem. It is hidden if there is neither. */
  public void registerField(KeyPath path, Control control, Label note, String help) {
    fieldMessages.add(new FieldMessage(path, control, note, help));
  }

  /**
   * Whether the optional fields at a path are shown, because the study uses them or the user
   * unfolded them. Once shown, they stay shown.
   */
  public boolean isUnfolded(KeyPath path, Predicate<StudyText> inUse) {
    if (inUse.test(study.text())) {
      unfolded.add(path);
    }
    return unfolded.contains(path) || dependOn(inUse::test);
  }

  /** Shows the fields that are folded away at some paths. */
  public void unfold(List<KeyPath> paths) {
    unfolded.addAll(paths);
    structureChecks.add(text -> false);
    update();
  }

  /** Scrolls to the field of a key, or to that of its nearest ancestor that has one. */
  public void reveal(KeyPath path) {
    pendingReveal = Optional.of(path);
    Widgets.asyncExec(scroller.body(), this::update);
  }

  private void build() {
    structureChecks.clear();
    updates.clear();
    fieldMessages.clear();
    scroller.refill(
        body -> {
          if (dependOn(StudyText::isReadable)) {
            Label banner = Widgets.paragraph(body, "");
            registerField(root, body, banner, "");
            contents.accept(this, body);
          } else {
            Widgets.paragraph(
                    body,
                    "The study file has a fault that hides its keys from these forms. Mend it on the Source page, or undo the last change.")
                .setForeground(TextColour.ERROR.colour());
          }
          refresh();
        });
  }

  /** Brings every field and fault up to date. Returns whether the layout may have changed. */
  private boolean refresh() {
    boolean moved = showProblems();
    for (BooleanSupplier update : updates) {
      moved |= update.getAsBoolean();
    }
    return moved;
  }

  /** Rebuilds the form and restores the focus, since typing in a field can cause a rebuild. */
  private void rebuild() {
    Optional<KeyPath> focused =
        fieldMessages.stream()
            .filter(fieldMessage -> fieldMessage.control().isFocusControl())
            .map(FieldMessage::path)
            .findFirst();
    build();
    focused
        .flatMap(this::nearest)
        .map(FieldMessage::control)
        .ifPresent(
            control -> {
              control.setFocus();
              if (control instanceof Text text) {
                text.setSelection(text.getCharCount());
              }
            });
  }

  private void update() {
    if (pending || !scroller.body().isVisible()) {
      return;
    }
    if (!structureChecks.stream().allMatch(premise -> premise.test(study.text()))) {
      // The rebuild is deferred, because it would dispose the widget whose event is being handled.
      pending = true;
      Widgets.asyncExec(
          scroller.body(),
          () -> {
            pending = false;
            rebuild();
            update();
          });
      return;
    }
    if (refresh()) {
      scroller.reflow();
    }
    pendingReveal
        .flatMap(this::nearest)
        .ifPresent(fieldMessage -> scroller.show(fieldMessage.control()));
    pendingReveal = Optional.empty();
  }

  private boolean showProblems() {
    Map<FieldMessage, StudyCheck.Problem> gravest = new HashMap<>();
    for (StudyCheck.Problem problem : study.problems()) {
      if (problem.finding().severity() != Finding.Severity.NOTE) {
        problem.paths().stream()
            .filter(owns)
            .flatMap(path -> nearest(path).stream())
            .forEach(fieldMessage -> gravest.putIfAbsent(fieldMessage, problem));
      }
    }
    boolean moved = false;
    for (FieldMessage fieldMessage : fieldMessages) {
      StudyCheck.Problem problem = gravest.get(fieldMessage);
      moved |=
          problem == null
              ? Widgets.setMessage(fieldMessage.note(), fieldMessage.help(), TextColour.QUIET)
              : Widgets.setMessage(
                  fieldMessage.note(),
                  DisplayFormat.heading(Option.spell(problem.finding().severity()))
                      + ": "
                      + problem.message(),
                  TextColour.of(problem.finding().severity()));
      moved |=
          Widgets.setShown(fieldMessage.note(), problem != null || !fieldMessage.help().isEmpty());
    }
    return moved;
  }

  private Optional<FieldMessage> nearest(KeyPath path) {
    return fieldMessages.stream()
        .filter(fieldMessage -> path.startsWith(fieldMessage.path()))
        .max(Comparator.comparingInt(fieldMessage -> fieldMessage.path().depth()));
  }
}
