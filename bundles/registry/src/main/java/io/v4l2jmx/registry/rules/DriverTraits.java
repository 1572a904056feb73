package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.internal.v4l2.ControlIds;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.Identity;

/** What is known about a node's driver, beyond what it reports about each control. */
public final class DriverTraits {
    /** Linux 6.16, as VIDIOC_QUERYCAP reports it. */
    private static final int SUSPENDS_WHILE_OPEN_SINCE = 0x061000;

    private DriverTraits() {}

    /** Returns whether closing the node may undo a write: a lens is parked, and a flash is reset. Not every such driver tells the media controller what it is, so the controls count too. */
    public static boolean undoesWritesAtClose(Description node) {
        return switch (node.identity().kind()) {
            case LENS, FLASH -> true;
            case ORDINARY -> false;
            case SUBDEVICE ->
                node.controls().stream()
                        .anyMatch(control -> Coupling.isPosition(control.id())
                                || ControlIds.classOf(control.id()) == ControlIds.FLASH_CLASS);
        };
    }

    /** Returns whether programs can add controls to the node after the plug, as uvcdynctrl does. No event announces them. */
    public static boolean takesMappedControls(Identity identity) {
        return isUvc(identity);
    }

    /** Returns whether the camera may suspend while its node is open. It then does not report the changes that it makes itself. */
    public static boolean suspendsWhileOpen(Identity identity) {
        return isUvc(identity) && identity.capability().version() >= SUSPENDS_WHILE_OPEN_SINCE;
    }

    /**
     * Returns whether trying a value changes nothing. The control framework leaves a tried number in the field from which
     * drivers read the present one: a flash then takes its dark LED for a lit torch, and lights it at full power.
     */
    public static boolean triesWithoutEffect(Identity identity, ControlInfo control) {
        return isUvc(identity) || !control.kind().isScalar();
    }

    private static boolean isUvc(Identity identity) {
        return !identity.simulated() && identity.capability().driver().equals("uvcvideo");
    }
}
