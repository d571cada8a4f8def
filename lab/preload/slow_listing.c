/* Preloaded, this makes each listing of the interfaces as slow as on Windows with many adapters, and logs who asked. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <net/if.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int ioctl(int fd, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    /* Java asks twice for one listing: first for the size, with no buffer. */
    if (request == SIOCGIFCONF && ((struct ifconf *) argument)->ifc_buf != NULL) {
        char thread[16] = "";
        pthread_getname_np(pthread_self(), thread, sizeof thread);
        dprintf(STDERR_FILENO, "listing on %s\n", thread);
        usleep(1200000);
    }
    int (*real)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
    return real(fd, request, argument);
}
