package org.regimen.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.engine.checkpoint.CheckpointBuffer;
import org.regimen.engine.comparison.PairVerdict;
import org.regimen.engine.inference.EstimateRow;

/** Serialises a {@link SimulationRun} for a checkpoint, and reads it back. */
final class SimulationRunCodec {
  private SimulationRunCodec() {}

  static CheckpointBuffer pack(SimulationRun simulationRun) {
    CheckpointBuffer buffer = new CheckpointBuffer();
    return buffer
        .putInteger(simulationRun.run())
        .putList(
            simulationRun.rows().entrySet(),
            entry -> putRow(buffer.putText(entry.getKey().analysis()), entry.getValue()))
        .putList(
            simulationRun.verdicts().entrySet(),
            entry ->
                buffer
                    .putText(entry.getKey().analysis())
                    .putText(entry.getKey().other())
                    .putText(entry.getValue().name()))
        .putList(simulationRun.failed(), buffer::putText)
        .putList(
            simulationRun.problems(),
            problem ->
                buffer
                    .putText(problem.analysis())
                    .putText(problem.severity().name())
                    .putText(problem.what()))
        .putInteger(simulationRun.crashed() ? 1 : 0);
  }

  static SimulationRun unpack(CheckpointBuffer buffer) {
    int run = buffer.integer();
    Map<EvaluationTarget, EstimateRow> rows = new LinkedHashMap<>();
    for (Map.Entry<String, EstimateRow> entry :
        buffer.list(() -> Map.entry(buffer.text(), row(buffer)))) {
      EstimateRow row = entry.getValue();
      rows.put(new EvaluationTarget(entry.getKey(), row.key(), row.time()), row);
    }
    return new SimulationRun(
        run,
        rows,
        verdicts(buffer),
        Set.copyOf(buffer.list(buffer::text)),
        buffer.list(
            () ->
                new RunProblem(
                    run, buffer.text(), Finding.Severity.valueOf(buffer.text()), buffer.text())),
        buffer.integer() == 1);
  }

  private static Map<DisagreementRates.Pair, PairVerdict.Kind> verdicts(CheckpointBuffer buffer) {
    Map<DisagreementRates.Pair, PairVerdict.Kind> verdicts = new LinkedHashMap<>();
    buffer
        .list(
            () ->
                Map.entry(new DisagreementRates.Pair(buffer.text(), buffer.text()), buffer.text()))
        .forEach(entry -> verdicts.put(entry.getKey(), PairVerdict.Kind.valueOf(entry.getValue())));
    return verdicts;
  }

  private static void putRow(CheckpointBuffer buffer, EstimateRow row) {
    Key key = row.key();
    buffer
        .putText(key.estimand().name())
        .putText(key.estimand().kind().name())
        .putText(key.strategy())
        .putText(key.reference())
        .putText(key.term())
        .putNumbers(row.time(), row.estimate(), row.monteCarloError());
    for (Estimate.Interval interval : List.of(row.interval(), row.bootstrap())) {
      buffer
          .putText(interval.method())
          .putNumbers(interval.se(), interval.lower(), interval.upper());
    }
    buffer.putInteger(row.replicates());
  }

  private static EstimateRow row(CheckpointBuffer buffer) {
    Estimand estimand = new Estimand(buffer.text(), Estimand.Kind.valueOf(buffer.text()));
    Key key = new Key(estimand, buffer.text(), buffer.text(), buffer.text());
    double[] numbers = buffer.numbers();
    return new EstimateRow(
        key,
        numbers[0],
        numbers[1],
        interval(buffer),
        numbers[2],
        interval(buffer),
        buffer.integer());
  }

  private static Estimate.Interval interval(CheckpointBuffer buffer) {
    String method = buffer.text();
    double[] numbers = buffer.numbers();
    return new Estimate.Interval(method, numbers[0], numbers[1], numbers[2]);
  }
}
