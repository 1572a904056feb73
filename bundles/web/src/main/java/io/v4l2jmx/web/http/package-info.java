/** Requests, responses and routes on the JDK's HTTP server. */
@NullMarked
package io.v4l2jmx.web.http;

import org.jspecify.annotations.NullMarked;
