package io.v4l2jmx.internal.files;

import java.util.List;
import java.util.Optional;

/** Reports that something has changed in a directory, but not what, so that an overflow loses nothing. */
public interface FileWatcher {
    /** Creates a subscription that watches nothing yet. {@code onChange} must not block. */
    Subscription subscribe(Runnable onChange);

    /** One subscriber's watches. */
    interface Subscription extends AutoCloseable {
        /**
         * Replaces what is watched. Call it before each scan: a change after this call is reported, and a directory may
         * have been replaced since the last one.
         *
         * @return why the watch failed, in which case a change is reported after two seconds anyway
         */
        Optional<String> watch(List<WatchTarget> targets);

        @Override
        void close();
    }
}
