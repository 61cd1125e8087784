package org.regimen.batch.shard;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.regimen.data.file.Checksum;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.checkpoint.Fingerprint;

/**
 * Finds which shards of a run or an evaluation are missing, unfinished or made from other inputs,
 * and whether their results have been merged.
 */
public final class ShardStatus {
  public static final int MAX_SHARDS = 10_000;

  private static final int MAX_LISTED = 20;

  private final ShardableWork work;
  private final Path folder;
  private final int count;

  /** The shards that are not finished, by what is wrong with them. */
  private final Map<String, List<Integer>> faults = new LinkedHashMap<>();

  public ShardStatus(ShardableWork work, Path folder, int count) throws IOException {
    this.work = work;
    this.folder = folder;
    this.count = count;
    Map<Integer, ShardRecord> records = ShardRecord.readAll(folder);
    Set<Integer> unfinished = shardsHolding(work.unsavedTasks());
    Fingerprint wanted = work.fingerprint();
    for (int index = 1; index <= count; index++) {
      ShardRecord record = records.get(index);
      String fault = record == null ? "missing" : mismatch(record, wanted);
      if (fault.isEmpty() && unfinished.contains(index)) {
        fault = "not finished";
      }
      if (!fault.isEmpty()) {
        faults.computeIfAbsent(fault, unused -> new ArrayList<>()).add(index);
      }
    }
  }

  private String mismatch(ShardRecord record, Fingerprint wanted) {
    List<String> differences = new ArrayList<>(wanted.differences(record.fingerprint()));
    if (record.shard().count() != count) {
      differences.add("number of shards");
    }
    return differences.isEmpty()
        ? ""
        : "not matching: there is a difference in the " + String.join(" and the ", differences);
  }

  /** Returns the indexes of the shards to which the given tasks belong. */
  public Set<Integer> shardsHolding(List<Integer> tasks) {
    return tasks.stream()
        .map(number -> Shard.indexOfTask(number, count))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The shards that must still run, in order. */
  public List<Integer> unfinished() {
    return faults.values().stream().flatMap(List::stream).sorted().toList();
  }

  /** Returns one sentence for each kind of fault, which names the shards that have it. */
  public String faults() {
    return faults.entrySet().stream()
        .map(fault -> sentenceStart(fault.getValue()) + " " + fault.getKey() + ".")
        .collect(Collectors.joining(" "));
  }

  /** The start of a sentence, such as "Shards 2, 5 of 8 are". */
  public String sentenceStart(Collection<Integer> indexes) {
    String named =
        indexes.size() > MAX_LISTED
            ? ranges(indexes)
            : indexes.stream().map(String::valueOf).collect(Collectors.joining(", "));
    return (indexes.size() == 1 ? "Shard %s of %s is" : "Shards %s of %s are")
        .formatted(named, count);
  }

  /** Formats ascending indexes in the syntax of sbatch's {@code --array}, such as 1-3,7. */
  public static String ranges(Collection<Integer> indexes) {
    Set<Integer> all = new HashSet<>(indexes);
    StringBuilder text = new StringBuilder();
    for (int index : indexes) {
      if (!all.contains(index - 1)) {
        text.append(text.isEmpty() ? "" : ",").append(index);
      } else if (!all.contains(index + 1)) {
        text.append('-').append(index);
      }
    }
    return text.toString();
  }

  /** Records that the results now in the folder were merged from this work. */
  public void markMerged() throws IOException {
    Files.writeString(mergeMarkerFile(), mergeMarkerText());
  }

  public boolean isMerged() throws IOException {
    return Files.isRegularFile(mergeMarkerFile())
        && Files.isRegularFile(work.mainResultFile())
        && Files.readString(mergeMarkerFile(), StandardCharsets.ISO_8859_1)
            .equals(mergeMarkerText());
  }

  private Path mergeMarkerFile() {
    return folder.resolve(ShardableWork.CHECKPOINTS).resolve("merged.sha256");
  }

  private String mergeMarkerText() throws IOException {
    return work.fingerprint().digest() + " " + Checksum.of(work.mainResultFile()).sha256() + "\n";
  }
}
