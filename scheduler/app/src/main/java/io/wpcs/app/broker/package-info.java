/**
 * The broker command.
 * Uses the settings, the cluster and the embedded broker.
 */
@NullMarked
package io.wpcs.app.broker;

import org.jspecify.annotations.NullMarked;
