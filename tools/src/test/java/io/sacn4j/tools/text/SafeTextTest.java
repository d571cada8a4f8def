package io.sacn4j.tools.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SafeTextTest {
    @Test
    void textInAnyScriptIsLeftAlone() {
        assertThat(SafeText.terminal("Régie 舞台 مسرح 🎭 a\\b")).isEqualTo("Régie 舞台 مسرح 🎭 a\\b");
    }

    @Test
    void controlsBecomeVisible() {
        assertThat(SafeText.terminal("\033[2J\r\n\t\0\177\233")).isEqualTo("\\x1b[2J\\x0d\\x0a\\x09\\x00\\x7f\\x9b");
    }

    @Test
    void formatCharactersSeparatorsAndLoneSurrogatesBecomeVisible() {
        for (int c : new int[] {0x202e, 0x2066, 0x200b, 0x61c, 0xfeff, 0x2028, 0x2029, 0xd800, 0xdfff, 0xe0041}) {
            String safe = SafeText.terminal("a" + Character.toString(c) + "b");
            assertThat(safe).isEqualTo("a\\u{" + Integer.toHexString(c) + "}b");
            assertThat(SafeText.terminal(safe)).isEqualTo(safe);
        }
    }
}
