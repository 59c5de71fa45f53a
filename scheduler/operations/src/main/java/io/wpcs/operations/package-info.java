/**
 * What operators do to a deployment, with a package for each task. The app's commands call them.
 * Uses the cluster and the stages of the pipeline, and prints nothing.
 */
@NullMarked
package io.wpcs.operations;

import org.jspecify.annotations.NullMarked;
