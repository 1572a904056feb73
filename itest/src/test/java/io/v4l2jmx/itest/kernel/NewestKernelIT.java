package io.v4l2jmx.itest.kernel;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** The newest kernel that Debian has. No test here may depend on its exact version. */
@Tag("kernel")
class NewestKernelIT extends InLab {
    @Override
    String machine() {
        return "amd64-newest";
    }

    @Nested
    class Cameras extends WebcamChecks {
        Cameras() {
            super(NewestKernelIT.this.lab);
        }
    }

    @Nested
    class Recent extends RecentUvcChecks {
        Recent() {
            super(NewestKernelIT.this.lab);
        }
    }

    @Nested
    class Vendor extends VendorChecks {
        Vendor() {
            super(NewestKernelIT.this.lab);
        }
    }
}
