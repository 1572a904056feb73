package io.v4l2jmx.jmx.table;

import java.util.Arrays;

/** Swing renders a string that starts with {@code <html>}, and even fetches its images. A space before it prevents that. */
public final class HtmlGuard {
    private static final String TAG = "<html";

    private HtmlGuard() {}

    /** Returns the text, with a leading space if Swing would render it as HTML. */
    public static String escape(String text) {
        return text.regionMatches(true, 0, TAG, 0, TAG.length()) ? " " + text : text;
    }

    /** Guards a String or each element of a String array, and returns any other open data unchanged. */
    public static Object escapeData(Object data) {
        if (data instanceof String[] texts) {
            return Arrays.stream(texts).map(HtmlGuard::escape).toArray(String[]::new);
        }
        return data instanceof String text ? escape(text) : data;
    }
}
