/**
 * What goes to the gateways, and in which order: the forms of a decision, its parts, and each gateway's queue.
 * It does no I/O, and uses the records and the rules of cluster.
 */
@NullMarked
package io.wpcs.bridge.publish;

import org.jspecify.annotations.NullMarked;
