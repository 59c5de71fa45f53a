/**
 * Turns a gateway's message into checked reports, by a jq program in a process of its own.
 * Uses jackson-jq and the pipeline's feedback stage, and knows no broker.
 */
@NullMarked
package io.wpcs.bridge.mapping;

import org.jspecify.annotations.NullMarked;
