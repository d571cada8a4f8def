/*
 * The floor: the batched system calls that sending or receiving sACN needs, and nothing else.
 *
 *   floor multicast UNIVERSES FPS SECONDS INTERFACE   sendmmsg, 64 packets a call
 *   floor unicast   UNIVERSES FPS SECONDS ADDRESS     sendmmsg of UDP_SEGMENT runs, 64 packets a run
 *   floor stamped   UNIVERSES FPS SECONDS INTERFACE   one sendmsg a packet, with the time in its first slots
 *   floor receive   UNIVERSES 0   SECONDS INTERFACE   recvmmsg, with a 100 us pause after a short batch
 *
 * Each prints the number of packets when it ends.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <endian.h>
#include <errno.h>
#include <net/if.h>
#include <netinet/udp.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { PORT = 5568, SIZE = 638, BATCH = 64, SEQUENCE = 111, SLOTS = 126, GROUPS_A_SOCKET = 20 };
enum mode { MULTICAST, UNICAST, STAMPED };

static int check(int result, const char *what) {
    if (result < 0) {
        perror(what);
        exit(1);
    }
    return result;
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    check(memory ? 0 : -1, "calloc");
    return memory;
}

static int64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void sleep_until(int64_t nanos) {
    struct timespec time = {nanos / 1000000000, nanos % 1000000000};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static void put16(uint8_t *at, int value) {
    at[0] = value >> 8;
    at[1] = value;
}

static struct in_addr group(int universe) {
    return (struct in_addr){htonl(0xEFFF0000u | universe)};
}

static void write_packet(uint8_t *packet, int universe) {
    memcpy(packet, "\0\x10\0\0ASC-E1.17", 13);
    put16(packet + 16, 0x7000 | (SIZE - 16));
    packet[21] = 4;
    memcpy(packet + 22, "the floor", 9);
    put16(packet + 32, getpid());
    put16(packet + 38, 0x7000 | (SIZE - 38));
    packet[43] = 2;
    memcpy(packet + 44, "Floor", 5);
    packet[108] = 100;
    put16(packet + 113, universe);
    put16(packet + 115, 0x7000 | (SIZE - 115));
    memcpy(packet + 117, "\x02\xa1\0\0\0\x01\x02\x01", 8);
}

static long send_frames(enum mode mode, int universes, int fps, int seconds, const char *where) {
    int fd = check(socket(AF_INET, SOCK_DGRAM, 0), "socket");
    int run = mode == UNICAST ? BATCH : 1, count = (universes + run - 1) / run, size = SIZE;
    if (mode == UNICAST) {
        check(setsockopt(fd, SOL_UDP, UDP_SEGMENT, &size, sizeof size), "UDP_SEGMENT");
    } else {
        struct ip_mreqn way = {.imr_ifindex = if_nametoindex(where)};
        check(setsockopt(fd, IPPROTO_IP, IP_MULTICAST_IF, &way, sizeof way), "IP_MULTICAST_IF");
        int never_fragment = IP_PMTUDISC_DO;
        check(setsockopt(fd, IPPROTO_IP, IP_MTU_DISCOVER, &never_fragment, sizeof(int)), "IP_MTU_DISCOVER");
    }
    uint8_t *packets = allocate(universes, SIZE);
    struct mmsghdr *messages = allocate(count, sizeof *messages);
    struct sockaddr_in *names = allocate(count, sizeof *names);
    struct iovec *parts = allocate(count, sizeof *parts);
    for (int i = 0; i < universes; i++) {
        write_packet(packets + i * SIZE, i + 1);
    }
    for (int i = 0; i < count; i++) {
        int left = universes - i * run;
        struct in_addr to = mode == UNICAST ? (struct in_addr){inet_addr(where)} : group(i + 1);
        names[i] = (struct sockaddr_in){.sin_family = AF_INET, .sin_port = htons(PORT), .sin_addr = to};
        parts[i] = (struct iovec){packets + i * run * SIZE, (left < run ? left : run) * SIZE};
        messages[i].msg_hdr = (struct msghdr){
            .msg_name = &names[i], .msg_namelen = sizeof *names, .msg_iov = &parts[i], .msg_iovlen = 1};
    }
    int64_t start = now();
    long frame = 0;
    for (; frame < (long)fps * seconds; frame++) {
        sleep_until(start + frame * 1000000000LL / fps);
        /* One slot changes too, so that a receiver has every frame to merge. */
        for (int i = 0; i < universes; i++) {
            packets[i * SIZE + SEQUENCE] = packets[i * SIZE + SLOTS] = frame;
        }
        for (int i = 0; i < count;) {
            int batch = count - i < BATCH ? count - i : BATCH;
            if (mode == STAMPED) {
                uint64_t stamp = htobe64(now());
                memcpy(packets + i * SIZE + SLOTS, &stamp, sizeof stamp);
                batch = 1;
            }
            i += check(sendmmsg(fd, messages + i, batch, 0), "sendmmsg");
        }
    }
    return frame * universes;
}

