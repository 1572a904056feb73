package io.v4l2jmx.itest.benchmark;

/** The least that starting Java costs. */
public final class EmptyMain {
    private EmptyMain() {}

    public static void main(String[] arguments) {}
}
