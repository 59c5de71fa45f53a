package io.wpcs.app.settings;

import io.wpcs.files.BadInputException;
import io.wpcs.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;

/** Reads the writer schemas in {@code schemaDir}. */
final class SchemaFolder {
    private SchemaFolder() {}

    static List<Schema> read(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".avsc"))
                    .sorted()
                    .map(SchemaFolder::parse)
                    .toList();
        } catch (IOException e) {
            throw new BadInputException("schemaDir " + folder + " is not a folder that can be read", e);
        }
    }

    /** Each file gets its own parser, since versions of a schema share its name. */
    private static Schema parse(Path path) {
        try (TextFile file = TextFile.open(path)) {
            return new Schema.Parser().parse(file.reader().lines().collect(Collectors.joining("\n")));
        } catch (AvroRuntimeException e) {
            throw new BadInputException(
                    path + ": not an Avro schema: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }
}
