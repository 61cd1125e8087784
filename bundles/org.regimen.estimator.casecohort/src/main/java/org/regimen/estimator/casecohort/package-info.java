/** Cox models, weighted or not, in a case-cohort design (Cole 2012). */
@NullMarked
package org.regimen.estimator.casecohort;

import org.jspecify.annotations.NullMarked;
