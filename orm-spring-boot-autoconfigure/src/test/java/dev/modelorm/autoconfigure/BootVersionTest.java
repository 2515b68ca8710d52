package dev.modelorm.autoconfigure;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BootVersionTest {

    @ParameterizedTest
    @ValueSource(strings = {"3.5.16", "4.0.10", "4.0.0-M1"})
    void anOlderBootIsRefusedWithTheLeastVersion(String version) {
        assertThatThrownBy(() -> BootVersionCheck.check(version)).hasMessageContainingAll("4.1 or later", version);
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.1.0", "4.10.0", "5.0.0", "10.0.1"})
    void aNewerOneIsAccepted(String version) {
        assertThatNoException().isThrownBy(() -> BootVersionCheck.check(version));
    }
}
