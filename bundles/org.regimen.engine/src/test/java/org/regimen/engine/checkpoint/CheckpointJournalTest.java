package org.regimen.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that checkpoints survive damage, are ignored after a change, and are pruned safely. */
class CheckpointJournalTest {
  private static final int TASKS = 3;

  @TempDir private Path folder;

  private Checkpoints version(int number) {
    return new Checkpoints(folder, Fingerprint.EMPTY.with("study", List.of("" + number)));
  }

  private CheckpointJournal journal(int version) {
    return version(version).journal(List.of("series"));
  }

  private static void fill(CheckpointJournal journal) {
    try (journal) {
      IntStream.rangeClosed(1, TASKS)
          .forEach(
              k -> journal.append(k, new CheckpointBuffer().putText("é" + k).putNumbers(k / 3.0)));
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  /** How many tasks can be read, each of which must be as it was written. */
  private int readable() {
    List<Integer> read = new ArrayList<>();
    journal(0)
        .read(
            (number, buffer) -> {
              read.add(number);
              assertThat(number).isEqualTo(read.size());
              assertThat(buffer.text()).isEqualTo("é" + number);
              assertThat(buffer.numbers()).containsExactly(number / 3.0);
            });
    return read.size();
  }

  @Test
  void aCutOrAWrongBitAnywhereCostsOnlyTheEntriesFromThereOn() throws IOException {
    fill(journal(0));
    Path file = files().get(0);
    byte[] whole = Files.readAllBytes(file);
    assertThat(readable()).isEqualTo(TASKS);
    int entry = 4 + 4 + (4 + 3) + (4 + 8) + 4;
    for (int at = 0; at < whole.length; at++) {
      int before = Math.max(0, TASKS - 1 - (whole.length - 1 - at) / entry);
      Files.write(file, Arrays.copyOf(whole, at));
      assertThat(readable()).as("cut at %d", at).isEqualTo(before);
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      Files.write(file, flipped);
      assertThat(readable()).as("flipped at %d", at).isEqualTo(before);
    }
    // A power cut can leave a file longer than what reached the disk.
    Files.write(file, Arrays.copyOf(whole, whole.length + 100));
    assertThat(readable()).isEqualTo(TASKS);
  }

  @Test
  void checkValuesMayDifferInTheirLastDigitsAlone() {
    double infinity = Double.POSITIVE_INFINITY;
    fill(journal(0).withCheckValues(new double[] {0.1, Double.NaN, infinity}));
    Function<double[], List<Integer>> lacking =
        w -> journal(0).withCheckValues(w).missingTasks(TASKS + 1);
    assertThat(lacking.apply(new double[] {0.1 + 1e-15, Double.NaN, infinity})).containsExactly(4);
    assertThat(
            Stream.of(
                new double[] {0.1000001, Double.NaN, infinity},
                new double[] {0.1, 0, infinity},
                new double[] {0.1, Double.NaN, -infinity},
                new double[] {0.1, Double.NaN, 1},
                new double[] {0.1, Double.NaN}))
        .allSatisfy(other -> assertThat(lacking.apply(other)).hasSize(TASKS + 1));
  }

  @Test
  void pruningKeepsThisVersionTheLatestTwoOthersAndTheUsersFiles() throws IOException {
    for (int version = 0; version < 5; version++) {
      List<Path> before = files();
      fill(journal(version));
      for (Path file : files()) {
        if (!before.contains(file)) {
          Files.setLastModifiedTime(file, FileTime.fromMillis(10_000L * version));
        }
      }
    }
    Path mine = Files.writeString(folder.resolve("my model.checkpoint"), "mine");
    version(0).prune();
    assertThat(IntStream.range(0, 5).filter(v -> journal(v).missingTasks(TASKS).isEmpty()))
        .containsExactly(0, 3, 4);
    assertThat(mine).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {title: 😀, bootstrap: {replicates: %d}}                    | true
          {analyses: {a: {bootstrap: {replicates: %d}}}}              | true
          {analyses: {a: {replicates: %d}}}                           | false
          {analyses: {a: {inner: {bootstrap: {replicates: %d}}}}}     | false
          {bootstrap: {replicates: &n %d}, seed: *n}                  | false
          {bootstrap: &b {replicates: %d}, analyses: {a: {inner: *b}}} | false
          """)
  void onlyTheBootstrapsOwnCountIsLeftOutOfAStudy(String study, boolean same) {
    assertThat(
            ReplicateCountStripper.removedFrom(study.formatted(5))
                .equals(ReplicateCountStripper.removedFrom(study.formatted(600))))
        .isEqualTo(same);
  }
}
