package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** A lab that each test finds without cameras. */
abstract class WithWebcams {
    final Lab lab;
    final Beans beans;
    private final List<Webcam> webcams = new ArrayList<>();

    WithWebcams(Lab lab) {
        beans = lab.beans;
        this.lab = lab;
    }

    @AfterEach
    void unplugAll() {
        webcams.forEach(Webcam::remove);
        webcams.clear();
        eventually(() -> assertThat(beans.query("v4l2:type=Device,*")).isEmpty());
    }

    Webcam plug(int port, String serial, String... faults) {
        return plug(Webcam.Model.PLAIN, port, serial, faults);
    }

    Webcam plug(Webcam.Model model, int port, String serial, String... faults) {
        webcams.add(new Webcam(lab, model, port, serial, faults));
        return webcams.get(webcams.size() - 1);
    }
}
