package io.v4l2jmx.itest.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.Build;
import io.v4l2jmx.itest.Diagnostics;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import javax.management.JMException;
import org.awaitility.core.ConditionTimeoutException;

/** A real kernel in QEMU with the Felix jar running on it, and a JMX connection from outside. */
public final class Lab implements AutoCloseable {
    public static final String HOME = "/tmp/home";
    private static final String BACK_END_CONFIG = HOME + "/etc/io.v4l2jmx.linux.cfg";

    public final Beans beans;
    public int pid;
    final String machine;
    private final Guest guest;

    /** Boots a machine such as {@code amd64-6.12}. */
    public Lab(String machine, String... jvmOptions) throws Exception {
        this(machine, any -> {}, jvmOptions);
    }

    /** Boots a machine, and prepares it before the product starts. */
    public Lab(String machine, Consumer<Guest> preparation, String... jvmOptions) throws Exception {
        this.machine = machine;
        guest = new Guest(machine);
        try {
            preparation.accept(guest);
            pid = guest.startProduct(jvmOptions);
            beans = guest.connect();
        } catch (Exception | AssertionError e) {
            guest.close();
            throw e;
        }
    }

    /** Stops the product, starts it again, and reconnects. */
    void restartProduct() throws IOException {
        run("kill %1$s; while grep -qsv ' Z ' /proc/%1$s/stat; do sleep 0.2; done".formatted(pid));
        pid = guest.startProduct();
        Build.eventually(beans::connect);
    }

    public Beans connect() throws IOException {
        return beans.visitor();
    }

    public String run(String command) {
        return guest.run(command);
    }

    /** Replaces the Linux back end's configuration file with one line. */
    void configureBackEnd(String line) {
        run("mkdir -p %s/etc; echo '%s' > %s".formatted(HOME, line, BACK_END_CONFIG));
    }

    void resetBackEnd() {
        run("rm -f " + BACK_END_CONFIG);
    }

    /** Returns whether the kernel is of this version or a later one. */
    boolean isAtLeast(int major, int minor) {
        return guest.isAtLeast(major, minor);
    }

    /** Returns the device nodes that the product has open. */
    public List<String> openNodes() {
        return run("ls -l /proc/" + pid + "/fd | grep -o '/dev/[vs][a-z4-]*[0-9]\\+' || true")
                .lines()
                .toList();
    }

    /** Returns the product's system calls of these kinds while the work is done. */
    List<String> trace(String calls, Callable<?> work) throws Exception {
        run(
                "rm -f /tmp/strace; strace -f -y -e trace=%s -o /tmp/trace -p %s 2>/tmp/strace & echo $! >/tmp/strace.pid; until grep -q attached /tmp/strace; do sleep 0.2; done"
                        .formatted(calls, pid));
        try {
            work.call();
        } finally {
            run("kill $(cat /tmp/strace.pid); until grep -q detached /tmp/strace; do sleep 0.2; done");
        }
        return run("cat /tmp/trace").lines().toList();
    }

    /** Waits until only the folders' watches are left, and otherwise shows where the other threads are. */
    public void awaitIdleThreads() throws IOException, JMException {
        try {
            Build.eventually(() -> assertThat(beans.ownThreads()).allMatch(thread -> thread.contains("watch")));
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("A thread stays:\n" + stacks(), e);
        }
    }

    /** Returns where the product's threads are, in Java and in the kernel, and the end of the kernel's log. */
    private String stacks() throws IOException, JMException {
        return new Diagnostics(beans).run("threadPrint") + run("""
                for task in /proc/%s/task/*; do
                  if grep -q v4l2- $task/comm; then cat $task/comm $task/syscall $task/stack || true; fi
                done
                dmesg | tail -60
                """.formatted(pid));
    }

    /** Returns the bytes of all reachable objects. */
    public long liveHeap() throws IOException, JMException {
        return new Diagnostics(beans).liveHeap();
    }

    public void awaitNodes(String... nodes) {
        Build.eventually(() -> assertThat(beans.nodes()).containsExactly(nodes));
    }

    @Override
    public void close() throws IOException {
        try {
            System.out.println(run("tail -300 /tmp/product.log"));
            beans.close();
        } finally {
            guest.close();
        }
    }
}
