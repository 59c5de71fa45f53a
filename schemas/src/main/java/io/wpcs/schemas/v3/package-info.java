/**
 * The newest version of each record, generated from its Avro schema; {@link io.wpcs.schemas.Codecs} reads and writes
 * them. Uses Avro, and the enums of {@code io.wpcs.schemas}.
 */
package io.wpcs.schemas.v3;
