package io.wpcs.files.rounds;

import io.wpcs.planner.Round;
import io.wpcs.records.Provenance;

/**
 * One round of a file.
 *
 * @param ownSettings whether the file's rounds may each have settings of their own
 */
public record FileRound(Round round, Provenance provenance, boolean ownSettings) {}
