package org.regimen.plugins;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.regimen.api.Estimator;
import org.regimen.data.InputException;
import org.regimen.data.TableReader;
import org.regimen.engine.Engine;

/** The estimators and readers that some bundles offer. */
record BundleServices(List<Estimator> estimators, List<TableReader> readers) {
  static final String TELL_AUTHOR = "Tell the plug-in's author.";
  private static final int MAX_CAUSE_DEPTH = 10;

  /** Creates the services of the bundles that pass a test. */
  static BundleServices of(BundleContext context, Predicate<Bundle> wanted) {
    return new BundleServices(
        create(context, Estimator.class, wanted), create(context, TableReader.class, wanted));
  }

  private static <S> List<S> create(
      BundleContext context, Class<S> type, Predicate<Bundle> wanted) {
    List<S> services = new ArrayList<>();
    try {
      for (ServiceReference<S> reference : context.getServiceReferences(type, null)) {
        if (wanted.test(reference.getBundle())) {
          services.add(
              Optional.ofNullable(context.getService(reference))
                  .orElseThrow(() -> notCreated(reference)));
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("No filter was given", e);
    }
    return List.copyOf(services);
  }

  /**
   * Explains why a component was not created. Declarative Services only logs the cause, so the
   * constructor is called again here to catch it.
   */
  private static InputException notCreated(ServiceReference<?> reference) {
    String name = String.valueOf(reference.getProperty("component.name"));
    String reason = "its activation failed";
    try {
      reference.getBundle().loadClass(name).getConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      reason = rootCause(e);
    }
    return new InputException(
        "plug-in " + reference.getBundle().getSymbolicName(),
        "Its class " + name + " could not be created: " + reason + ".",
        TELL_AUTHOR);
  }

  static String rootCause(Throwable failure) {
    Throwable root = failure;
    for (int depth = 0; depth < MAX_CAUSE_DEPTH; depth++) {
      root = Objects.requireNonNullElse(root.getCause(), root);
    }
    return root.toString();
  }

  List<String> ids() {
    return estimators.stream().map(Estimator::id).sorted().toList();
  }

  List<String> extensions() {
    return readers.stream().flatMap(reader -> reader.extensions().stream()).sorted().toList();
  }

  /**
   * Calls the methods that the help, the forms and the schema use, so that a faulty plug-in fails
   * while it is loaded and not later.
   */
  void checkDeclarations() {
    for (Estimator estimator : estimators) {
      requireNonNull(estimator.id(), "id() returned null");
      requireNonNull(estimator.description(), "description() returned null");
      requireNonNull(estimator.citation(), "citation() returned null");
      estimator.assumptions().forEach(text -> requireNonNull(text, "an assumption is null"));
      new Engine(List.of(estimator), List.of()).schema();
    }
    extensions().forEach(text -> requireNonNull(text, "an extension is null"));
  }

  BundleServices plus(BundleServices more) {
    return new BundleServices(
        Stream.concat(estimators.stream(), more.estimators.stream()).toList(),
        Stream.concat(readers.stream(), more.readers.stream()).toList());
  }
}
