package org.regimen.plugins;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.namespace.BundleNamespace;
import org.osgi.framework.namespace.HostNamespace;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.regimen.api.Estimator;
import org.regimen.data.TableReader;
import org.regimen.data.file.Checksum;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.StudyPlan;

/**
 * Computes the fingerprint of the code that runs a plan, so that checkpoints made by other code are
 * not reused. It is taken from the bundles' contents, because a rebuilt plug-in may keep its
 * version number. Estimators that the plan does not use are left out.
 */
public final class CodeFingerprint {
  private CodeFingerprint() {}

  /**
   * Returns the fingerprint of the plan's estimators, the readers, the driver, and every bundle
   * that they depend on.
   *
   * @param driver the class that runs the plan, such as the engine
   * @param application a class of the running application, whose bundle can see the others
   */
  public static Fingerprint of(
      InstalledComponents installation, StudyPlan plan, Class<?> driver, Class<?> application)
      throws IOException {
    List<String> ids = plan.analysisSummaries().stream().map(AnalysisSummary::estimator).toList();
    List<Object> services = new ArrayList<>(installation.readers());
    installation.estimators().stream().filter(e -> ids.contains(e.id())).forEach(services::add);
    List<Class<?>> classes = new ArrayList<>(List.of(driver));
    services.forEach(service -> classes.add(service.getClass()));
    Bundle self = FrameworkUtil.getBundle(application);
    Set<Path> places =
        self == null
            ? onClassPath(classes)
            : inFramework(self.getBundleContext(), classes, services);
    Set<String> contents = new TreeSet<>();
    for (Path place : places) {
      contents.add(Fingerprint.EMPTY.with("contents", contentsOf(place.toRealPath())).digest());
    }
    return Fingerprint.EMPTY
        .with("code of Regimen or a plug-in", List.copyOf(contents))
        .with("version of Regimen", List.of(installation.version()))
        .with("version of Java", List.of(Integer.toString(Runtime.version().feature())));
  }

  /** Lists a bundle's contents with checksums. A bundle is a jar or, in an IDE, a folder. */
  private static List<String> contentsOf(Path place) throws IOException {
    if (!Files.isDirectory(place)) {
      return JarContents.of(place);
    }
    List<String> contents = new ArrayList<>();
    try (Stream<Path> files = Files.walk(place)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        contents.add(place.relativize(file) + " " + Checksum.of(file).sha256());
      }
    }
    return contents;
  }

  private static Set<Path> onClassPath(List<Class<?>> classes) throws IOException {
    Set<Path> places = new HashSet<>();
    try {
      for (Class<?> type : classes) {
        places.add(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
      }
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
    return places;
  }

  private static Set<Path> inFramework(
      BundleContext context, List<Class<?>> classes, List<Object> services) {
    Deque<Bundle> pending = new ArrayDeque<>();
    classes.forEach(type -> pending.add(FrameworkUtil.getBundle(type)));
    // A bundle may declare and configure a component whose class is another's.
    Arrays.stream(context.getBundles())
        .flatMap(bundle -> each(bundle.getRegisteredServices()))
        .filter(reference -> offersOneOf(services, reference, context))
        .forEach(reference -> pending.add(reference.getBundle()));
    Set<Bundle> used = new HashSet<>();
    while (!pending.isEmpty()) {
      Bundle bundle = pending.remove();
      if (bundle.getBundleId() != Constants.SYSTEM_BUNDLE_ID && used.add(bundle)) {
        usedBy(bundle).forEach(pending::add);
      }
    }
    return used.stream()
        .map(bundle -> requireNonNull(bundle.adapt(File.class), "a bundle has no file").toPath())
        .collect(Collectors.toSet());
  }

  private static boolean offersOneOf(
      List<Object> services, ServiceReference<?> reference, BundleContext context) {
    return reference.getProperty(Constants.OBJECTCLASS) instanceof String[] types
        && Stream.of(Estimator.class, TableReader.class)
            .anyMatch(type -> List.of(types).contains(type.getName()))
        && services.contains(context.getService(reference));
  }

  /** Returns the bundles whose packages or services this bundle uses, and its fragments. */
  private static Stream<Bundle> usedBy(Bundle bundle) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    return Stream.of(
            Stream.of(PackageNamespace.PACKAGE_NAMESPACE, BundleNamespace.BUNDLE_NAMESPACE)
                .flatMap(namespace -> wiring.getRequiredWires(namespace).stream())
                .map(wire -> wire.getProvider().getBundle()),
            wiring.getProvidedWires(HostNamespace.HOST_NAMESPACE).stream()
                .map(BundleWire::getRequirer)
                .map(fragment -> fragment.getBundle()),
            each(bundle.getServicesInUse()).map(ServiceReference::getBundle))
        .flatMap(Function.identity());
  }

  private static Stream<ServiceReference<?>> each(ServiceReference<?> @Nullable [] references) {
    return references == null ? Stream.empty() : Arrays.stream(references);
  }
}
