package io.sacn4j.tools.report;

import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.List;

/** Builds a page. Markup comes only from templates in the code, and every value that is put into one is escaped. */
final class Html {
    private static final String PLACE = "{}";

    private final StringBuilder page = new StringBuilder();

    /** Adds a template, with a value in the place of each pair of braces. */
    Html add(String template, Object... values) {
        int at = 0;
        for (Object value : values) {
            int place = template.indexOf(PLACE, at);
            page.append(template, at, place);
            escape(SafeText.terminal(value.toString()));
            at = place + PLACE.length();
        }
        page.append(template, at, template.length());
        return this;
    }

    /** Opens a table that scrolls sideways on a narrow screen. */
    void startTable(String label, List<String> headings) {
        add("<div class=\"scroll\" role=\"region\" tabindex=\"0\" aria-label=\"{}\"><table><thead><tr>", label);
        headings.forEach(heading -> add("<th>{}</th>", heading));
        add("</tr></thead><tbody>\n");
    }

    void endTable() {
        add("</tbody></table></div>\n");
    }

    /** Says how much was left out, if anything was. */
    void noteRest(int all, int shown, String noun) {
        if (all > shown) {
            add("<p class=\"note\">Not shown: {}.</p>\n", Words.count(all - shown, "more " + noun));
        }
    }

    @Override
    public String toString() {
        return page.toString();
    }

    private void escape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> page.append("&amp;");
                case '<' -> page.append("&lt;");
                case '>' -> page.append("&gt;");
                case '"' -> page.append("&quot;");
                case '\'' -> page.append("&#39;");
                default -> page.append(c);
            }
        }
    }
}