static void join_groups(int universes, const char *interface) {
    struct rlimit files;
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    int holder = -1;
    for (int i = 0; i < universes; i++) {
        if (i % GROUPS_A_SOCKET == 0) {
            holder = check(socket(AF_INET, SOCK_DGRAM, 0), "socket");
        }
        struct ip_mreqn request = {.imr_multiaddr = group(i + 1), .imr_ifindex = if_nametoindex(interface)};
        check(setsockopt(holder, IPPROTO_IP, IP_ADD_MEMBERSHIP, &request, sizeof request), "IP_ADD_MEMBERSHIP");
    }
}

static long receive(int universes, int seconds, const char *interface) {
    static uint8_t buffers[BATCH][1144], controls[BATCH][64];
    static struct sockaddr_in names[BATCH];
    static struct iovec parts[BATCH];
    static struct mmsghdr messages[BATCH];
    int fd = check(socket(AF_INET, SOCK_DGRAM, 0), "socket"), on = 1, room = 16 << 20;
    struct sockaddr_in local = {.sin_family = AF_INET, .sin_port = htons(PORT)};
    check(setsockopt(fd, IPPROTO_IP, IP_PKTINFO, &on, sizeof on), "IP_PKTINFO");
    check(setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &room, sizeof room), "SO_RCVBUF");
    check(bind(fd, (struct sockaddr *)&local, sizeof local), "bind");
    join_groups(universes, interface);
    puts("ready");
    fflush(stdout);
    long total = 0;
    for (int64_t end = now() + seconds * 1000000000LL, got = BATCH; now() < end;) {
        for (int i = 0; i < got; i++) {
            parts[i] = (struct iovec){buffers[i], sizeof buffers[i]};
            messages[i].msg_hdr = (struct msghdr){
                .msg_name = &names[i], .msg_namelen = sizeof *names, .msg_iov = &parts[i], .msg_iovlen = 1,
                .msg_control = controls[i], .msg_controllen = sizeof controls[i]};
        }
        got = recvmmsg(fd, messages, BATCH, MSG_DONTWAIT, NULL);
        if (got < 0) {
            check(errno == EAGAIN ? 0 : -1, "recvmmsg");
            got = 0;
            poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, 100);
        } else if (got < BATCH) {
            usleep(100);
        }
        total += got;
    }
    return total;
}

int main(int argc, char **argv) {
    if (argc != 6) {
        fputs("usage: floor multicast|unicast|stamped|receive UNIVERSES FPS SECONDS INTERFACE|ADDRESS\n", stderr);
        return 2;
    }
    int universes = atoi(argv[2]), fps = atoi(argv[3]), seconds = atoi(argv[4]);
    enum mode mode = !strcmp(argv[1], "unicast") ? UNICAST : !strcmp(argv[1], "stamped") ? STAMPED : MULTICAST;
    long packets = strcmp(argv[1], "receive") ? send_frames(mode, universes, fps, seconds, argv[5])
                                              : receive(universes, seconds, argv[5]);
    printf("packets %ld\n", packets);
    return 0;
}
