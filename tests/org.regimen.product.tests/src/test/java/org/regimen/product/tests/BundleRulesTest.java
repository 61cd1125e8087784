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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.osgi.util.ManifestElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.BundleException;

/**
 * Holds the rules of docs/architecture.md against the manifests, whose imports bnd computes from
 * the code.
 */
class BundleRulesTest {
  private static final String PREFIX = "org.regimen.";
  private static final List<String> PUBLIC =
      List.of("stats", "data", "formula", "api", "api.model", "weights");

  /** A row of the table of bundles: the name, the job, and the bundles that it uses. */
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| `([a-z.*]+)` \\|[^|]+\\|([^|]*)\\|$");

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

    /** The packages of Regimen that it imports, without their common prefix. */
    List<String> ownImports() {
      return imports().stream()
          .filter(name -> name.startsWith(PREFIX))
          .map(name -> name.replace(PREFIX, ""))
          .toList();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** The bundles that the manual's table lets each bundle use directly. */
  private static Map<String, List<String>> documented() throws IOException {
    String page = Files.readString(BuiltProduct.ROOT.resolve("docs/architecture.md"));
    return ROW.matcher(page)
        .results()
        .collect(
            Collectors.toMap(
                row -> row.group(1),
                row ->
                    Pattern.compile("`([a-z]+)`")
                        .matcher(row.group(2))
                        .results()
                        .map(used -> used.group(1))
                        .toList()));
  }

  private static Stream<String> reachable(String bundle, Map<String, List<String>> uses) {
    assertThat(uses).containsKey(bundle);
    return uses.get(bundle).stream()
        .flatMap(used -> Stream.concat(Stream.of(used), reachable(used, uses)));
  }

  private static String bundleOf(String packageName) {
    return packageName.replaceFirst("\\..*", "");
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
        .contains("stats", "study", "persontime", "engine", "workbench", "estimator.gformula");
    return bundles;
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void importsFollowTheManualsTable(Bundle bundle) throws IOException {
    String row = bundle.isEstimator() ? "estimator.*" : bundleOf(bundle.name());
    List<String> allowed = Stream.concat(Stream.of(row), reachable(row, documented())).toList();
    assertThat(bundle.ownImports().stream().map(BundleRulesTest::bundleOf).toList())
        .isSubsetOf(allowed);
    if (bundle.isEstimator() || bundle.name().equals("weights")) {
      assertThat(bundle.ownImports()).isSubsetOf(PUBLIC);
    }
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
          PUBLIC.contains(export.getValue().replace(PREFIX, ""))
              || export.getValue().equals(PREFIX + "workbench.extension");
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

  @Test
  void anInternalPackageIsImportedOnlyByItsFriends() throws IOException {
    List<Bundle> all = bundles();
    for (Bundle exporter : all) {
      for (ManifestElement export : exporter.header("Export-Package")) {
        String friends = export.getDirective("x-friends");
        if (friends != null) {
          assertThat(
                  all.stream()
                      .filter(
                          other -> other != exporter && other.imports().contains(export.getValue()))
                      .map(other -> PREFIX + other.name())
                      .toList())
              .as("the importers of %s", export.getValue())
              .isSubsetOf(friends.split(","));
        }
      }
    }
  }
}
