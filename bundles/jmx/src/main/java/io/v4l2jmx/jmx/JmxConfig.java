package io.v4l2jmx.jmx;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The configuration's keys and defaults, and their description for Metatype. */
@ObjectClassDefinition(name = "V4L2 MBeans", description = "Which beans are published")
@interface JmxConfig {

    @AttributeDefinition(name = "Menu items", description = "Publish a bean for each item of each menu")
    boolean menu_items() default true;
}
