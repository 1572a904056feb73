package io.v4l2jmx.internal.v4l2;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.api.UsbInfo;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwinsTest {
    @ParameterizedTest
    @CsvSource({
        "A1,1209:0001,A1,2,true",
        "A1,1209:0001,a1,2,true",
        "A 1,1209:0001,A_1,2,true",
        "A1,1209:0001,A1,1,false",
        "A1,1209:0001,B2,2,false",
        "A1,1209:0002,A1,2,false",
        "'',1209:0001,'',2,false"
    })
    void aTwinHasTheSameModelAndSerialAtAnotherPort(
            String serial, String otherModel, String otherSerial, String otherPort, boolean twins) {
        UsbInfo camera = new UsbInfo("1209:0001", serial, "1", 0);
        assertThat(Twins.hasTwinAmong(camera, List.of(camera, new UsbInfo(otherModel, otherSerial, otherPort, 0))))
                .isEqualTo(twins);
    }
}
