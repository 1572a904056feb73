/** The JSON form that the command, the web API and MQTT share. See docs/json.md. */
@NullMarked
package io.v4l2jmx.internal.json;

import org.jspecify.annotations.NullMarked;
