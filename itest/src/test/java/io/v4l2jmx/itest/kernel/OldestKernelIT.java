package io.v4l2jmx.itest.kernel;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** The oldest kernel that is supported, whose uvcvideo has the old names for its controls. */
@Tag("kernel")
class OldestKernelIT extends InLab {
    @Override
    String machine() {
        return "amd64-5.10";
    }

    @Nested
    class Cameras extends WebcamChecks {
        Cameras() {
            super(OldestKernelIT.this.lab);
        }
    }
}
