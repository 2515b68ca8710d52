package dev.modelorm.internal.boot.command;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.boot.settings.InvalidSettingException;
import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.support.Names;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.ApplicationArguments;
import org.springframework.util.CollectionUtils;
import org.springframework.util.StringUtils;

/** The options of one run of a command. */
record CommandOptions(ApplicationArguments arguments) {

    /** Refuses unknown options, so that a misspelt --dry-run removes no rows. Options with a dot are Spring's. */
    void refuseOthers(List<String> known) {
        Stream.concat(
                        arguments.getOptionNames().stream()
                                .filter(name ->
                                        !name.contains(".") && !known.contains(name) && !name.matches("debug|trace")),
                        arguments.getNonOptionArgs().stream())
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidSettingException(
                            Names.quoted(name) + " is no option of this command.", Names.suggestion(name, known));
                });
    }

    Setting required(String name) {
        return get(name)
                .orElseThrow(() -> new InvalidSettingException("--" + name + " is missing.", "Add it, with a value."));
    }

    Optional<Setting> get(String name) {
        return Optional.ofNullable(CollectionUtils.lastElement(arguments.getOptionValues(name)))
                .map(value -> new Setting("--" + name, value, "command line"));
    }

    boolean flag(String name) {
        return arguments.containsOption(name) && get(name).map(Setting::flag).orElse(true);
    }

    /** The values of an option that may be repeated, or have commas between them. */
    List<String> list(String name) {
        List<String> values = requireNonNullElse(arguments.getOptionValues(name), List.<String>of()).stream()
                .flatMap(value -> Stream.of(StringUtils.tokenizeToStringArray(value, ",")))
                .toList();
        if (values.isEmpty() && arguments.containsOption(name)) {
            throw new InvalidSettingException("--" + name + " has no value.", "Give it one, as in --" + name + "=a,b.");
        }
        return values;
    }

    Optional<JdbcDatabase> database(Tables tables) {
        return get("database")
                .map(setting -> setting.choice(
                        tables.databases().stream().collect(Collectors.toMap(JdbcDatabase::name, one -> one))));
    }

    /** Writes to the file that {@code --out} names, which must not exist, or else prints. */
    void deliver(String text, PrintStream out) throws IOException {
        if (!arguments.containsOption("out")) {
            out.print(text);
            return;
        }
        Path file = Path.of(required("out").trimmed()).toAbsolutePath();
        if (Files.exists(file)) {
            throw new FileAlreadyExistsException(
                    file.toString(), null, "it is never overwritten; remove it, or name another file");
        }
        Path folder = requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    }
}
