package org.regimen.engine.inference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.MonteCarloError;
import org.regimen.api.Result;
import org.regimen.api.Strategy;

/**
 * Indexes an analysis's estimates and their contrasts. The point estimate fixes which there are. A
 * replicate is then stored as one flat array of the estimator's values, from which the contrasts
 * are computed.
 */
public final class EstimateIndex {
  private final Map<Key, List<IndexedEstimate>> values = new LinkedHashMap<>();
  private final List<IndexedEstimate> indexedEstimates = new ArrayList<>();
  private final List<MonteCarloError> errors = new ArrayList<>();

  public EstimateIndex(Result point, String reference, List<Double> reportTimes) {
    Map<Key, TreeSet<Double>> axes = new HashMap<>();
    for (Curve curve : point.curves()) {
      TreeSet<Double> axis = axes.computeIfAbsent(family(curve.key()), key -> new TreeSet<>());
      Arrays.stream(curve.times()).forEach(axis::add);
      axis.addAll(isTabulated(curve.key()) ? reportTimes : List.of());
    }
    for (Curve curve : point.curves()) {
      for (double time : requireNonNull(axes.get(family(curve.key())))) {
        add(
            curve.key(),
            time,
            isTabulated(curve.key()) && reportTimes.contains(time),
            curve.monteCarloAt(time));
      }
    }
    point
        .estimates()
        .forEach(estimate -> add(estimate.key(), Double.NaN, true, estimate.monteCarlo()));
    values.values().forEach(indexedEstimates::addAll);
    for (IndexedEstimate.Form form :
        List.of(IndexedEstimate.Form.DIFFERENCE, IndexedEstimate.Form.RATIO)) {
      values.keySet().stream()
          .filter(key -> key.estimand().kind() == Estimand.Kind.OUTCOME)
          .filter(
              key -> !key.strategy().equals(reference) && !key.strategy().equals(Strategy.OBSERVED))
          .forEach(key -> contrast(key, reference, form));
    }
    values.keySet().stream()
        .filter(key -> key.strategy().equals(Strategy.NATURAL))
        .forEach(key -> contrast(key, Strategy.OBSERVED, IndexedEstimate.Form.DIFFERENCE));
  }

  /** Curves that differ only in their strategy share their times. */
  private static Key family(Key key) {
    return Key.ofTerm(key.estimand(), key.term());
  }

  private static boolean isTabulated(Key key) {
    return key.estimand().kind() != Estimand.Kind.DIAGNOSTIC;
  }

  private void add(Key key, double time, boolean tabulated, MonteCarloError error) {
    IndexedEstimate indexed =
        new IndexedEstimate(
            key,
            time,
            IndexedEstimate.Form.VALUE,
            errors.size(),
            -1,
            !Double.isNaN(time),
            tabulated);
    values.computeIfAbsent(key, unused -> new ArrayList<>()).add(indexed);
    errors.add(error);
  }

  private void contrast(Key key, String reference, IndexedEstimate.Form form) {
    List<IndexedEstimate> own = requireNonNull(values.get(key));
    List<IndexedEstimate> other =
        values.getOrDefault(
            new Key(key.estimand(), reference, key.reference(), key.term()), List.of());
    if (key.reference().isEmpty() && other.size() == own.size()) {
      IntStream.range(0, own.size())
          .forEach(k -> indexedEstimates.add(own.get(k).against(other.get(k), form)));
    }
  }

  List<IndexedEstimate> indexedEstimates() {
    return indexedEstimates;
  }

  List<MonteCarloError> monteCarloErrors() {
    return errors;
  }

  /** A result's values in this layout's order, NaN for any that it lacks. */
  public double[] flatten(Result result) {
    double[] flat = new double[errors.size()];
    Arrays.fill(flat, Double.NaN);
    for (Curve curve : result.curves()) {
      values
          .getOrDefault(curve.key(), List.of())
          .forEach(indexed -> flat[indexed.first()] = curve.at(indexed.time()));
    }
    for (Estimate estimate : result.estimates()) {
      values
          .getOrDefault(estimate.key(), List.of())
          .forEach(indexed -> flat[indexed.first()] = estimate.value());
    }
    return flat;
  }
}
