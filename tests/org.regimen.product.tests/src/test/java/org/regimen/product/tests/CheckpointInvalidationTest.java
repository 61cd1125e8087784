package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests that checkpoints are not reused once any code behind them changes, even a plug-in's
 * library.
 */
class CheckpointInvalidationTest {
  @TempDir private Path folder;

  private String run() throws Exception {
    BuiltProduct.Exit exit =
        BuiltProduct.run(folder, "", "run", "s.yaml", "--only=noise", "--shard=1/1");
    assertThat(exit.status()).as(exit.output()).isZero();
    return exit.output();
  }

  @Test
  void aRebuiltLibraryOfTheSameVersionEndsReuseAndAnUnrelatedPluginDoesNot() throws Exception {
    NoisePlugin plugin = new NoisePlugin(folder, "return 1;");
    assertThat(run()).doesNotContain("reusing");
    new PluginJarBuilder("unrelated").write(plugin.installed(), folder);
    assertThat(run()).contains("reusing 20 of 20");
    plugin.rebuildLibrary("return 2;");
    assertThat(run()).doesNotContain("reusing");
  }
}
