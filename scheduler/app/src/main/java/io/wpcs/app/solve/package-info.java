/**
 * The solve command: rounds or feedback from JSON or CSV files, decided with no Kafka.
 * It may use the optimizer, the pipeline's stages that do no I/O, and the command, files, profile and settings packages.
 */
@NullMarked
package io.wpcs.app.solve;

import org.jspecify.annotations.NullMarked;
