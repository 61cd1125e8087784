package org.regimen.batch.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Estimator;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Spelling;
import org.regimen.report.text.TerminalText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code regimen estimators}: lists the installed estimators, or describes the keys of one. */
@Command(
    name = "estimators",
    description = "List the installed estimators, or describe one and its keys.")
public final class EstimatorsCommand implements Callable<Integer> {
  private final Installation installation;
  private final PrintWriter out;

  @Parameters(paramLabel = "ID", arity = "0..1", description = "The estimator to describe.")
  private @Nullable String id;

  public EstimatorsCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.out = terminal.out();
  }

  @Override
  public Integer call() {
    List<Estimator> estimators = installation.engine().estimators();
    String wanted = id;
    if (wanted == null) {
      estimators.forEach(this::printHeading);
      out.println("\nFor an estimator's keys, run 'regimen estimators ID'.");
      return ExitStatus.DONE;
    }
    Estimator estimator =
        estimators.stream()
            .filter(candidate -> candidate.id().equals(wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "estimators",
                        "The estimator '" + wanted + "' is not installed.",
                        Spelling.suggest(wanted, estimators.stream().map(Estimator::id).toList())));
    printHeading(estimator);
    out.print(TerminalText.wrap(estimator.citation(), 4));
    out.println("\nKeys:");
    estimator.options().forEach(option -> describe(option, 2));
    return ExitStatus.DONE;
  }

  private void printHeading(Estimator estimator) {
    out.println(estimator.id());
    out.print(TerminalText.wrap(estimator.description(), 4));
  }

  private void describe(Option<?> option, int indent) {
    String use =
        option.isRequired()
            ? "; required"
            : option
                .defaultValue()
                .map(EstimatorsCommand::formatDefault)
                .filter(value -> !value.isEmpty())
                .map(value -> "; default " + value)
                .orElse("");
    out.print(TerminalText.wrap(option.key() + " (" + type(option) + use + ")", indent));
    out.print(TerminalText.wrap(option.help(), indent + 4));
    Option<?> inner = option;
    while (inner.kind() != Option.Kind.GROUP && !inner.parts().isEmpty()) {
      inner = inner.parts().get(0);
    }
    inner.parts().forEach(part -> describe(part, indent + 4));
  }

  /** Formats a default value as a study file would have it. An empty list or map gives "". */
  private static String formatDefault(Object value) {
    if (value instanceof List<?> list) {
      return join(list.stream().map(EstimatorsCommand::formatDefault), "[", "]");
    }
    if (value instanceof Map<?, ?> map) {
      return map.keySet().equals(Set.of(""))
          ? formatDefault(map.values().iterator().next())
          : join(
              map.entrySet().stream()
                  .map(entry -> entry.getKey() + ": " + formatDefault(entry.getValue())),
              "{",
              "}");
    }
    if (value instanceof Double number) {
      return Numbers.format(number);
    }
    if (value instanceof Model model) {
      return model.terms().toString();
    }
    return value instanceof Enum<?> choice ? Option.spell(choice) : value.toString();
  }

  private static String join(Stream<String> parts, String open, String close) {
    StringJoiner joined = new StringJoiner(", ", open, close).setEmptyValue("");
    parts.forEach(joined::add);
    return joined.toString();
  }

  private static String type(Option<?> option) {
    return switch (option.kind()) {
      case FLAG -> "true or false";
      case INTEGER -> "whole number";
      case NUMBER, TEXT, EXPRESSION, MODEL -> Option.spell(option.kind());
      case CHOICE -> String.join(" | ", option.choices().keySet());
      case TABLE -> "data file";
      case GROUP -> "the keys below";
      case LIST -> "list, each: " + type(option.parts().get(0));
      case NAMED -> "names, each: " + type(option.parts().get(0));
      case NAMED_OR_ONE -> type(option.parts().get(0)) + ", or names with one each";
    };
  }
}
