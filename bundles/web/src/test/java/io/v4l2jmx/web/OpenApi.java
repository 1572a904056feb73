package io.v4l2jmx.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.internal.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Checks answers against docs/openapi.json. A member that the file does not name is a failure too. */
final class OpenApi {
    private static final Map<String, Object> FILE = load();
    private static final Map<String, Class<?>> TYPES = Map.of(
            "object",
            Map.class,
            "array",
            List.class,
            "string",
            String.class,
            "integer",
            Number.class,
            "boolean",
            Boolean.class);

    private OpenApi() {}

    /** Returns each operation as {@code GET /api/devices}. */
    static List<String> operations() {
        return at(FILE, "paths").keySet().stream()
                .flatMap(path -> at(FILE, "paths", path).keySet().stream()
                        .filter(key -> !key.equals("parameters"))
                        .map(method -> method.toString().toUpperCase(Locale.ROOT) + " " + path))
                .toList();
    }

    static void check(String method, String path, int status, String body) {
        for (String operation : operations()) {
            if ((method + " " + path).matches(operation.replaceAll("\\{\\w+}", "[^/]+"))) {
                Map<?, ?> responses = at(
                        FILE,
                        "paths",
                        operation.substring(method.length() + 1),
                        method.toLowerCase(Locale.ROOT),
                        "responses");
                assertThat(responses.get(String.valueOf(status)))
                        .as("%s answers %s", operation, status)
                        .isNotNull();
                check(
                        at(responses, String.valueOf(status), "content", "application/json", "schema"),
                        Json.parseObject("{\"body\":" + body + "}").get("body"),
                        operation);
            }
        }
    }

    private static void check(Map<?, ?> schema, Object data, String place) {
        if (schema.get("type") instanceof String type) {
            assertThat(data).as(place).isInstanceOf(TYPES.get(type));
        }
        if (schema.containsKey("items")) {
            ((List<?>) data).forEach(item -> check(at(schema, "items"), item, place));
        }
        if (schema.get("required") instanceof List<?> required) {
            assertThat(required).as(place).allMatch(((Map<?, ?>) data)::containsKey);
        }
        if (schema.containsKey("properties")) {
            ((Map<?, ?>) data).forEach((key, value) -> check(at(schema, "properties", key), value, place + " " + key));
        }
        if (schema.containsKey("additionalProperties")) {
            ((Map<?, ?>) data)
                    .forEach((key, value) -> check(at(schema, "additionalProperties"), value, place + " " + key));
        }
    }

    /** Follows keys, and any reference on the way. */
    private static Map<?, ?> at(Map<?, ?> start, Object... keys) {
        Map<?, ?> found = start;
        for (Object key : keys) {
            assertThat(found.get(key)).as("%s in the OpenAPI file", key).isNotNull();
            found = (Map<?, ?>) found.get(key);
            if (found.get("$ref") instanceof String reference) {
                found = at(FILE, (Object[]) reference.substring(2).split("/"));
            }
        }
        return found;
    }

    private static Map<String, Object> load() {
        Path root = Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
                .filter(folder -> Files.isDirectory(folder.resolve("bundles")))
                .findFirst()
                .orElseThrow();
        try {
            return Json.parseObject(Files.readString(root.resolve("docs/openapi.json")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
