package dev.modelorm.internal.dialect;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which of the two servers this is, and what its version can do.
 *
 * @param mariadbNumber such as 1011 for MariaDB 10.11, and 0 for MySQL
 */
record MysqlVersion(boolean isMariadb, int mariadbNumber) {

    /** MariaDB may put 5.5.5 before its version, for old MySQL clients. */
    private static final Pattern MARIADB_VERSION = Pattern.compile("^(?:5\\.5\\.5-)?(\\d{1,4})\\.(\\d{1,4})");

    static MysqlVersion of(String product, String version) {
        boolean mariadb = product.equalsIgnoreCase("MariaDB") || version.contains("MariaDB");
        Matcher number = MARIADB_VERSION.matcher(version);
        return new MysqlVersion(
                mariadb,
                mariadb && number.find()
                        ? Integer.parseInt(number.group(1)) * 100 + Integer.parseInt(number.group(2))
                        : 0);
    }

    boolean hasReturning() {
        return mariadbNumber >= 1005;
    }

    boolean hasJsonNormalize() {
        return mariadbNumber >= 1007;
    }

    boolean hasTimestampsPast2038() {
        return mariadbNumber >= 1105;
    }
}
