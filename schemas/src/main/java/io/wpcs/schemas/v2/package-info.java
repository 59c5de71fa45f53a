/**
 * The second version of each record, generated from its Avro schema, which has profiles and charging slots. Uses Avro,
 * and the enums of {@code io.wpcs.schemas}.
 */
package io.wpcs.schemas.v2;
