package org.regimen.workbench.start;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.jspecify.annotations.Nullable;
import org.regimen.authoring.draft.ColumnProfile;
import org.regimen.authoring.draft.ColumnRole;
import org.regimen.authoring.draft.RoleAssignment;
import org.regimen.authoring.draft.TableProfile;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Widgets;

/**
 * The wizard's second page, where the user corrects the guessed roles and chooses the covariates.
 */
final class RolesPage extends WizardPage {
  private static final String NONE = "(none)";
  private static final Map<ColumnRole, String> HELP =
      Map.of(
          ColumnRole.ID, "Tells whose row it is.",
          ColumnRole.TIME, "0, 1, 2 and so on. Or give start and end.",
          ColumnRole.START, "When the row's interval begins.",
          ColumnRole.STOP, "When it ends; alone, the length of follow-up.",
          ColumnRole.TREATMENT, "What the strategies would change.",
          ColumnRole.OUTCOME, "1 in the row that ends with the event.",
          ColumnRole.CENSORING, "Optional: 1 in a row that ends in dropout.",
          ColumnRole.COMPETING, "Optional: an event that prevents the outcome.",
          ColumnRole.PLANNED_END, "Optional: the end of study, known at entry.");

  private final Supplier<Optional<DataFilePage.Preview>> file;
  private final Map<ColumnRole, Combo> combos = new EnumMap<>(ColumnRole.class);
  private final Map<String, Boolean> ticked = new HashMap<>();
  private Optional<DataFilePage.Preview> shown = Optional.empty();
  private Optional<TableProfile> tableProfile = Optional.empty();
  private @Nullable Table covariates;
  private @Nullable BackgroundWorker profiler;

  RolesPage(Supplier<Optional<DataFilePage.Preview>> file) {
    super("roles", "Say what each column is", null);
    this.file = file;
    setDescription("These are guesses from the names and the values. Check each one.");
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = Widgets.grid(new Composite(parent, SWT.NONE), 2, 10);
    setControl(page);
    profiler = BackgroundWorker.of(page, "Looking at the columns");
    Composite left = Widgets.grid(new Composite(page, SWT.NONE), 3, 0);
    left.setLayoutData(new GridData(SWT.BEGINNING, SWT.TOP, false, false));
    for (ColumnRole role : ColumnRole.values()) {
      Widgets.label(left, role.label());
      Combo combo =
          Widgets.named(
              Widgets.withWidth(Widgets.combo(left, SWT.READ_ONLY, List.of()), 150), role.key());
      combo.addListener(SWT.Selection, event -> onRoleChosen(role));
      combos.put(role, combo);
      Widgets.withWidth(Widgets.secondaryText(left, requireNonNull(HELP.get(role))), 310);
    }
    Composite right = Widgets.fill(Widgets.box(page, 1, 0));
    Widgets.heading(right, "Adjust for", 0);
    Widgets.secondaryText(right, "Tick the confounders, each measured before the row's treatment.");
    Table table = Widgets.named(new Table(right, SWT.CHECK | SWT.BORDER), "covariates");
    GridDataFactory.fillDefaults().grab(true, true).hint(280, 200).applyTo(table);
    table.addListener(
        SWT.Selection,
        event -> {
          if (event.detail == SWT.CHECK) {
            ticked.put(String.valueOf(event.item.getData()), ((TableItem) event.item).getChecked());
          }
        });
    covariates = table;
  }

  @Override
  public void setVisible(boolean visible) {
    if (visible && !shown.equals(file.get())) {
      shown = file.get();
      TableProfile guess = shown.orElseThrow().guess();
      RoleAssignment roles = guess.roles();
      ticked.clear();
      combos.forEach(
          (role, combo) -> {
            Stream<String> conditions =
                guess.columns().stream()
                    .filter(unused -> role.isExpression() && role != ColumnRole.PLANNED_END)
                    .flatMap(column -> column.eventConditions().stream());
            combo.setItems(
                Stream.of(
                        Stream.of(NONE),
                        guess.columns().stream().map(ColumnProfile::name),
                        conditions)
                    .flatMap(names -> names)
                    .toArray(String[]::new));
            combo.select(Math.max(0, combo.indexOf(roles.of(role))));
          });
      listCovariates(guess);
    }
    super.setVisible(visible);
  }

  @Override
  public boolean isPageComplete() {
    return shown.equals(file.get()) && tableProfile.isPresent() && validationError().isEmpty();
  }

  /** The roles as they are chosen. */
  RoleAssignment roles() {
    Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);
    combos.forEach(
        (role, combo) -> columns.put(role, combo.getSelectionIndex() > 0 ? combo.getText() : ""));
    return new RoleAssignment(
        columns,
        Stream.of(requireNonNull(covariates).getItems())
            .filter(TableItem::getChecked)
            .map(item -> String.valueOf(item.getData()))
            .toList());
  }

  ColumnProfile treatment() {
    return tableProfile.orElseThrow().column(roles().of(ColumnRole.TREATMENT));
  }

  /**
   * Profiles the columns again after a role is chosen. A time column and start or stop columns
   * exclude each other, so choosing one kind clears the other.
   */
  private void onRoleChosen(ColumnRole role) {
    List<ColumnRole> rivals =
        role == ColumnRole.TIME
            ? List.of(ColumnRole.START, ColumnRole.STOP)
            : role == ColumnRole.START || role == ColumnRole.STOP
                ? List.of(ColumnRole.TIME)
                : List.of();
    if (roles().has(role)) {
      rivals.forEach(rival -> requireNonNull(combos.get(rival)).select(0));
    }
    Map<ColumnRole, String> columns = roles().columns();
    DataFilePage.Preview data = shown.orElseThrow();
    tableProfile = Optional.empty();
    getContainer().updateButtons();
    requireNonNull(profiler)
        .run(
            () -> new TableProfile(data.table(), columns),
            this::listCovariates,
            ErrorDialogs::show);
  }

  private void listCovariates(TableProfile found) {
    tableProfile = Optional.of(found);
    List<String> guessed = found.roles().covariates();
    Table table = requireNonNull(covariates);
    table.removeAll();
    for (ColumnProfile column : found.columnsWithoutRole()) {
      TableItem item = new TableItem(table, SWT.NONE);
      String objection = found.exclusionReason(column);
      item.setText(
          column.name() + "  (" + (objection.isEmpty() ? column.description() : objection) + ")");
      item.setData(column.name());
      item.setChecked(ticked.getOrDefault(column.name(), guessed.contains(column.name())));
    }
    setErrorMessage(validationError().orElse(null));
    getContainer().updateButtons();
  }

  private Optional<String> validationError() {
    RoleAssignment roles = roles();
    if (!roles.missing().isEmpty()) {
      return Optional.of(
          "Choose a column for: "
              + roles.missing().stream()
                  .map(role -> role == ColumnRole.STOP ? "Period, or End of row" : role.label())
                  .collect(Collectors.joining("; "))
              + ".");
    }
    return Optional.of("One column has two roles. Give each its own.")
        .filter(unused -> Set.copyOf(roles.columns().values()).size() < roles.columns().size());
  }
}
