package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import javax.management.openmbean.CompositeData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What uvcvideo does since Linux 6.15 to 6.17: regions, disabled controls, and suspending while a node is open. */
abstract class RecentUvcChecks extends WithWebcams {
    private static final String PROFILES = "v4l2:type=Profiles";
    private static final String REGION = "region_of_interest_rectangle";

    RecentUvcChecks(Lab lab) {
        super(lab);
    }

    @AfterEach
    void deleteProfiles() throws Exception {
        for (String name : beans.strings(PROFILES, "Names")) {
            beans.call(PROFILES, "delete", name);
        }
    }

    @Test
    void theRegionOfInterestIsBoundedSavedRestoredAndReset() throws Exception {
        Webcam webcam = plug(Webcam.Model.with("roi"), 0, "A1");
        lab.awaitNodes("video0");
        assertThat(((CompositeData) beans.get("video0/" + REGION, "Maximum")).getAll(new String[] {"width", "height"}))
                .containsExactly(640L, 480L);
        assertThatThrownBy(() -> beans.call("video0", "set", REGION + "=(600,10)/100x100"))
                .hasMessageEndingWith("outside the range (0,0)/1x1..(0,0)/640x480");
        beans.call("video0", "set", REGION + "=(10,10)/100x100");
        beans.call(PROFILES, "save", "gate", "video0");
        webcam.remove();
        lab.awaitNodes();

        Webcam again = plug(Webcam.Model.with("roi"), 1, "A1");

        eventually(() -> assertThat(again.writes()).contains("set roi 10 10 109 109 1"));
        eventually(() -> assertThat(beans.call("video0/" + REGION, "reset")).isEqualTo("(0,0)/640x480"));
    }

    @Test
    void aControlThatWasDisabledAfterAHiccupIsNamedAndComesBackByItself() throws Exception {
        Webcam webcam = plug(0, "", "stall gain");
        lab.awaitNodes("video0");
        assertThat(beans.strings("video0", "Problems"))
                .singleElement()
                .asString()
                .contains("(gain) is left out");

        webcam.faults();

        eventually(() -> assertThat(beans.strings("video0", "Problems")).isEmpty());
        eventually(() -> assertThat(beans.call("video0", "set", "gain=9")).isEqualTo("gain=9"));
        assertThat(lab.run("v4l2-ctl -l")).doesNotContain("gain");
        assertThat(beans.strings("video0/gain", "Flags")).doesNotContain("disabled");
    }

    @Test
    void anEnforcedCameraSuspendsAndStillGetsItsValuesBack() throws Exception {
        Webcam webcam = plug(0, "A1", "report gain info 11");
        lab.run("mkdir -p %1$s; printf 'match.serial=A1\\nenforce=true\\ngain=9\\ncontrast=8\\n' > %1$s/p.profile"
                .formatted(Lab.HOME + "/profiles"));
        eventually(() -> assertThat(webcam.writes()).containsExactly("set gain 9", "set contrast 8"));
        eventually(() -> assertThat(lab.run("cat " + webcam.sysfs() + "/power/runtime_status"))
                .isEqualTo("suspended"));
        assertThat(lab.openNodes()).contains("/dev/video0");

        lab.run("v4l2-ctl -c contrast=1");
        eventually(() -> assertThat(webcam.writes()).endsWith("set contrast 1", "set contrast 8"));
        // The camera changes a value by itself, and sends no event.
        webcam.faults("report gain info 11", "report gain cur 50");
        eventually(() -> assertThat(webcam.writes()).endsWith("set gain 9"));
    }
}
