package io.v4l2jmx.linux;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The configuration's keys and defaults, and their description for Metatype. */
@ObjectClassDefinition(name = "V4L2 devices", description = "Which device nodes are published")
@interface LinuxConfig {

    @AttributeDefinition(
            name = "Include",
            description = "Patterns of node names, with commas between them. Opening radio* can retune a TV card.")
    String include() default "video*, v4l-subdev*, vbi*, v4l-touch*, swradio*";

    @AttributeDefinition(
            name = "Exclude",
            description = "Patterns of node names that are never opened",
            required = false)
    String exclude() default "";

    @AttributeDefinition(name = "Device folder", description = "Where the nodes are")
    String dev_folder() default "/dev";

    @AttributeDefinition(name = "sysfs folder", description = "Where sysfs is mounted")
    String sys_folder() default "/sys";

    @AttributeDefinition(
            name = "Vendor controls",
            description = "Offer the controls in extension units that a definition describes")
    boolean vendor_controls() default true;
}
