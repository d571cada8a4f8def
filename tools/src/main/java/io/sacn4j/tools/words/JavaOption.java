package io.sacn4j.tools.words;

/** Says how to give Java an option. Only the launchers read JAVA_OPTS, so that alone is no advice for {@code java -jar}. */
public final class JavaOption {
    private JavaOption() {}

    /** Returns the option and where it goes, to follow a word such as "with". */
    public static String describe(String option) {
        return "Java's option " + option
                + " (before -jar if you run java yourself, or in JAVA_OPTS for the sacn launcher)";
    }
}
