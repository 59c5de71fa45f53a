package io.wpcs.records;

import io.wpcs.schemas.RejectionReason;

/** Why a record or a report is not used. */
public record Fault(RejectionReason reason, String detail) {}
