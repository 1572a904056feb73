package io.v4l2jmx.itest.benchmark;

import static io.v4l2jmx.itest.benchmark.Report.median;
import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.kernel.Lab;
import io.v4l2jmx.itest.kernel.Webcam;
import java.util.Arrays;
import java.util.List;
import javax.management.Notification;
import org.junit.jupiter.api.Test;

/** The time from a plug to a ready camera, and what the product does when nothing happens. */
class PluggingIT extends Benchmark {
    @Test
    void pluggingAndIdling() throws Exception {
        try (Lab lab = new Lab(MACHINE)) {
            Webcam webcam = new Webcam(lab, 0, "A1");
            lab.awaitNodes("video0");
            lab.beans.call("v4l2:type=Profiles", "save", "all", "video0");
            long[] ours = new long[16];
            try (Beans client = lab.connect()) {
                List<Notification> heard = client.listen(Beans.REGISTRY);
                for (int plug = 0; plug < ours.length; plug++) {
                    replug(lab, webcam);
                    String[] times = lab.run("sleep 2; stat -c %.3Y /dev/video0 /tmp/webcam0.log | tr -d .")
                            .split("\n");
                    assertThat(heard).hasSize(2 * plug + 2);
                    long done = Math.max(
                            Long.parseLong(times[1]), heard.get(2 * plug + 1).getTimeStamp());
                    ours[plug] = (done - Long.parseLong(times[0])) * 1_000_000;
                }
            }
            assertThat(webcam.writes()).filteredOn("set zoom 100"::equals).hasSize(ours.length);
            idle(lab);

            lab.run("kill -STOP " + lab.pid);
            long[] beside = new long[ours.length / 2];
            for (int plug = 0; plug < beside.length; plug++) {
                replug(lab, webcam);
                beside[plug] = timed(lab, "v4l2-ctl -L");
            }
            lab.run("kill -CONT " + lab.pid);
            report.times(
                    "From a new node to its profile and beans",
                    median(Arrays.copyOfRange(ours, ours.length / 2, ours.length)),
                    median(beside),
                    2);
        }
    }

    private void idle(Lab lab) throws Exception {
        lab.awaitIdleThreads();
        // A thread that has just left the JVM's list takes a moment more to leave the kernel's.
        lab.run("sleep 3");
        String switches = "for task in $(grep %s /proc/" + lab.pid
                + "/task/*/comm); do cat ${task%%comm}status; done 2>/dev/null | awk '/ctxt_switches/ {sum += $2} END {print sum}'";
        String both = switches.formatted("-l ^v4l2-") + "; " + switches.formatted("-LE 'RMI|JMX'");
        long[] counts = numbers(lab.run(both + "; sleep 60; " + both));
        String ioctls = lab.run("timeout 60 strace -f -e trace=ioctl -o /tmp/trace -p " + lab.pid
                + " 2>/dev/null; grep -c VIDIOC /tmp/trace || true");
        report.fact(
                "Idle for 60 s",
                "%s ioctls, %s open nodes, %s wake-ups of our threads, %s of all but the JMX connector's"
                        .formatted(ioctls, lab.openNodes().size(), counts[2] - counts[0], counts[3] - counts[1]));
    }

    private static void replug(Lab lab, Webcam webcam) {
        webcam.unplug();
        lab.run("while [ -e /dev/video0 ]; do sleep 0.2; done");
        webcam.plug();
        lab.run("sleep 1; until [ -e /dev/video1 ]; do sleep 1; done");
    }
}
