package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.eclipse.osgi.util.ManifestElement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.BundleException;

/**
 * Holds the rules of docs/architecture.md against the manifests, whose imports bnd computes from
 * the code.
 */
class BundleRulesTest {
  private static final String PREFIX = "org.regimen.";
  private static final List<String> CORE = List.of("stats", "data", "formula", "api");
  private static final List<String> PUBLIC =
      List.of("stats", "data", "formula", "api", "api.model", "weights");
  private static final List<String> APPLICATION =
      with(CORE, "engine", "report", "simulation", "plugins", "authoring");
  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("stats", List.of()),
          Map.entry("data", List.of()),
          Map.entry("launcher", List.of()),
          Map.entry("readers", List.of("data")),
          Map.entry("formula", CORE.subList(0, 2)),
          Map.entry("api", CORE.subList(0, 3)),
          Map.entry("weights", PUBLIC),
          Map.entry("engine", CORE),
          Map.entry("report", with(CORE, "engine")),
          Map.entry("simulation", with(CORE, "engine")),
          Map.entry("plugins", with(CORE, "engine")),
          Map.entry("authoring", with(CORE, "engine", "report")),
          Map.entry("batch", APPLICATION),
          Map.entry("workbench.collections", List.of()),
          Map.entry("workbench", APPLICATION));

  private record Bundle(String name, Attributes headers) {
    boolean isEstimator() {
      return name.startsWith("estimator.");
    }

    List<ManifestElement> header(String key) {
      try {
        ManifestElement[] elements = ManifestElement.parseHeader(key, headers.getValue(key));
        return elements == null ? List.of() : List.of(elements);
      } catch (BundleException e) {
        throw new AssertionError(e);
      }
    }

    List<String> imports() {
      return header("Import-Package").stream().map(ManifestElement::getValue).toList();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static List<String> with(List<String> some, String... more) {
    return Stream.concat(some.stream(), Stream.of(more)).toList();
  }

  static List<Bundle> bundles() throws IOException {
    List<Bundle> bundles = new ArrayList<>();
    try (Stream<Path> jars = Files.list(BuiltProduct.desktop().resolve("plugins"))) {
      for (Path path :
          jars.filter(jar -> jar.getFileName().toString().startsWith(PREFIX)).toList()) {
        try (JarFile jar = new JarFile(path.toFile())) {
          bundles.add(
              new Bundle(
                  path.getFileName().toString().replace(PREFIX, "").replaceFirst("_.*", ""),
                  jar.getManifest().getMainAttributes()));
        }
      }
    }
    assertThat(bundles)
        .extracting(Bundle::name)
        .containsAll(MAY_USE.keySet())
        .contains("estimator.gformula");
    return bundles;
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void importsPointOneWay(Bundle bundle) {
    List<String> allowed = bundle.isEstimator() ? PUBLIC : MAY_USE.get(bundle.name());
    Stream<String> used =
        bundle.imports().stream()
            .filter(name -> name.startsWith(PREFIX))
            .map(name -> name.replace(PREFIX, ""))
            // What a bundle exports to its friends counts as the bundle, except for an estimator.
            .map(name -> bundle.isEstimator() ? name : name.replaceFirst("\\..*", ""));
    assertThat(used.filter(name -> !name.startsWith(bundle.name())).toList()).isSubsetOf(allowed);
    assertThat(bundle.header("Require-Bundle"))
        .allMatch(
            required ->
                bundle.name().startsWith("workbench")
                    && required.getValue().startsWith("org.eclipse."));
    assertThat(bundle.header("DynamicImport-Package"))
        .allMatch(wanted -> wanted.getValue().startsWith("org.eclipse.collections."));
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void onlyTheApplicationsKnowEclipse(Bundle bundle) {
    Map<String, List<String>> users =
        Map.of(
            "org.osgi.", List.of("launcher", "plugins", "batch", "workbench"),
            "org.eclipse.", List.of("batch", "workbench"),
            "org.eclipse.swt", List.of("workbench"));
    users.forEach(
        (prefix, names) -> {
          if (!names.contains(bundle.name().replace(".collections", ""))) {
            assertThat(bundle.imports()).noneMatch(name -> name.startsWith(prefix));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void anExportIsPublicAndVersionedOrForFriends(Bundle bundle) {
    for (ManifestElement export : bundle.header("Export-Package")) {
      boolean promised =
          with(PUBLIC, "workbench.extension").contains(export.getValue().replace(PREFIX, ""));
      assertThat(export.getDirective("x-friends") == null)
          .as(export.getValue())
          .isEqualTo(promised);
      assertThat(export.getAttribute("version")).startsWith(promised ? "1." : "0.");
    }
    if (bundle.isEstimator()) {
      assertThat(bundle.header("Export-Package")).isEmpty();
    }
    if (!bundle.name().equals("readers")) {
      assertThat(bundle.header("Service-Component").isEmpty())
          .isEqualTo(!bundle.isEstimator() && !bundle.name().equals("data"));
    }
  }
}
