package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checkpoints belong to the code that made them, down to a library under a plug-in. */
class StaleCodeTest {
  @TempDir private Path folder;

  private String run() throws Exception {
    Product.Exit exit = Product.run(folder, "", "run", "s.yaml", "--only=noise", "--shard=1/1");
    assertThat(exit.status()).as(exit.output()).isZero();
    return exit.output();
  }

  @Test
  void aRebuiltLibraryOfTheSameVersionEndsReuseAndAnUnrelatedPluginDoesNot() throws Exception {
    NoisePlugin plugin = new NoisePlugin(folder, "return 1;");
    assertThat(run()).doesNotContain("reusing");
    new HandMadePlugin("unrelated").write(plugin.installed(), folder);
    assertThat(run()).contains("reusing 20 of 20");
    plugin.rebuildLibrary("return 2;");
    assertThat(run()).doesNotContain("reusing");
  }
}
