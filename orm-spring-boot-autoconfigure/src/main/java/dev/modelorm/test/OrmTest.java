package dev.modelorm.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.boot.test.context.filter.annotation.TypeExcludeFilters;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.transaction.annotation.Transactional;

/**
 * Marks a JUnit test that starts only the ORM: its manager, the repositories, and the application's converters, rules,
 * global scopes and resolvers. Each test runs in a transaction on every database, and is rolled back.
 *
 * <pre><code>
 * &#64;OrmTest
 * class AlbumTest {
 *     &#64;Test
 *     void startsEmpty(&#64;Autowired ModelManager models) {
 *         assertThat(models.query(Album.class).count()).isZero();
 *     }
 * }
 * </code></pre>
 *
 * <p>Every database is replaced by an empty H2 in memory, unless {@link #realDatabases} names it or, for the default
 * one, a {@code @ServiceConnection} provides it. Migrations run. If all databases are replaced, missing tables are
 * created.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@BootstrapWith(OrmTestBootstrapper.class)
@ExtendWith({SpringExtension.class, RollbackEverywhere.class})
@OverrideAutoConfiguration(enabled = false)
@TypeExcludeFilters(OrmTypeFilter.class)
@ImportAutoConfiguration
@Transactional
public @interface OrmTest {

    /** Settings for this test, as {@code key=value}. */
    String[] properties() default {};

    /** The names of the databases to use as they are configured. */
    String[] realDatabases() default {};
}
