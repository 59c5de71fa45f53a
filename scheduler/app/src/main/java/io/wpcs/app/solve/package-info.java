/**
 * The solve command: rounds from JSON or CSV files, decided with no Kafka.
 * It may use the optimizer, the pipeline's reports, and the command, files and settings packages.
 */
@NullMarked
package io.wpcs.app.solve;

import org.jspecify.annotations.NullMarked;
