package org.regimen.engine;

import java.util.List;
import org.regimen.api.Finding;

/**
 * One bootstrap replicate.
 *
 * @param values in the layout's order; none if it failed
 * @param failure why it failed; empty if it did not
 * @param crashed whether the estimator's code threw, which may have a temporary cause such as a
 *     full disk
 */
record Replicate(double[] values, List<Finding> findings, String failure, boolean crashed) {

  static Replicate failed(String reason, boolean crashed) {
    return new Replicate(new double[0], List.of(), reason, crashed);
  }

  boolean succeeded() {
    return failure.isEmpty();
  }

  Packet pack() {
    Packet packet = new Packet();
    return packet
        .putNumbers(values)
        .putList(
            findings,
            finding ->
                packet
                    .putText(finding.severity().name())
                    .putText(finding.where())
                    .putText(finding.what())
                    .putText(finding.remedy()))
        .putText(failure)
        .putInteger(crashed ? 1 : 0);
  }

  static Replicate unpack(Packet packet) {
    return new Replicate(
        packet.numbers(),
        packet.list(
            () ->
                new Finding(
                    Finding.Severity.valueOf(packet.text()),
                    packet.text(),
                    packet.text(),
                    packet.text())),
        packet.text(),
        packet.integer() == 1);
  }
}
