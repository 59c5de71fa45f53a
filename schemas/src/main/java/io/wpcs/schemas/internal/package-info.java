/**
 * Quick ways through Avro bytes, for wpcs's own modules. <b>Not part of the API:</b> any release may change them.
 */
@NullMarked
package io.wpcs.schemas.internal;

import org.jspecify.annotations.NullMarked;
