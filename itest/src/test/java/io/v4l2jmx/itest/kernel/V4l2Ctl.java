package io.v4l2jmx.itest.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import javax.management.JMException;
import javax.management.ObjectName;

/** What {@code v4l2-ctl -L} says about a node. It shares no code with the simulator, so that neither can hide a fault. */
final class V4l2Ctl {
    private static final Pattern CONTROL = Pattern.compile(" *(\\w+) (0x\\w{8}) \\((\\w+)\\) *:(.*)");
    private static final Pattern FIELD = Pattern.compile(" (\\w+)=('.*'|(?<=flags=).*|\\S+)");
    private static final Pattern ITEM = Pattern.compile("\t+(\\d+): (.*?)(?: \\(0x\\w+\\))?");

    record Listed(
            String key, long id, String type, String heading, Map<String, String> fields, Map<Long, String> items) {}

    private V4l2Ctl() {}

    static List<Listed> list(Lab lab, String node) {
        List<Listed> controls = new ArrayList<>();
        String heading = null;
        for (String line : lab.run("v4l2-ctl -d /dev/" + node + " -L").lines().toList()) {
            Matcher control = CONTROL.matcher(line);
            Matcher item = ITEM.matcher(line);
            if (control.matches()) {
                Map<String, String> fields = FIELD.matcher(control.group(4))
                        .results()
                        .collect(Collectors.toMap(field -> field.group(1), field -> field.group(2)));
                controls.add(new Listed(
                        control.group(1),
                        Long.decode(control.group(2)),
                        control.group(3),
                        heading == null ? classOf(Long.decode(control.group(2))) : heading,
                        fields,
                        new TreeMap<>()));
            } else if (item.matches()) {
                controls.get(controls.size() - 1).items().put(Long.valueOf(item.group(1)), item.group(2));
            } else if (line.endsWith(" Controls")) {
                heading = line;
            }
        }
        return controls;
    }

    /** Names a control's class where the driver lists no headings, as uvcvideo does on Linux 5.10. */
    private static String classOf(long id) {
        return Map.of(0x98L, "User Controls", 0x9aL, "Camera Controls").get(id >> 16);
    }

    /** Asserts that the node's beans say all that v4l2-ctl does, and returns the keys that only the beans have. */
    static List<String> assertBeansAgree(Lab lab, String node) throws IOException, JMException {
        List<String> onlyBeans = new ArrayList<>(lab.beans.keys(node + "/*", "control"));
        List<Listed> controls = list(lab, node);
        assertThat(controls).isNotEmpty();
        for (Listed control : controls) {
            assertThat(onlyBeans.remove(control.key()))
                    .as(node + " has " + control.key())
                    .isTrue();
            assertControlAgrees(lab.beans, node + "/" + control.key(), control);
        }
        return onlyBeans;
    }

    private static void assertControlAgrees(Beans beans, String bean, Listed listed) throws IOException, JMException {
        Map<String, Object> all = beans.all(bean);
        Map<String, String> types = Map.of(
                "int", "INTEGER", "bool", "BOOLEAN", "int64", "INTEGER64", "str", "STRING", "intmenu", "INTEGER_MENU");
        assertThat(all)
                .as(bean)
                .containsEntry("Id", listed.id())
                .containsEntry("ControlClass", listed.heading())
                .containsEntry(
                        "Type", types.getOrDefault(listed.type(), listed.type().toUpperCase(Locale.ROOT)));
        Map.of("min", "Minimum", "max", "Maximum", "step", "Step", "default", "Default")
                .forEach((field, attribute) -> assertThat(all.get(attribute))
                        .as(bean + " " + attribute)
                        .isEqualTo(Optional.ofNullable(listed.fields().get(field))
                                .map(Long::decode)
                                .orElse(null)));
        String flags = listed.fields()
                .getOrDefault("flags", "")
                .replace("0x00000800", "dynamic-array")
                .replace("0x00001000", "has-min-max");
        assertThat(String.join(", ", (String[]) all.get("Flags"))).as(bean).isEqualTo(flags);
        assertThat(LongStream.of((long[]) all.getOrDefault("Dimensions", new long[0]))
                        .mapToObj("[%d]"::formatted)
                        .collect(Collectors.joining()))
                .as(bean)
                .isEqualTo(listed.fields().getOrDefault("dims", ""));

        String value = listed.fields().get("value");
        if (value != null && !flags.contains("volatile") && !flags.contains("write-only")) {
            assertThat(
                            switch (listed.type()) {
                                case "str" -> "'" + all.get("Value") + "'";
                                case "area" -> all.get("Text");
                                case "bitmask" -> "" + ((Long) all.get("Value")).intValue();
                                default -> "" + all.get("Reading");
                            })
                    .as(bean)
                    .isEqualTo(value);
        }
        Map<Long, String> items = new TreeMap<>();
        for (ObjectName name : beans.query(bean + "/*")) {
            Map<String, Object> item = beans.all(name.toString());
            items.put((Long) item.get("Index"), "" + item.getOrDefault("Label", item.get("IntegerValue")));
            assertThat(item)
                    .as(name.toString())
                    .containsEntry("Selected", item.get("Index").toString().equals(value));
        }
        assertThat(items).as(bean).isEqualTo(listed.items());
    }
}
