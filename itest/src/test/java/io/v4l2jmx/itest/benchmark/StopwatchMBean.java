package io.v4l2jmx.itest.benchmark;

/** Measures inside the product's JVM, on vivid's video0. Times are nanoseconds. */
public interface StopwatchMBean {
    String NAME = "itest:type=Stopwatch";

    /** Returns the time per call in each batch of {@code read}, {@code jna}, {@code jna-write}, {@code write}, {@code read-all}, {@code remote} or {@code uptime}. */
    long[] measure(String what, int batches, int calls) throws Exception;

    /** Starts to note how long after its write each change of {@code integer_64_bits} arrives. */
    void listen();

    /** Like {@link #listen}, with none of our code: a thread waits in {@code poll()}, and each event changes threads this often. */
    void listenBare(int handOffs, int events);

    /** Stops that, and returns the times. */
    long[] heard();
}
