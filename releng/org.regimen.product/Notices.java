import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Writes a product's THIRD-PARTY.txt: each library's licence, and the notices in its jar. */
public final class Notices {
  private static final Pattern NOTICE =
      Pattern.compile(
          "(?i)about\\.html|about_files/[^/]+|(.*/)?[^/]*(licen[cs]e|notice)[^/.]*(\\.(txt|md))?");
  private static final String RULE = "\n" + "=".repeat(100) + "\n";

  private Notices() {}

  /** Takes the folder that has libraries.txt and further notices, and the product's folder. */
  public static void main(String[] arguments) throws IOException {
    Path known = Path.of(arguments[0]);
    Path home = Path.of(arguments[1]);
    List<String> libraries = Files.readAllLines(known.resolve("libraries.txt"));
    StringBuilder out = new StringBuilder(Files.readString(known.resolve("preface.txt")));
    Map<String, List<String>> places = new LinkedHashMap<>();
    try (Stream<Path> jars = Files.list(home.resolve("plugins"))) {
      for (Path jar : jars.filter(Files::isRegularFile).sorted().toList()) {
        String name = jar.getFileName().toString();
        if (!name.startsWith("org.regimen.")) {
          out.append("%-75s %s\n".formatted(name, licence(name, libraries)));
        }
        collect(jar, places);
      }
    }
    places.forEach((text, where) -> out.append(RULE + String.join("\n", where) + RULE + text));
    Files.writeString(home.resolve("THIRD-PARTY.txt"), out);
  }

  private static String licence(String jar, List<String> libraries) {
    return libraries.stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" +", 2))
        .filter(entry -> entry.length == 2 && jar.startsWith(entry[0]))
        .map(entry -> entry[1])
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("Add the licence of " + jar + " to libraries.txt"));
  }

  /** A text that several jars have is kept once. */
  private static void collect(Path jar, Map<String, List<String>> places) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && NOTICE.matcher(entry.getName()).matches()) {
          try (InputStream in = zip.getInputStream(entry)) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
            places
                .computeIfAbsent(text.strip() + "\n", unused -> new ArrayList<>())
                .add(jar.getFileName() + ": " + entry.getName());
          }
        }
      }
    }
  }
}
