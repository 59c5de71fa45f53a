package io.wpcs.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Requests to a schema registry. Thread-safe; calls block. It uses {@link HttpURLConnection} because the newer
 * {@code HttpClient} refuses a host with an underscore, which container networks often have.
 */
final class RegistryHttp {
    private static final int TIMEOUT_MS = 5_000;
    private static final int MAX_ANSWER_BYTES = 8 << 20;
    private static final int MAX_PORT = 65_535;
    private static final Pattern AUTHORITY =
            Pattern.compile("(?:(?<login>.*)@)?(?<server>(?:[\\w.-]+|\\[[\\w:.%]+])(?::(?<port>\\d{0,5}))?)");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String address;
    private final @Nullable String authorization;

    /** The body is a missing node if it is not JSON. */
    record Answer(int status, JsonNode body) {}

    RegistryHttp(URI url) {
        Matcher authority = AUTHORITY.matcher(url.getRawAuthority() == null ? "" : url.getRawAuthority());
        if (!authority.matches() || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
            throw new IllegalArgumentException("schemaRegistry must be an http:// or https:// URL with a host");
        }
        String port = authority.group("port");
        if (port != null && !port.isEmpty() && Integer.parseInt(port) > MAX_PORT) {
            throw new IllegalArgumentException("schemaRegistry must have a port of at most " + MAX_PORT);
        }
        this.address = url.getScheme() + "://" + authority.group("server")
                + url.getRawPath().replaceAll("/+$", "");
        String login = authority.group("login");
        this.authorization = login == null ? null : basicAuthorization(login);
    }

    /** The URL without its login. */
    String address() {
        return address;
    }

    Answer get(String path) throws IOException {
        return send(path, null);
    }

    Answer post(String path, JsonNode body) throws IOException {
        return send(path, JSON.writeValueAsBytes(body));
    }

    private Answer send(String path, byte @Nullable [] body) throws IOException {
        HttpURLConnection http =
                (HttpURLConnection) URI.create(address + path).toURL().openConnection();
        http.setConnectTimeout(TIMEOUT_MS);
        http.setReadTimeout(TIMEOUT_MS);
        http.setInstanceFollowRedirects(false);
        http.setRequestProperty("Accept", "application/vnd.schemaregistry.v1+json, application/json, */*");
        if (authorization != null) {
            http.setRequestProperty("Authorization", authorization);
        }
        try {
            if (body != null) {
                http.setRequestProperty("Content-Type", "application/vnd.schemaregistry.v1+json");
                http.setDoOutput(true);
                try (OutputStream out = http.getOutputStream()) {
                    out.write(body);
                }
            }
            int status = http.getResponseCode();
            try (InputStream in =
                    status < HttpURLConnection.HTTP_BAD_REQUEST ? http.getInputStream() : http.getErrorStream()) {
                return new Answer(status, in == null ? JSON.missingNode() : parse(in.readNBytes(MAX_ANSWER_BYTES)));
            }
        } catch (UnknownHostException e) {
            throw new IOException("its host is unknown", e);
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(new String(body, UTF_8));
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }

    private static String basicAuthorization(String rawLogin) {
        // A plus sign stands for itself here, not for a space as in a form.
        String login = URLDecoder.decode(rawLogin.replace("+", "%2B"), UTF_8);
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }
}
