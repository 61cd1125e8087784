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

  static CheckpointBuffer pack(SimulationRun repetition) {
    CheckpointBuffer packet = new CheckpointBuffer();
    return packet
        .putInteger(repetition.run())
        .putList(
            repetition.rows().entrySet(),
            entry -> putRow(packet.putText(entry.getKey().analysis()), entry.getValue()))
        .putList(
            repetition.verdicts().entrySet(),
            entry ->
                packet
                    .putText(entry.getKey().analysis())
                    .putText(entry.getKey().other())
                    .putText(entry.getValue().name()))
        .putList(repetition.failed(), packet::putText)
        .putList(
            repetition.problems(),
            problem ->
                packet
                    .putText(problem.analysis())
                    .putText(problem.severity().name())
                    .putText(problem.what()))
        .putInteger(repetition.crashed() ? 1 : 0);
  }

  static SimulationRun unpack(CheckpointBuffer packet) {
    int run = packet.integer();
    Map<EvaluationTarget, EstimateRow> rows = new LinkedHashMap<>();
    for (Map.Entry<String, EstimateRow> entry :
        packet.list(() -> Map.entry(packet.text(), row(packet)))) {
      EstimateRow row = entry.getValue();
      rows.put(new EvaluationTarget(entry.getKey(), row.key(), row.time()), row);
    }
    return new SimulationRun(
        run,
        rows,
        verdicts(packet),
        Set.copyOf(packet.list(packet::text)),
        packet.list(
            () ->
                new RunProblem(
                    run, packet.text(), Finding.Severity.valueOf(packet.text()), packet.text())),
        packet.integer() == 1);
  }

  private static Map<DisagreementRates.Pair, PairVerdict.Kind> verdicts(CheckpointBuffer packet) {
    Map<DisagreementRates.Pair, PairVerdict.Kind> verdicts = new LinkedHashMap<>();
    packet
        .list(
            () ->
                Map.entry(new DisagreementRates.Pair(packet.text(), packet.text()), packet.text()))
        .forEach(entry -> verdicts.put(entry.getKey(), PairVerdict.Kind.valueOf(entry.getValue())));
    return verdicts;
  }

  private static void putRow(CheckpointBuffer packet, EstimateRow row) {
    Key key = row.key();
    packet
        .putText(key.estimand().name())
        .putText(key.estimand().kind().name())
        .putText(key.strategy())
        .putText(key.reference())
        .putText(key.term())
        .putNumbers(row.time(), row.estimate(), row.monteCarloError());
    for (Estimate.Interval interval : List.of(row.interval(), row.bootstrap())) {
      packet
          .putText(interval.method())
          .putNumbers(interval.se(), interval.lower(), interval.upper());
    }
    packet.putInteger(row.replicates());
  }

  private static EstimateRow row(CheckpointBuffer packet) {
    Estimand estimand = new Estimand(packet.text(), Estimand.Kind.valueOf(packet.text()));
    Key key = new Key(estimand, packet.text(), packet.text(), packet.text());
    double[] numbers = packet.numbers();
    return new EstimateRow(
        key,
        numbers[0],
        numbers[1],
        interval(packet),
        numbers[2],
        interval(packet),
        packet.integer());
  }

  private static Estimate.Interval interval(CheckpointBuffer packet) {
    String method = packet.text();
    double[] numbers = packet.numbers();
    return new Estimate.Interval(method, numbers[0], numbers[1], numbers[2]);
  }
}
