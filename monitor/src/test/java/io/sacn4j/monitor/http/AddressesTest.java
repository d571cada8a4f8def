package io.sacn4j.monitor.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a monitor on another address would do, without listening on one. */
class AddressesTest {
    @Test
    void aHostMayBeTheAddressThatTheRequestCameToButNoOther() {
        AccessCheck accessCheck = new AccessCheck(Set.of(), null);
        assertThat(accessCheck.isOwnHost("192.0.2.7:8568", "192.0.2.7")).isTrue();
        assertThat(accessCheck.isOwnHost("192.0.2.8:8568", "192.0.2.7")).isFalse();
        assertThat(accessCheck.isOwnHost("[2001:DB8::7]:8568", "[2001:db8:0:0:0:0:0:7]"))
                .isTrue();
        assertThat(accessCheck.isOwnHost("[2001:db8::8]", "[2001:db8:0:0:0:0:0:7]"))
                .isFalse();
        assertThat(accessCheck.isOwnHost("[:::::]", "192.0.2.7")).isFalse();
    }

    @Test
    void aWildcardIsPrintedAsAddressesThatABrowserCanOpen() throws IOException {
        List<URI> urls = Urls.of(InetAddress.getByName("0.0.0.0"), 8568, "abc");
        assertThat(urls).allMatch(url -> url.toString().matches("http://[1-9][0-9.]+:8568/\\?token=abc"));
        assertThat(urls).last().hasToString("http://127.0.0.1:8568/?token=abc");
        assertThat(Urls.of(InetAddress.getByName("2001:db8::7"), 1, null).get(0).getHost())
                .isEqualTo("[2001:db8::7]");
    }
}
