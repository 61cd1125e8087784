package org.regimen.workbench.views;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Ui;

/** The open projects: each folder's studies, with their data, analyses and past runs. */
public final class NavigatorView extends ViewPart {
  private final Map<String, Boolean> expanded = new HashMap<>();
  private List<String> shown = List.of("");
  private List<Object> asked = List.of();
  private @Nullable Tree focus;

  @Override
  public void createPartControl(Composite parent) {
    Composite body = Ui.paper(Ui.grid(new Composite(parent, SWT.NONE), 1, 0));
    Composite empty = Ui.box(body, 1, 12);
    Ui.aside(empty, "A study's data, analyses and runs are listed here once it is open.");
    Tree tree = Ui.named(Ui.fill(new Tree(body, SWT.SINGLE)), "navigator");
    focus = tree;
    tree.addListener(SWT.Expand, event -> expanded.put(branch(event.item).key(), true));
    tree.addListener(SWT.Collapse, event -> expanded.put(branch(event.item).key(), false));
    tree.addListener(SWT.DefaultSelection, event -> open(tree, event.item));
    tree.addListener(
        SWT.MouseUp,
        event -> {
          TreeItem item = tree.getItem(new Point(event.x, event.y));
          if (item != null && event.button == 1 && event.x >= item.getImageBounds(0).x) {
            open(tree, item);
          }
        });
    Background reader = Background.of(tree, "Listing the studies");
    Runnable update =
        () ->
            list(
                reader,
                folders -> {
                  fill(tree, folders);
                  if (Ui.show(empty, tree.getItemCount() == 0)) {
                    body.layout();
                  }
                });
    follow(tree, update);
  }

  private static void list(Background reader, Consumer<List<Branch>> done) {
    List<Path> folders = Desk.get().folders();
    Map<Path, StudyText> open =
        Desk.get().studies().stream().collect(Collectors.toMap(StudyModel::path, StudyModel::text));
    reader.run(
        () -> folders.stream().map(folder -> Branch.of(folder, open)).toList(), done, Faults::show);
  }

  private void follow(Tree tree, Runnable update) {
    Desk.get().files().add(tree, update);
    Desk.get()
        .changes()
        .add(
            tree,
            () -> {
              // Most changes are keystrokes, so the disk is read again only if the active study,
              // its data files or its analyses' names have changed.
              List<Object> now =
                  Panes.activeStudy()
                      .map(
                          study ->
                              List.<Object>of(
                                  study.path(),
                                  study.dataFiles(),
                                  study.text().keys(KeyPath.of("analyses"))))
                      .orElse(List.of());
              if (!now.equals(asked)) {
                asked = now;
                Panes.activeStudy()
                    .ifPresent(study -> expanded.putIfAbsent(study.path().toString(), true));
                update.run();
              }
            });
  }

  private static Branch branch(Widget item) {
    return (Branch) item.getData();
  }

  private static void open(Tree tree, Widget item) {
    Ui.later(tree, branch(item).open());
  }

  private void fill(Tree tree, List<Branch> folders) {
    List<String> keys = folders.stream().flatMap(Branch::keys).toList();
    if (!keys.equals(shown)) {
      shown = keys;
      tree.removeAll();
      folders.forEach(folder -> fill(new TreeItem(tree, SWT.NONE), folder));
    }
    Stream.of(tree.getItems()).forEach(this::expand);
  }

  private static void fill(TreeItem item, Branch branch) {
    item.setText(branch.label());
    item.setImage(branch.icon().image());
    item.setData(branch);
    branch.children().forEach(child -> fill(new TreeItem(item, SWT.NONE), child));
  }

  /**
   * Restores each item's expansion. By default folders are expanded, and so is a study that has
   * been active.
   */
  private void expand(TreeItem item) {
    item.setExpanded(expanded.getOrDefault(branch(item).key(), branch(item).icon() == Icon.FOLDER));
    if (item.getExpanded()) {
      Stream.of(item.getItems()).forEach(this::expand);
    }
  }

  @Override
  public void setFocus() {
    requireNonNull(focus).setFocus();
  }
}
