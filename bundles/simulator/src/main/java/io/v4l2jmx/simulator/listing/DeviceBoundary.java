package io.v4l2jmx.simulator.listing;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a second device from a second listing of the same one, by the node names and headers between the controls. */
final class DeviceBoundary {
    private static final Pattern NODE = Pattern.compile(
            "/dev/((?:video|v4l-subdev)\\d++|v4l/by-[\\w/.:-]++)|(?:\\s-d|--device)[ =]?(\\d++)|^\\W*+((?:video|v4l-subdev)\\d++)\\W*+$");

    private String node = "";
    private int line;
    private boolean otherNode;

    /** Returns whether the line names a node. */
    boolean acceptName(int number, String text, boolean afterControls) {
        Matcher found = NODE.matcher(text);
        if (!found.find()) {
            return false;
        }
        String named = found.group(2) != null ? "video" + found.group(2) : found.group(found.group(1) == null ? 3 : 1);
        if (!afterControls) {
            node = named;
        } else if (!named.equals(node) && !(node.isEmpty() && text.startsWith("#"))) {
            mark(number);
            otherNode = !node.isEmpty();
        }
        return true;
    }

    /** Notes a line at which another listing begins. */
    void mark(int number) {
        line = line == 0 ? number : line;
    }

    /** Returns the line at which a second device began, given whether the next control repeats one of the first. */
    OptionalInt secondDevice(boolean repeats) {
        int start = line;
        line = 0;
        return start > 0 && (otherNode || !repeats) ? OptionalInt.of(start) : OptionalInt.empty();
    }
}
