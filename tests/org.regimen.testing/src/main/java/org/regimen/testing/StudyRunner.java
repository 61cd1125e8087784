package org.regimen.testing;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.sdk.SdkAccess;
import org.regimen.stats.RandomStream;
import org.regimen.study.RunRequest;

/**
 * The SDK's test bench, with what Regimen's own tests add: several estimators, and the examples.
 */
public final class StudyRunner extends SdkAccess {

  /** A bench whose studies read data.csv in the folder. */
  public StudyRunner(Path folder, Estimator... estimators) {
    super(folder, List.of(estimators));
  }

  /** A file of the project's examples, for a test that runs in a module's folder. */
  public static Path example(String path) {
    return Path.of("..", "..", "examples").resolve(path);
  }

  /** Checks a study, given without its format line, on the data. */
  public StudyPlan check(String study, String data) {
    write("data.csv", data);
    return check(RunRequest.of(write("study.yaml", "format: 1\n" + study)));
  }

  /** The errors of a study, each as one line. */
  public List<String> errors(String study, String data) {
    return ResultLookup.lines(check(study, data).findings(), Finding.Severity.ERROR);
  }

  /** Runs a study, given without its format line, on the data. */
  public ResultLookup run(String study, String data) {
    return run(check(study, data));
  }

  /** Runs a study file with no bootstrap, on its own data or on these. */
  public ResultLookup run(Path study, Optional<String> data, String... only) {
    Optional<Path> file = data.map(text -> write("data.csv", text));
    return run(
        check(new RunRequest(study, file, List.of(only), OptionalInt.of(0), OptionalLong.empty())));
  }

  /** Runs a plan that has no errors. */
  public ResultLookup run(StudyPlan plan) {
    return new ResultLookup(results(plan), 0);
  }

  /**
   * The data of a bootstrap replicate, made physically: a subject drawn twice is written twice,
   * under two ids. The id must be the first column, and the ids must be 1, 2, 3 and so on.
   */
  public static String resample(String data, long seed, int replicate) {
    List<String> lines = data.lines().toList();
    Map<Integer, List<String>> subjects = new TreeMap<>();
    for (String line : lines.subList(1, lines.size())) {
      int comma = line.indexOf(',');
      subjects
          .computeIfAbsent(Integer.parseInt(line.substring(0, comma)), id -> new ArrayList<>())
          .add(line.substring(comma));
    }
    RandomStream random = new RandomStream(seed).child("resample").child(replicate);
    int[] drawn =
        IntStream.range(0, subjects.size())
            .map(k -> 1 + random.integer(subjects.size()))
            .sorted()
            .toArray();
    StringBuilder csv = new StringBuilder(lines.get(0)).append('\n');
    for (int k = 0; k < drawn.length; k++) {
      for (String rest : requireNonNull(subjects.get(drawn[k]))) {
        csv.append(k + 1).append(rest).append('\n');
      }
    }
    return csv.toString();
  }
}
