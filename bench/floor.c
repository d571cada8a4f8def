/*
 * The floor: the batched system calls that sending or receiving sACN needs, and nothing else.
 *
 *   floor multicast UNIVERSES FPS SECONDS INTERFACE   sendmmsg, 64 packets a call
 *   floor unicast   UNIVERSES FPS SECONDS ADDRESS     sendmmsg of UDP_SEGMENT runs, 64 packets a run
 *   floor drawing   UNIVERSES FPS SECONDS ADDRESS     the same, after drawing every slot and copying it into a batch
 *   floor single    UNIVERSES FPS SECONDS INTERFACE|ADDRESS   one sendto a packet, with only the options that java.nio has
 *   floor stamped   UNIVERSES FPS SECONDS INTERFACE   one sendmsg a packet, with the time in its first slots
 *   floor timed     UNIVERSES FPS SECONDS INTERFACE|ADDRESS   64 packets a call, with the time in slots 1-8 and the frame in 9
 *   floor receive   UNIVERSES 0   SECONDS INTERFACE   recvmmsg, with a 100 us pause after a short batch
 *   floor resting   UNIVERSES FPS SECONDS INTERFACE   a resting source and its receiver; prints each change's delay in ns
 *
 * Each prints the number of packets when it ends. With "busy" as a last argument, another thread allocates hard.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <endian.h>
#include <errno.h>
#include <net/if.h>
#include <netinet/udp.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { PORT = 5568, SIZE = 638, BATCH = 64, SEQUENCE = 111, SLOTS = 126, GROUPS_A_SOCKET = 20 };
enum mode { MULTICAST, UNICAST, DRAWING, SINGLE, STAMPED, TIMED };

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

struct sender {
    int fd, count;
    uint8_t *packets;
    struct mmsghdr *messages;
};

static struct sender open_sender(enum mode mode, int universes, const char *where) {
    int fd = check(socket(AF_INET, SOCK_DGRAM, 0), "socket");
    int to_host = inet_addr(where) != INADDR_NONE;
    int run = to_host && mode != SINGLE ? BATCH : 1, count = (universes + run - 1) / run, size = SIZE;
    if (run > 1) {
        check(setsockopt(fd, SOL_UDP, UDP_SEGMENT, &size, sizeof size), "UDP_SEGMENT");
    } else if (!to_host) {
        struct ip_mreqn way = {.imr_ifindex = if_nametoindex(where)};
        check(setsockopt(fd, IPPROTO_IP, IP_MULTICAST_IF, &way, sizeof way), "IP_MULTICAST_IF");
    }
    if (!to_host && mode != SINGLE) {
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
        struct in_addr to = to_host ? (struct in_addr){inet_addr(where)} : group(i + 1);
        names[i] = (struct sockaddr_in){.sin_family = AF_INET, .sin_port = htons(PORT), .sin_addr = to};
        parts[i] = (struct iovec){packets + i * run * SIZE, (left < run ? left : run) * SIZE};
        messages[i].msg_hdr = (struct msghdr){
            .msg_name = &names[i], .msg_namelen = sizeof *names, .msg_iov = &parts[i], .msg_iovlen = 1};
    }
    return (struct sender){fd, count, packets, messages};
}

/* The least that a sender does which keeps the last whole look while the next is drawn. */
static void draw_and_send(struct sender sender, int universes, long frame) {
    enum { LEVELS = SIZE - SLOTS, RUNS_A_CALL = 6 };
    static uint8_t ramp[2 * LEVELS], *looks;
    if (!looks) {
        looks = allocate(2 * universes, LEVELS);
        for (int i = 0; i < 2 * LEVELS; i++) {
            ramp[i] = i;
        }
    }
    uint8_t *look = looks + frame % 2 * universes * LEVELS;
    for (int i = 0; i < universes; i++) {
        memcpy(look + i * LEVELS, ramp + (frame + i) % 256, LEVELS);
    }
    for (int next = 0; next + BATCH <= universes;) {
        int packets = 0;
        for (; packets < RUNS_A_CALL * BATCH && next < universes; packets++, next++) {
            uint8_t *packet = sender.packets + packets * SIZE;
            packet[SEQUENCE] = frame;
            put16(packet + 113, next + 1);
            memcpy(packet + SLOTS, look + next * LEVELS, LEVELS);
        }
        check(sendmmsg(sender.fd, sender.messages, packets / BATCH, 0), "sendmmsg");
    }
}

