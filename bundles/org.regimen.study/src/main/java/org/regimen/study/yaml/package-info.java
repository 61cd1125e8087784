/**
 * Parses YAML into nodes that remember their line, and decodes those nodes against declared
 * options.
 */
@NullMarked
package org.regimen.study.yaml;

import org.jspecify.annotations.NullMarked;
