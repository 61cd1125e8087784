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
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Widgets;

/** The open projects: each folder's studies, with their data, analyses and past runs. */
public final class NavigatorView extends ViewPart {
  private final Map<String, Boolean> expanded = new HashMap<>();
  private List<String> shown = List.of("");
  private List<Object> lastActiveStudy = List.of();
  private @Nullable Tree focus;

  @Override
  public void createPartControl(Composite parent) {
    Composite body =
        Widgets.withListBackground(Widgets.grid(new Composite(parent, SWT.NONE), 1, 0));
    Composite empty = Widgets.box(body, 1, 12);
    Widgets.secondaryText(
        empty, "A study's data, analyses and runs are listed here once it is open.");
    Tree tree = Widgets.named(Widgets.fill(new Tree(body, SWT.SINGLE)), "navigator");
    focus = tree;
    tree.addListener(SWT.Expand, event -> expanded.put(nodeOf(event.item).key(), true));
    tree.addListener(SWT.Collapse, event -> expanded.put(nodeOf(event.item).key(), false));
    tree.addListener(SWT.DefaultSelection, event -> open(tree, event.item));
    tree.addListener(
        SWT.MouseUp,
        event -> {
          TreeItem item = tree.getItem(new Point(event.x, event.y));
          if (item != null && event.button == 1 && event.x >= item.getImageBounds(0).x) {
            open(tree, item);
          }
        });
    BackgroundWorker reader = BackgroundWorker.of(tree, "Listing the studies");
    Runnable update =
        () ->
            list(
                reader,
                folders -> {
                  fill(tree, folders);
                  if (Widgets.setShown(empty, tree.getItemCount() == 0)) {
                    body.layout();
                  }
                });
    updateOnChanges(tree, update);
  }

  private static void list(BackgroundWorker reader, Consumer<List<NavigatorNode>> done) {
    List<Path> folders = WorkbenchModel.get().folders();
    Map<Path, StudyText> open =
        WorkbenchModel.get().studies().stream()
            .collect(Collectors.toMap(StudyModel::path, StudyModel::text));
    reader.run(
        () -> folders.stream().map(folder -> NavigatorNode.of(folder, open)).toList(),
        done,
        ErrorDialogs::show);
  }

  private void updateOnChanges(Tree tree, Runnable update) {
    WorkbenchModel.get().fileChanges().add(tree, update);
    WorkbenchModel.get()
        .changes()
        .add(
            tree,
            () -> {
              // Most changes are keystrokes, so the disk is read again only if the active study,
              // its data files or its analyses' names have changed.
              List<Object> now =
                  PaneEditors.activeStudy()
                      .map(
                          study ->
                              List.<Object>of(
                                  study.path(),
                                  study.dataFiles(),
                                  study.text().keys(KeyPath.of("analyses"))))
                      .orElse(List.of());
              if (!now.equals(lastActiveStudy)) {
                lastActiveStudy = now;
                PaneEditors.activeStudy()
                    .ifPresent(study -> expanded.putIfAbsent(study.path().toString(), true));
                update.run();
              }
            });
  }

  private static NavigatorNode nodeOf(Widget item) {
    return (NavigatorNode) item.getData();
  }

  private static void open(Tree tree, Widget item) {
    Widgets.asyncExec(tree, nodeOf(item).open());
  }

  private void fill(Tree tree, List<NavigatorNode> folders) {
    List<String> keys = folders.stream().flatMap(NavigatorNode::keys).toList();
    if (!keys.equals(shown)) {
      shown = keys;
      tree.removeAll();
      folders.forEach(folder -> fill(new TreeItem(tree, SWT.NONE), folder));
    }
    Stream.of(tree.getItems()).forEach(this::expand);
  }

  private static void fill(TreeItem item, NavigatorNode node) {
    item.setText(node.label());
    item.setImage(node.icon().image());
    item.setData(node);
    node.children().forEach(child -> fill(new TreeItem(item, SWT.NONE), child));
  }

  /**
   * Restores each item's expansion. By default folders are expanded, and so is a study that has
   * been active.
   */
  private void expand(TreeItem item) {
    item.setExpanded(expanded.getOrDefault(nodeOf(item).key(), nodeOf(item).icon() == Icon.FOLDER));
    if (item.getExpanded()) {
      Stream.of(item.getItems()).forEach(this::expand);
    }
  }

  @Override
  public void setFocus() {
    requireNonNull(focus).setFocus();
  }
}
