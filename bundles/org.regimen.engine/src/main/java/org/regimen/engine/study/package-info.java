/**
 * The study file: its keys, its YAML parser and its JSON Schema. The readers turn a study's text
 * into typed analyses and strategies, and report every fault with its line.
 */
@NullMarked
package org.regimen.engine.study;

import org.jspecify.annotations.NullMarked;
