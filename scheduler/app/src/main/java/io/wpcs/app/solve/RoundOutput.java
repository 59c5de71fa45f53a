package io.wpcs.app.solve;

/** Prints solved rounds in one format. */
sealed interface RoundOutput extends AutoCloseable permits TableOutput, JsonOutput, CsvOutput {
    void print(SolvedRound solved);

    /** Prints whatever it has held back. */
    @Override
    default void close() {}
}
