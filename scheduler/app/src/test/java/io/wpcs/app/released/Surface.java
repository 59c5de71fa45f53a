package io.wpcs.app.released;

import io.wpcs.app.Main;
import io.wpcs.app.testing.Run;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** What outside programs can be written against, as this build has it: one line for each thing. */
public final class Surface {
    private Surface() {}

    /** Prints {@code api}, {@code options} or {@code settings}, to record a release. */
    public static void main(String[] args) throws Exception {
        SortedSet<String> lines = switch (args[0]) {
            case "api" -> api();
            case "options" -> options();
            case "settings" -> settings();
            default -> throw new IllegalArgumentException("give api, options or settings");
        };
        lines.forEach(System.out::println);
    }

    static SortedSet<String> api() throws IOException, URISyntaxException, ClassNotFoundException {
        SortedSet<String> lines = new TreeSet<>();
        for (Class<?> member : List.of(io.wpcs.optimizer.Optimizer.class, io.wpcs.schemas.Codecs.class)) {
            for (String name : classesBeside(member)) {
                Class<?> type = Class.forName(name, false, member.getClassLoader());
                if (isVisible(type) && !type.getPackageName().contains(".internal")) {
                    signaturesOf(type).forEach(line -> lines.add(line.replaceAll("\\bjava\\.lang\\.", "")));
                }
            }
        }
        return lines;
    }

    static SortedSet<String> options() {
        SortedSet<String> lines = new TreeSet<>();
        addOptions(new CommandLine(Main.class).getCommandSpec(), lines);
        return lines;
    }

    /** Each setting's name and default. */
    static SortedSet<String> settings() {
        SortedSet<String> lines = new TreeSet<>();
        Run.of("config")
                .result()
                .lines()
                .skip(1)
                .map(row -> row.split(" +"))
                .forEach(cells -> lines.add(cells[0] + " " + cells[1]));
        return lines;
    }

    private static void addOptions(CommandSpec command, SortedSet<String> lines) {
        String name = command.qualifiedName();
        lines.add(name);
        command.options().forEach(option -> {
            String value = option.arity().min() == 0 ? "" : " VALUE";
            Arrays.stream(option.names()).forEach(flag -> lines.add(name + " " + flag + value));
        });
        command.positionalParameters()
                .forEach(argument ->
                        lines.add(name + " argument " + argument.index().min()));
        command.subcommands().values().forEach(below -> addOptions(below.getCommandSpec(), lines));
    }

    private static Stream<String> signaturesOf(Class<?> type) {
        return Stream.of(
                        Stream.of(type.toGenericString()),
                        Stream.concat(
                                        Stream.<Class<?>>iterate(
                                                type.getSuperclass(), Objects::nonNull, Class::getSuperclass),
                                        Arrays.stream(type.getInterfaces()))
                                .map(above -> type.getName() + " is a " + above.getName()),
                        Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
                        Arrays.stream(type.getDeclaredFields())
                                .filter(field -> Modifier.isPublic(field.getModifiers()))
                                .map(Field::toGenericString),
                        Arrays.stream(type.getDeclaredMethods())
                                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
                                .map(Method::toGenericString))
                .flatMap(lines -> lines)
                .map(line -> line.replace("public ", "").replace("final ", ""));
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    /** The classes of a package and those below it, from a folder or a jar. */
    private static List<String> classesBeside(Class<?> member) throws IOException, URISyntaxException {
        Path source = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(source)) {
            return classesIn(source);
        }
        try (FileSystem jar = FileSystems.newFileSystem(source)) {
            return classesIn(jar.getPath("/"));
        }
    }

    private static List<String> classesIn(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString())
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
                    .toList();
        }
    }
}
