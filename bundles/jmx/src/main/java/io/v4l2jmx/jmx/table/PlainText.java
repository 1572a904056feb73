package io.v4l2jmx.jmx.table;

import java.util.Arrays;

/** Swing renders a string that starts with {@code <html>}, and even fetches its images. A space before it prevents that. */
public final class PlainText {
    private static final String TAG = "<html";

    private PlainText() {}

    static String of(String text) {
        return text.regionMatches(true, 0, TAG, 0, TAG.length()) ? " " + text : text;
    }

    /** Guards a String or each element of a String array, and returns any other open data unchanged. */
    public static Object ofData(Object data) {
        if (data instanceof String[] texts) {
            return Arrays.stream(texts).map(PlainText::of).toArray(String[]::new);
        }
        return data instanceof String text ? of(text) : data;
    }
}
