package org.regimen.api;

import java.util.BitSet;
import org.regimen.formula.Panel;

/**
 * A group of the data file's subjects, as they were before {@code eligible}, {@code drop_missing}
 * and {@code cut_at} were applied. Sampling fractions refer to the file's subjects, and not to
 * those who remain after exclusions. The bit sets are indexed by the panel's subject numbers, and
 * must not be changed.
 *
 * @param panel at least the first row of each subject; values may be missing
 * @param cases the subjects who have the outcome no later than {@code cut_at}
 * @param laterCases the subjects who have the outcome after {@code cut_at}
 * @since 0.2
 */
public record FileSubjects(Panel panel, BitSet cases, BitSet laterCases) {}
