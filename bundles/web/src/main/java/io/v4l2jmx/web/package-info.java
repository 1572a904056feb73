/** The web front end: its configuration, its server and its tokens. */
@NullMarked
package io.v4l2jmx.web;

import org.jspecify.annotations.NullMarked;
