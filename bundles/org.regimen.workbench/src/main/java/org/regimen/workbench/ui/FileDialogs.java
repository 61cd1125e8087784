package org.regimen.workbench.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;

/** The system's file dialogs. */
public final class FileDialogs {
  private FileDialogs() {}

  /** A kind of file, by the endings of its names. */
  public record Filter(String name, List<String> endings) {
    private String pattern() {
      return endings.stream()
          .flatMap(ending -> Stream.of(ending, ending.toUpperCase(Locale.ROOT)))
          .distinct()
          .map(ending -> "*" + ending)
          .collect(Collectors.joining(";"));
    }
  }

  /** Asks for a file that exists. */
  public static Optional<Path> chooseToOpen(String title, Filter... filters) {
    FileDialog dialog =
        dialog(
            SWT.OPEN,
            title,
            Stream.concat(Stream.of(filters), Stream.of(new Filter("All files", List.of(""))))
                .toList());
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  /**
   * Asks where to save, and confirms before replacing a file. A name without any of the filters'
   * extensions gets that of the selected filter.
   */
  public static Optional<Path> chooseToSave(String title, Path suggestion, Filter... filters) {
    FileDialog dialog = dialog(SWT.SAVE, title, List.of(filters));
    dialog.setFilterPath(String.valueOf(suggestion.getParent()));
    dialog.setFileName(String.valueOf(suggestion.getFileName()));
    Predicate<String> known =
        name ->
            Stream.of(filters)
                .flatMap(filter -> filter.endings().stream())
                .anyMatch(name.toLowerCase(Locale.ROOT)::endsWith);
    return Optional.ofNullable(dialog.open())
        .map(
            name ->
                Path.of(
                    known.test(name)
                        ? name
                        : name + filters[Math.max(0, dialog.getFilterIndex())].endings().get(0)))
        .filter(
            file ->
                !Files.exists(file) || ErrorDialogs.confirm(file + " exists already.", "Replace"));
  }

  private static FileDialog dialog(int style, String title, List<Filter> filters) {
    FileDialog dialog = new FileDialog(Widgets.shell(), style);
    dialog.setText(title);
    dialog.setFilterNames(filters.stream().map(Filter::name).toArray(String[]::new));
    dialog.setFilterExtensions(filters.stream().map(Filter::pattern).toArray(String[]::new));
    return dialog;
  }
}
