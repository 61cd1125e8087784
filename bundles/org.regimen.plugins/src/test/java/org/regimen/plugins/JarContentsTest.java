package org.regimen.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarContentsTest {
  @TempDir private Path folder;

  private List<String> built(long time, String version, String code) throws IOException {
    Manifest manifest = new Manifest();
    Map.of("Manifest-Version", "1.0", "Bnd-LastModified", "" + time, "Bundle-Version", version)
        .forEach(manifest.getMainAttributes()::putValue);
    Path file = Files.createTempFile(folder, "", ".jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      JarEntry entry = new JarEntry("Method.class");
      entry.setTime(time);
      jar.putNextEntry(entry);
      jar.write(code.getBytes(StandardCharsets.UTF_8));
    }
    return JarContents.of(file);
  }

  @Test
  void theCodeAndTheVersionCountAndTheTimeOfTheBuildDoesNot() throws IOException {
    long time = 1_700_000_000_000L;
    assertThat(built(time, "1.0.0.202601010000", "a + b"))
        .isEqualTo(built(time + 60_000, "1.0.0.202601010001", "a + b"))
        .isNotEqualTo(built(time, "1.0.0.202601010000", "a - b"))
        .isNotEqualTo(built(time, "1.0.1.202601010000", "a + b"));
  }
}
