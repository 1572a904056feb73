package io.v4l2jmx.itest.kernel;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

@Tag("kernel")
class OlderKernelIT extends InLab {
    @Override
    String machine() {
        return "amd64-6.1";
    }

    @Nested
    class Cameras extends WebcamChecks {
        Cameras() {
            super(OlderKernelIT.this.lab);
        }
    }

    /** It restarts the product, which the other classes do not expect, so its name comes last. */
    @Nested
    class WithBroker extends FleetChecks {
        WithBroker() {
            super(OlderKernelIT.this.lab);
        }
    }

    @Nested
    class Vivid extends VividChecks {
        Vivid() {
            super(OlderKernelIT.this.lab);
        }
    }

    @Nested
    class Vendor extends VendorChecks {
        Vendor() {
            super(OlderKernelIT.this.lab);
        }
    }
}
