/**
 * The records on wpcs's topics and their wire formats; {@link io.wpcs.schemas.Codecs} is the way in.
 * Uses Avro and Jackson, and no Kafka client.
 */
@NullMarked
package io.wpcs.schemas;

import org.jspecify.annotations.NullMarked;
