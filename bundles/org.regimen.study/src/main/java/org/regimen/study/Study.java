package org.regimen.study;

import java.util.List;
import java.util.Optional;
import org.regimen.api.Options;
import org.regimen.formula.Expression;

/**
 * The parts of a study file that could be read. It is complete if no error was found.
 *
 * @param expressions the expressions whose names must be columns
 * @param variables the names in {@code each}, which must not be columns
 * @param groupNames the names of term groups
 * @param possibleLevels the values of strategies that may be levels of text, such as high-dose
 */
public record Study(
    String title,
    Optional<Options> data,
    List<AnalysisSpec> analyses,
    List<Expression> expressions,
    List<Expression> variables,
    List<Expression> groupNames,
    List<Expression> possibleLevels) {}
