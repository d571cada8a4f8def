/** Art-Net in and out: ArtDmx, ArtSync, ArtPoll and ArtPollReply. */
@NullMarked
package io.sacn4j.artnet;

import org.jspecify.annotations.NullMarked;
