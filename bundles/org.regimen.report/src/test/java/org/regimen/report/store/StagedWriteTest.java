package org.regimen.report.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests staged writes with concurrent writers, killed writers and file systems that lack locks. */
class StagedWriteTest {
  private static final List<String> NAMES = List.of("a.txt", "figures/b.txt", "c.txt");

  @TempDir private Path folder;

  private void write(String text) {
    try (StagedWrite staging = new StagedWrite(folder)) {
      Path aside = staging.begin();
      Files.createDirectory(aside.resolve("figures"));
      for (String name : NAMES) {
        Files.writeString(aside.resolve(name), text);
      }
      staging.commit(List.of(), NAMES);
      for (String name : NAMES) {
        assertThat(folder.resolve(name)).hasContent(text);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void writersInOneProcessTakeTurns() {
    IntStream.range(0, 20)
        .mapToObj(k -> CompletableFuture.runAsync(() -> write("" + k), r -> new Thread(r).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(folder).isDirectoryNotContaining("glob:**/.regimen-*");
  }

  @Test
  void whatAKilledWriterLeftIsClearedAndNothingElse() throws IOException {
    Path left = Files.createDirectories(folder.resolve(".regimen-123/figures"));
    Path mine = Files.createDirectory(folder.resolve(".regimen-notes"));
    write("new");
    assertThat(left.getParent()).doesNotExist();
    assertThat(mine).exists();
  }

  @Test
  void nothingIsMovedInAfterTheClose() throws IOException {
    write("old");
    StagedWrite staging = new StagedWrite(folder);
    Files.writeString(staging.begin().resolve("a.txt"), "new");
    staging.close();
    assertThatThrownBy(() -> staging.commit(List.of("c.txt"), List.of("a.txt")))
        .isInstanceOf(CancellationException.class);
    assertThat(List.of("a.txt", "c.txt"))
        .allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("old"));
  }

  @Test
  void aWriterThatAwaitsTheLockCanBeClosed() throws Exception {
    CountDownLatch waiting = new CountDownLatch(1);
    StagedWrite staging =
        new StagedWrite(
            folder,
            channel -> {
              waiting.countDown();
              return false;
            });
    FutureTask<Path> begun = new FutureTask<>(staging::begin);
    new Thread(begun).start();
    waiting.await();
    staging.close();
    assertThatThrownBy(begun::get).hasCauseInstanceOf(CancellationException.class);
    write("next");
  }

  @Test
  void withoutFileLocksResultsAreWrittenAndAnotherWritersAreLeftAlone() throws IOException {
    Path live = Files.createDirectory(folder.resolve(".regimen-123"));
    Path killed = Files.createDirectory(folder.resolve(".regimen-456"));
    Path turn = Files.createDirectory(folder.resolve(".regimen.moving"));
    for (Path old : List.of(killed, turn)) {
      Files.setLastModifiedTime(old, FileTime.fromMillis(1_000_000));
    }
    try (StagedWrite staging =
        new StagedWrite(
            folder,
            channel -> {
              throw new IOException("No locks available");
            })) {
      Files.writeString(staging.begin().resolve("a.txt"), "new");
      staging.commit(List.of(), List.of("a.txt"));
    }
    assertThat(folder.resolve("a.txt")).hasContent("new");
    assertThat(live).exists();
    assertThat(List.of(killed, turn)).noneMatch(Files::exists);
  }
}
