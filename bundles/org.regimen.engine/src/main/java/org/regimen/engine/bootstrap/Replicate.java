package org.regimen.engine.bootstrap;

import java.util.List;
import org.regimen.api.Finding;
import org.regimen.engine.checkpoint.CheckpointBuffer;

/**
 * One bootstrap replicate.
 *
 * @param values in the layout's order; none if it failed
 * @param failure why it failed; empty if it did not
 * @param crashed whether the estimator's code threw, which may have a temporary cause such as a
 *     full disk
 */
public record Replicate(double[] values, List<Finding> findings, String failure, boolean crashed) {

  public static Replicate failed(String reason, boolean crashed) {
    return new Replicate(new double[0], List.of(), reason, crashed);
  }

  public boolean succeeded() {
    return failure.isEmpty();
  }

  public CheckpointBuffer pack() {
    CheckpointBuffer buffer = new CheckpointBuffer();
    return buffer
        .putNumbers(values)
        .putList(
            findings,
            finding ->
                buffer
                    .putText(finding.severity().name())
                    .putText(finding.where())
                    .putText(finding.what())
                    .putText(finding.remedy()))
        .putText(failure)
        .putInteger(crashed ? 1 : 0);
  }

  public static Replicate unpack(CheckpointBuffer buffer) {
    return new Replicate(
        buffer.numbers(),
        buffer.list(
            () ->
                new Finding(
                    Finding.Severity.valueOf(buffer.text()),
                    buffer.text(),
                    buffer.text(),
                    buffer.text())),
        buffer.text(),
        buffer.integer() == 1);
  }
}
