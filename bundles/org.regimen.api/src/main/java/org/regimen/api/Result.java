package org.regimen.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;

/**
 * The estimates, curves, tables and findings that an estimator computed from one sample. It is
 * plain data, which any renderer can show.
 */
public final class Result {
  private final List<Estimate> estimates;
  private final List<Curve> curves;
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final List<Plot> plots;
  private final List<Finding> findings;

  private Result(Builder builder) {
    estimates = List.copyOf(builder.estimates);
    curves = List.copyOf(builder.curves);
    builder.tables.forEach((name, table) -> tables.put(name, table.build()));
    plots = List.copyOf(builder.plots);
    findings = builder.findings.list();
  }

  /** The numbers that have no time. */
  public List<Estimate> estimates() {
    return estimates;
  }

  /** The quantities over time. */
  public List<Curve> curves() {
    return curves;
  }

  /** The estimator's own tables, by name. */
  public Map<String, Table> tables() {
    return Collections.unmodifiableMap(tables);
  }

  /** The figures to draw of those tables. */
  public List<Plot> plots() {
    return plots;
  }

  /** The findings that arose during estimation. */
  public List<Finding> findings() {
    return findings;
  }

  /** Collects the parts of a result. One thread at a time may use it. */
  public static final class Builder {
    private static final Pattern TABLE_NAME = Pattern.compile("[a-z][a-z0-9-]*");

    /**
     * The names refused since the first version of the API. The list must not grow, or a working
     * plug-in would fail: the result writer puts a prefix on a table whose name Regimen took later.
     */
    private static final Set<String> RESERVED =
        Set.of(
            "estimates",
            "curves",
            "findings",
            "replicates",
            "protocol",
            "stages",
            "baseline",
            "risk-sets",
            "comparisons",
            "e-values",
            "plots");

    private final List<Estimate> estimates = new ArrayList<>();
    private final List<Curve> curves = new ArrayList<>();
    private final Set<Plot> plots = new LinkedHashSet<>();
    private final Set<Key> keys = new HashSet<>();
    private final Map<String, TableBuilder> tables = new LinkedHashMap<>();
    private final Findings findings = new Findings();

    /** An empty result. */
    public Builder() {}

    /** Adds an estimate, whose key must differ from those of all estimates and curves so far. */
    public void add(Estimate estimate) {
      claim(estimate.key());
      estimates.add(estimate);
    }

    /** Adds a curve, whose key must differ from those of all estimates and curves so far. */
    public void add(Curve curve) {
      claim(curve.key());
      curves.add(curve);
    }

    /** Asks for a figure of a table; asking again adds nothing. */
    public void add(Plot plot) {
      plots.add(plot);
    }

    /** Adds a curve of risk, and its restricted mean. */
    public void addRisk(Curve risk) {
      add(risk);
      add(risk.restrictedMean());
    }

    /** Adds a row of {@code coefficients.csv}. */
    public void addCoefficient(String model, String term, double estimate, double se) {
      table("coefficients")
          .row()
          .put("model", model)
          .put("term", term)
          .put("estimate", estimate)
          .put("se", se);
    }

    /**
     * The builder of a named table, created on first use. The table is written as name.csv,
     * together with other analyses' tables of the same name and with a first column that names the
     * analysis.
     *
     * @param name lower-case letters, digits and hyphens, starting with a letter; not the name of
     *     one of the engine's own tables
     */
    public TableBuilder table(String name) {
      if (!TABLE_NAME.matcher(name).matches() || RESERVED.contains(name)) {
        throw new IllegalArgumentException("A table cannot be named " + name);
      }
      return tables.computeIfAbsent(name, unused -> new TableBuilder());
    }

    /**
     * The collector of this result's findings. The engine counts how many bootstrap replicates give
     * each equal finding.
     */
    public Findings findings() {
      return findings;
    }

    /** The result. */
    public Result build() {
      return new Result(this);
    }

    private void claim(Key key) {
      if (!keys.add(key)) {
        throw new IllegalArgumentException("The result already has " + key);
      }
    }
  }
}
