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
import org.regimen.report.Digits;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.StudyCheck;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.Scroller;
import org.regimen.workbench.ui.Tone;
import org.regimen.workbench.ui.Ui;

/**
 * A page of fields on a study. It follows every change to the text: its fields take the new values,
 * and it is built again if the parts that it was built for have come or gone.
 */
public final class Form {
  private final StudyModel study;
  private final KeyPath root;
  private final Scroller scroller;
  private final BiConsumer<Form, Composite> contents;
  private final List<Predicate<StudyText>> premises = new ArrayList<>();
  private final List<BooleanSupplier> updates = new ArrayList<>();
  private final List<Spot> spots = new ArrayList<>();
  private final Set<KeyPath> unfolded = new HashSet<>();
  private final Predicate<KeyPath> owns;
  private Optional<KeyPath> wanted = Optional.empty();
  private boolean pending;

  /** Where a key's help is shown, or its fault in place of that. */
  private record Spot(KeyPath path, Control control, Label note, String help) {}

  /** A form on one part of a study, which shows the faults at the keys that it owns. */
  public Form(
      Composite parent,
      StudyModel study,
      KeyPath root,
      Predicate<KeyPath> owns,
      BiConsumer<Form, Composite> contents) {
    this.owns = owns;
    this.study = study;
    this.root = root;
    this.contents = contents;
    scroller = new Scroller(parent);
    Desk.get().changes().add(parent, this::update);
    parent.addListener(SWT.Show, event -> Ui.later(parent, this::update));
    build();
  }

  public StudyModel study() {
    return study;
  }

  /** A fact about the text that decides which fields there are. */
  public <T> T given(Function<StudyText, T> fact) {
    T known = fact.apply(study.text());
    premises.add(text -> fact.apply(text).equals(known));
    return known;
  }

  /**
   * Does something once the form is built, and after each change. It tells whether the layout may
   * have changed.
   */
  public void follow(BooleanSupplier update) {
    updates.add(update);
  }

  /** Makes a label the place of a key's help and faults. One with neither takes no room. */
  public void spot(KeyPath path, Control control, Label note, String help) {
    spots.add(new Spot(path, control, note, help));
  }

  /** Whether the fields that are folded away at a path are shown. Once shown, they stay. */
  public boolean isUnfolded(KeyPath path, Predicate<StudyText> inUse) {
    if (inUse.test(study.text())) {
      unfolded.add(path);
    }
    return unfolded.contains(path) || given(inUse::test);
  }

  /** Shows the fields that are folded away at some paths. */
  public void unfold(List<KeyPath> paths) {
    unfolded.addAll(paths);
    premises.add(text -> false);
    update();
  }

  /** Goes to the field of a key, or the nearest one around it. */
  public void reveal(KeyPath path) {
    wanted = Optional.of(path);
    Ui.later(scroller.body(), this::update);
  }

  private void build() {
    premises.clear();
    updates.clear();
    spots.clear();
    scroller.refill(
        body -> {
          if (given(StudyText::isReadable)) {
            Label banner = Ui.paragraph(body, "");
            spot(root, body, banner, "");
            contents.accept(this, body);
          } else {
            Ui.paragraph(
                    body,
                    "The study file has a fault that hides its keys from these forms. Mend it on the Source page, or undo the last change.")
                .setForeground(Tone.ERROR.colour());
          }
          refresh();
        });
  }

  /** Brings every field and fault up to date. Returns whether the layout may have changed. */
  private boolean refresh() {
    boolean moved = mark();
    for (BooleanSupplier update : updates) {
      moved |= update.getAsBoolean();
    }
    return moved;
  }

  /** The field that had the focus gets it back, since a keystroke in it can be the cause. */
  private void rebuild() {
    Optional<KeyPath> focused =
        spots.stream().filter(spot -> spot.control().isFocusControl()).map(Spot::path).findFirst();
    build();
    focused
        .flatMap(this::nearest)
        .map(Spot::control)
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
    if (!premises.stream().allMatch(premise -> premise.test(study.text()))) {
      // Not within this event: its widget would be disposed under it.
      pending = true;
      Ui.later(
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
    wanted.flatMap(this::nearest).ifPresent(spot -> scroller.show(spot.control()));
    wanted = Optional.empty();
  }

  private boolean mark() {
    Map<Spot, StudyCheck.Problem> gravest = new HashMap<>();
    for (StudyCheck.Problem problem : study.problems()) {
      if (problem.finding().severity() != Finding.Severity.NOTE) {
        problem.paths().stream()
            .filter(owns)
            .flatMap(path -> nearest(path).stream())
            .forEach(spot -> gravest.putIfAbsent(spot, problem));
      }
    }
    boolean moved = false;
    for (Spot spot : spots) {
      StudyCheck.Problem problem = gravest.get(spot);
      moved |=
          problem == null
              ? Ui.say(spot.note(), spot.help(), Tone.QUIET)
              : Ui.say(
                  spot.note(),
                  Digits.heading(Option.spell(problem.finding().severity()))
                      + ": "
                      + problem.message(),
                  Tone.of(problem.finding().severity()));
      moved |= Ui.show(spot.note(), problem != null || !spot.help().isEmpty());
    }
    return moved;
  }

  private Optional<Spot> nearest(KeyPath path) {
    return spots.stream()
        .filter(spot -> path.startsWith(spot.path()))
        .max(Comparator.comparingInt(spot -> spot.path().depth()));
  }
}
