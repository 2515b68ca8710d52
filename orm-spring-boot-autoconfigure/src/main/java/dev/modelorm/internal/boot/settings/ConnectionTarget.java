package dev.modelorm.internal.boot.settings;

import dev.modelorm.internal.support.Names;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Where one pool connects, and through which driver. Immutable. */
public final class ConnectionTarget {

    private static final Pattern HOST = Pattern.compile("([\\w.-]+|\\[[\\w:.%]+])(:\\d{1,5})?");
    private static final Pattern URL_PARTS = Pattern.compile("(jdbc:[\\w:]+//[^/?;]*)(?:/[^?;]*)?(.*)");

    public final ConnectionSettings settings;
    public final Engine engine;
    public final String url;

    /** Null for a URL of some wrapping driver, which JDBC finds by itself. */
    public final Engine.@Nullable Driver driver;

    /** A database name that the driver's URL cannot spell. */
    public final Optional<String> catalog;

    public ConnectionTarget(ConnectionSettings settings, Engine engine, @Nullable ClassLoader classes) {
        this.settings = settings;
        this.engine = engine;
        Optional<Setting> given = settings.get("url");
        if (given.isPresent() && !given.get().trimmed().startsWith("jdbc:")) {
            throw given.get()
                    .invalid(
                            "is no JDBC URL",
                            "Start it with jdbc:, as in " + engine.driver.scheme()
                                    + ", and give username and password as settings of their own.");
        }
        Engine.Driver wanted =
                given.isEmpty() && !isPresent(engine.driver, classes) && isPresent(engine.substitute, classes)
                        ? engine.substitute
                        : engine.driver;
        this.driver = given.isEmpty() || given.get().trimmed().startsWith(wanted.scheme()) ? wanted : null;
        if (driver != null && !isPresent(driver, classes)) {
            throw new InvalidSettingException(
                    "The database '" + settings.name + "' needs the JDBC driver " + driver.className
                            + ", which is not on the class path.",
                    "Add the dependency " + driver.artifact + ".");
        }
        this.catalog =
                settings.text("database-name").filter(name -> engine.isLike(Engine.MYSQL) && !name.matches("[\\w$-]+"));
        this.url = given.isPresent() ? withName(given.get().trimmed()) : wanted.scheme() + location();
        settings.get("charset")
                .filter(charset -> !Names.uniform(charset.trimmed()).matches("utf8(mb4)?|unicode"))
                .ifPresent(charset -> {
                    throw charset.invalid(
                            "is " + Names.quoted(charset.text()) + ", but connections always carry Unicode",
                            "Remove it, or use utf8mb4. The server converts text to and from each column's own character set.");
                });
    }

    public boolean isInMemory() {
        return url.startsWith("jdbc:h2:mem:")
                || (engine == Engine.SQLITE
                        && (url.contains(":memory:") || url.contains("mode=memory") || url.equals("jdbc:sqlite:")));
    }

    private static boolean isPresent(Engine.Driver driver, @Nullable ClassLoader classes) {
        return ClassUtils.isPresent(driver.className, classes);
    }

    private String withName(String given) {
        Optional<Setting> name = settings.get("database-name");
        Matcher parts = URL_PARTS.matcher(given);
        if (name.isPresent() && !parts.matches()) {
            throw name.get()
                    .invalid(
                            "cannot be put into the url, which has no host part",
                            "Name the database in the url alone.");
        }
        return name.isEmpty() ? given : parts.group(1) + "/" + path() + parts.group(2);
    }

    private String location() {
        Optional<Setting> file = settings.get("database-file");
        if (engine == Engine.SQLITE) {
            Setting named = file.or(() -> settings.get("database-name")).orElseThrow(() -> missing("database-file"));
            return named.trimmed().equals(":memory:")
                    ? ":memory:"
                    : "file:" + file(named).toUri().getRawPath();
        }
        if (engine == Engine.H2 && file.isPresent()) {
            return "file:"
                    + file(file.get())
                            .toString()
                            .replaceFirst("\\.mv\\.db$", "")
                            .replace(";", "\\;") + ";DB_CLOSE_ON_EXIT=FALSE";
        }
        if (file.isPresent()) {
            throw file.get()
                    .invalid(
                            "is for SQLite and H2 only",
                            "Add database-type: sqlite or h2 to the database, or use database-name.");
        }
        if (engine == Engine.H2) {
            return settings.get("server").isEmpty()
                    ? "mem:" + path() + ";DB_CLOSE_ON_EXIT=FALSE"
                    : "tcp://" + address() + "/" + path();
        }
        return "//" + address() + "/" + path();
    }

    private static Path file(Setting setting) {
        try {
            Path file = Path.of(setting.trimmed()
                            .replaceFirst("^~(?=[/\\\\])", Matcher.quoteReplacement(System.getProperty("user.home"))))
                    .toAbsolutePath()
                    .normalize();
            if (file.getParent() == null || !Files.isDirectory(file.getParent()) || Files.isDirectory(file)) {
                throw setting.invalid(
                        "is " + file + ", which is not a file in a folder that exists",
                        "Create the folder, or correct the path.");
            }
            return file;
        } catch (InvalidPathException e) {
            throw setting.invalid("is no valid path", "Correct it.");
        }
    }

    private String address() {
        Optional<Setting> server = settings.get("server");
        String host = server.map(Setting::trimmed)
                .orElse("localhost")
                .replaceFirst("^([\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\w:.%]*)$", "[$1]");
        Matcher parts = HOST.matcher(host);
        if (!parts.matches()) {
            throw server.orElseThrow()
                    .invalid("is no host name", "Give the host alone, or use url for a whole JDBC URL.");
        }
        return settings.get("port")
                .filter(port -> parts.group(2) == null)
                .map(port -> host + ":" + port.number(1, 65_535))
                .orElse(host);
    }

    private String path() {
        String name = settings.text("database-name").orElseThrow(() -> missing("database-name"));
        if (engine == Engine.H2) {
            return name.replace(";", "\\;");
        }
        return catalog.isPresent()
                ? ""
                : URLEncoder.encode(name, StandardCharsets.UTF_8).replace("%24", "$");
    }

    private InvalidSettingException missing(String key) {
        return new InvalidSettingException(
                "orm.databases." + settings.name + " has no " + key + ".", "Add " + key + ", or a url.");
    }
}
