package forest.testing;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks a test that needs TeX, a browser or other tools, a huge forest, or many builds. {@code mvn
 * test} leaves it to {@code mvn verify}.
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@org.junit.jupiter.api.Tag("slow")
@net.jqwik.api.Tag("slow")
public @interface Slow {}
