package io.v4l2jmx.web;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The configuration's keys and defaults, and their description for Metatype. */
@ObjectClassDefinition(name = "V4L2 web page", description = "A page with sliders, and a JSON API")
@interface WebConfig {
    @AttributeDefinition(name = "Port", description = "Without one, nothing is served", required = false)
    String port() default "";

    @AttributeDefinition(name = "Host", description = "The address to listen on; 0.0.0.0 for all")
    String host() default "127.0.0.1";

    @AttributeDefinition(
            name = "Public address",
            description = "Where users reach the page, such as a reverse proxy",
            required = false)
    String url() default "";

    @AttributeDefinition(name = "Keystore", description = "A PKCS #12 file, which turns TLS on", required = false)
    String keystore() default "";

    @AttributeDefinition(
            name = "Keystore's password file",
            description = "Its first line is the password",
            required = false)
    String keystore_password_file() default "";

    @AttributeDefinition(
            name = "Streams",
            description = "DEVICE=URL for each camera's picture, with spaces between them",
            required = false)
    String streams() default "";
}