static long send_frames(enum mode mode, int universes, int fps, int seconds, const char *where) {
    struct sender sender = open_sender(mode, universes, where);
    uint8_t *packets = sender.packets;
    int64_t start = now();
    long frame = 0;
    for (; frame < (long)fps * seconds; frame++) {
        sleep_until(start + frame * 1000000000LL / fps);
        if (mode == DRAWING) {
            draw_and_send(sender, universes, frame);
            continue;
        }
        /* One slot changes too, so that a receiver has every frame to merge. */
        for (int i = 0; i < universes; i++) {
            packets[i * SIZE + SEQUENCE] = packets[i * SIZE + SLOTS] = frame;
        }
        for (int i = 0; i < sender.count;) {
            if (mode == SINGLE) {
                struct msghdr *message = &sender.messages[i].msg_hdr;
                check(sendto(sender.fd, packets + i++ * SIZE, SIZE, 0, message->msg_name, message->msg_namelen), "sendto");
                continue;
            }
            int batch = sender.count - i < BATCH ? sender.count - i : BATCH;
            if (mode == STAMPED) {
                uint64_t stamp = htobe64(now());
                memcpy(packets + i * SIZE + SLOTS, &stamp, sizeof stamp);
                batch = 1;
            } else if (mode == TIMED) {
                int run = sender.count < universes ? BATCH : 1;
                uint64_t stamp = htobe64(now());
                batch = run > 1 ? 1 : batch;
                for (int packet = i * run; packet < (i + batch) * run && packet < universes; packet++) {
                    memcpy(packets + packet * SIZE + SLOTS, &stamp, sizeof stamp);
                    packets[packet * SIZE + SLOTS + sizeof stamp] = frame;
                }
            }
            i += check(sendmmsg(sender.fd, sender.messages + i, batch, 0), "sendmmsg");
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

static long receive(int universes, int seconds, const char *interface, void (*on_packet)(const uint8_t *)) {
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
        for (int i = 0; on_packet && i < got; i++) {
            on_packet(buffers[i]);
        }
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

/* The same job as Jitter.java's: a caller hands a change to a sending thread, which also repeats it and keeps alive. */
enum { CHANGE_NANOS = 107000000, REPEATS = 3, KEEP_ALIVE_MILLIS = 800 };

static struct {
    struct sender sender;
    int universes, fps, wake;
    _Atomic int changed;
    _Atomic int64_t stamp;
} resting;

static void send_range(int first, int end) {
    for (int i = first; i < end; i++) {
        resting.sender.packets[i * SIZE + SEQUENCE]++;
    }
    while (first < end) {
        first += check(sendmmsg(resting.sender.fd, resting.sender.messages + first, end - first, 0), "sendmmsg");
    }
}

static void *send_changes(void *unused) {
    int universes = resting.universes, ticks = resting.fps * KEEP_ALIVE_MILLIS / 1000, changed = 0, repeats = 0;
    int64_t start = now();
    for (long tick = 1;;) {
        int64_t left = start + tick * 1000000000LL / resting.fps - now();
        struct timespec timeout = {0, left > 0 ? left : 0};
        if (check(ppoll(&(struct pollfd){.fd = resting.wake, .events = POLLIN}, 1, &timeout, NULL), "ppoll")) {
            check(eventfd_read(resting.wake, &(eventfd_t){0}), "eventfd_read");
            uint64_t stamp = htobe64(resting.stamp);
            changed = resting.changed;
            memcpy(resting.sender.packets + changed * SIZE + SLOTS, &stamp, sizeof stamp);
            send_range(changed, changed + 1);
            repeats = REPEATS;
            continue;
        }
        if (repeats > 0) {
            repeats--;
            send_range(changed, changed + 1);
        }
        /* Keep-alives go together up to a batch, and beyond that in a share for each frame. */
        int share = tick++ % ticks;
        if (universes > BATCH) {
            send_range(universes * share / ticks, universes * (share + 1) / ticks);
        } else if (share == 0) {
            send_range(0, universes);
        }
    }
    return unused;
}

static void *make_changes(void *unused) {
    int64_t start = now();
    for (long change = 1;; change++) {
        sleep_until(start + change * CHANGE_NANOS);
        resting.changed = change % resting.universes;
        resting.stamp = now();
        check(eventfd_write(resting.wake, 1), "eventfd_write");
    }
    return unused;
}

static void note_delay(const uint8_t *packet) {
    static int64_t newest;
    uint64_t slots;
    memcpy(&slots, packet + SLOTS, sizeof slots);
    int64_t stamp = be64toh(slots);
    if (stamp > newest) {
        newest = stamp;
        printf("%lld\n", (long long)(now() - stamp));
    }
}

static void start_thread(void *(*job)(void *)) {
    errno = pthread_create(&(pthread_t){0}, NULL, job, NULL);
    check(errno ? -1 : 0, "pthread_create");
}

static long rest(int universes, int fps, int seconds, const char *interface) {
    resting.sender = open_sender(MULTICAST, universes, interface);
    resting.universes = universes;
    resting.fps = fps;
    resting.wake = check(eventfd(0, 0), "eventfd");
    start_thread(send_changes);
    start_thread(make_changes);
    return receive(universes, seconds, interface, note_delay);
}

/* As Allocator.java. */
static void *allocate_hard(void *unused) {
    enum { KEPT = 1 << 19, RECENT = 1 << 10, KEEP_ONE_IN = 64 };
    static void *kept[KEPT], *recent[RECENT];
    for (unsigned long i = 0;; i++) {
        void **place = i % KEEP_ONE_IN ? &recent[i % RECENT] : &kept[i / KEEP_ONE_IN % KEPT];
        free(*place);
        *place = allocate(1, 64 + i % 251);
    }
    return unused;
}

int main(int argc, char **argv) {
    int busy = argc == 7 && !strcmp(argv[6], "busy");
    if (argc != 6 + busy) {
        fputs("usage: floor MODE UNIVERSES FPS SECONDS INTERFACE|ADDRESS [busy]; floor.c lists the modes\n", stderr);
        return 2;
    }
    if (busy) {
        start_thread(allocate_hard);
    }
    int universes = atoi(argv[2]), fps = atoi(argv[3]), seconds = atoi(argv[4]);
    enum mode mode = !strcmp(argv[1], "unicast")   ? UNICAST
                     : !strcmp(argv[1], "drawing") ? DRAWING
                     : !strcmp(argv[1], "single")  ? SINGLE
                     : !strcmp(argv[1], "stamped") ? STAMPED
                     : !strcmp(argv[1], "timed")   ? TIMED
                                                   : MULTICAST;
    long packets = !strcmp(argv[1], "receive")   ? receive(universes, seconds, argv[5], NULL)
                   : !strcmp(argv[1], "resting") ? rest(universes, fps, seconds, argv[5])
                                                 : send_frames(mode, universes, fps, seconds, argv[5]);
    printf("packets %ld\n", packets);
    return 0;
}
