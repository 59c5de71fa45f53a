/**
 * The profile command, and device profiles and harvester curves in files.
 * It may use the pipeline's check of a profile, the cluster, and the command, files and settings packages.
 */
@NullMarked
package io.wpcs.app.profile;

import org.jspecify.annotations.NullMarked;
