package io.v4l2jmx.simulator;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The configuration's keys and defaults, and their description for Metatype. */
@ObjectClassDefinition(name = "V4L2 simulator", description = "Devices that are replayed from listings")
@interface SimulatorConfig {

    @AttributeDefinition(name = "Demo camera", description = "Plug in the built-in camera as sim-demo")
    boolean demo() default false;
}
