package runoff.server;

import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import runoff.server.addin.Address;
import runoff.server.tls.Identity;

/**
 * How a server listens, and whom it answers.
 *
 * @param socket where it listens; port 0 is any free one
 * @param publicAddress where users reach it, if that is not localhost
 * @param tls null for plain HTTP
 * @param token null if callers need none
 * @param frameAncestors the sites that may frame the task pane, besides Microsoft's
 */
public record ServerSettings(
    InetSocketAddress socket,
    @Nullable Address publicAddress,
    Identity.@Nullable Source tls,
    @Nullable AccessToken token,
    List<String> frameAncestors,
    Limits limits) {}
