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
import org.regimen.authoring.draft.Profile;
import org.regimen.authoring.draft.Role;
import org.regimen.authoring.draft.Roles;
import org.regimen.authoring.draft.Survey;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Ui;

/**
 * The wizard's second page, where the user corrects the guessed roles and chooses the covariates.
 */
final class RolesPage extends WizardPage {
  private static final String NONE = "(none)";
  private static final Map<Role, String> HELP =
      Map.of(
          Role.ID, "Tells whose row it is.",
          Role.TIME, "0, 1, 2 and so on. Or give start and end.",
          Role.START, "When the row's interval begins.",
          Role.STOP, "When it ends; alone, the length of follow-up.",
          Role.TREATMENT, "What the strategies would change.",
          Role.OUTCOME, "1 in the row that ends with the event.",
          Role.CENSORING, "Optional: 1 in a row that ends in dropout.",
          Role.COMPETING, "Optional: an event that prevents the outcome.",
          Role.PLANNED_END, "Optional: the end of study, known at entry.");

  private final Supplier<Optional<FilePage.Preview>> file;
  private final Map<Role, Combo> combos = new EnumMap<>(Role.class);
  private final Map<String, Boolean> ticked = new HashMap<>();
  private Optional<FilePage.Preview> shown = Optional.empty();
  private Optional<Survey> survey = Optional.empty();
  private @Nullable Table covariates;
  private @Nullable Background surveyor;

  RolesPage(Supplier<Optional<FilePage.Preview>> file) {
    super("roles", "Say what each column is", null);
    this.file = file;
    setDescription("These are guesses from the names and the values. Check each one.");
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = Ui.grid(new Composite(parent, SWT.NONE), 2, 10);
    setControl(page);
    surveyor = Background.of(page, "Looking at the columns");
    Composite left = Ui.grid(new Composite(page, SWT.NONE), 3, 0);
    left.setLayoutData(new GridData(SWT.BEGINNING, SWT.TOP, false, false));
    for (Role role : Role.values()) {
      Ui.label(left, role.label());
      Combo combo = Ui.named(Ui.sized(Ui.combo(left, SWT.READ_ONLY, List.of()), 150), role.key());
      combo.addListener(SWT.Selection, event -> chosen(role));
      combos.put(role, combo);
      Ui.sized(Ui.aside(left, requireNonNull(HELP.get(role))), 310);
    }
    Composite right = Ui.fill(Ui.box(page, 1, 0));
    Ui.heading(right, "Adjust for", 0);
    Ui.aside(right, "Tick the confounders, each measured before the row's treatment.");
    Table table = Ui.named(new Table(right, SWT.CHECK | SWT.BORDER), "covariates");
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
      Survey guess = shown.orElseThrow().guess();
      Roles roles = guess.roles();
      ticked.clear();
      combos.forEach(
          (role, combo) -> {
            Stream<String> conditions =
                guess.columns().stream()
                    .filter(unused -> role.isExpression() && role != Role.PLANNED_END)
                    .flatMap(column -> column.conditions().stream());
            combo.setItems(
                Stream.of(Stream.of(NONE), guess.columns().stream().map(Profile::name), conditions)
                    .flatMap(names -> names)
                    .toArray(String[]::new));
            combo.select(Math.max(0, combo.indexOf(roles.of(role))));
          });
      offer(guess);
    }
    super.setVisible(visible);
  }

  @Override
  public boolean isPageComplete() {
    return shown.equals(file.get()) && survey.isPresent() && objection().isEmpty();
  }

  /** The roles as they are chosen. */
  Roles roles() {
    Map<Role, String> columns = new EnumMap<>(Role.class);
    combos.forEach(
        (role, combo) -> columns.put(role, combo.getSelectionIndex() > 0 ? combo.getText() : ""));
    return new Roles(
        columns,
        Stream.of(requireNonNull(covariates).getItems())
            .filter(TableItem::getChecked)
            .map(item -> String.valueOf(item.getData()))
            .toList());
  }

  Profile treatment() {
    return survey.orElseThrow().column(roles().of(Role.TREATMENT));
  }

  /**
   * Profiles the columns again after a role is chosen. A time column and start or stop columns
   * exclude each other, so choosing one kind clears the other.
   */
  private void chosen(Role role) {
    List<Role> rivals =
        role == Role.TIME
            ? List.of(Role.START, Role.STOP)
            : role == Role.START || role == Role.STOP ? List.of(Role.TIME) : List.of();
    if (roles().has(role)) {
      rivals.forEach(rival -> requireNonNull(combos.get(rival)).select(0));
    }
    Map<Role, String> columns = roles().columns();
    FilePage.Preview data = shown.orElseThrow();
    survey = Optional.empty();
    getContainer().updateButtons();
    requireNonNull(surveyor)
        .run(() -> new Survey(data.table(), columns), this::offer, Faults::show);
  }

  private void offer(Survey found) {
    survey = Optional.of(found);
    List<String> guessed = found.roles().covariates();
    Table table = requireNonNull(covariates);
    table.removeAll();
    for (Profile column : found.others()) {
      TableItem item = new TableItem(table, SWT.NONE);
      String objection = found.objection(column);
      item.setText(
          column.name() + "  (" + (objection.isEmpty() ? column.description() : objection) + ")");
      item.setData(column.name());
      item.setChecked(ticked.getOrDefault(column.name(), guessed.contains(column.name())));
    }
    setErrorMessage(objection().orElse(null));
    getContainer().updateButtons();
  }

  private Optional<String> objection() {
    Roles roles = roles();
    if (!roles.missing().isEmpty()) {
      return Optional.of(
          "Choose a column for: "
              + roles.missing().stream()
                  .map(role -> role == Role.STOP ? "Period, or End of row" : role.label())
                  .collect(Collectors.joining("; "))
              + ".");
    }
    return Optional.of("One column has two roles. Give each its own.")
        .filter(unused -> Set.copyOf(roles.columns().values()).size() < roles.columns().size());
  }
}
