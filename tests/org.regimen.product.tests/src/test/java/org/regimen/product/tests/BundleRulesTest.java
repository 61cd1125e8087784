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
  private static final Map<String, List<String>> MAY_USE =
      Map.of(
          "stats",
          List.of(),
          "data",
          List.of(),
          "formula",
          CORE.subList(0, 2),
          "api",
          CORE.subList(0, 3),
          "weights",
          PUBLIC,
          "engine",
          CORE,
          "report",
          with(CORE, "engine"),
          "simulation",
          with(CORE, "engine"),
          "batch",
          with(CORE, "engine", "report", "simulation"));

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
    try (Stream<Path> jars = Files.list(Product.HOME.resolve("plugins"))) {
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
            .map(name -> name.replace(PREFIX, ""));
    assertThat(used.filter(name -> !name.startsWith(bundle.name())).toList()).isSubsetOf(allowed);
    assertThat(bundle.header("Require-Bundle")).isEmpty();
    assertThat(bundle.header("DynamicImport-Package")).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void onlyTheBatchApplicationKnowsEclipse(Bundle bundle) {
    assertThat(
            bundle.imports().stream()
                .anyMatch(name -> name.startsWith("org.eclipse.") || name.startsWith("org.osgi.")))
        .isEqualTo(bundle.name().equals("batch"));
    assertThat(bundle.imports()).noneMatch(name -> name.startsWith("org.eclipse.swt"));
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void anExportIsPublicAndVersionedOrForFriends(Bundle bundle) {
    for (ManifestElement export : bundle.header("Export-Package")) {
      boolean promised = PUBLIC.contains(export.getValue().replace(PREFIX, ""));
      assertThat(export.getDirective("x-friends") == null)
          .as(export.getValue())
          .isEqualTo(promised);
      assertThat(export.getAttribute("version")).startsWith(promised ? "1." : "0.");
    }
    assertThat(bundle.header("Export-Package").isEmpty())
        .isEqualTo(bundle.isEstimator() || bundle.name().equals("batch"));
    assertThat(bundle.header("Service-Component").isEmpty())
        .isEqualTo(!bundle.isEstimator() && !bundle.name().equals("data"));
  }
}
