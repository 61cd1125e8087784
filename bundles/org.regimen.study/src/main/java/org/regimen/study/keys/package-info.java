/**
 * The keys of a study's data section: the roles of columns, the settings of a file, and the rules
 * that make person-time. It also converts dates to the study's time scale.
 */
@NullMarked
package org.regimen.study.keys;

import org.jspecify.annotations.NullMarked;
