/**
 * The kernel's structs, ioctl numbers and constants, under their C names. A test checks each of them with a C compiler.
 */
@NullMarked
package io.v4l2jmx.linux.abi;

import org.jspecify.annotations.NullMarked;
