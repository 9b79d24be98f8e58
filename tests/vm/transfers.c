// Draws a picture a byte at a time, with each form of write in turn, while a timer's signal keeps arriving.
// A write that is lost or repeated shifts the rest. With an argument it prints the picture instead, in pages.
#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <unistd.h>

enum { BYTES = 1024, PERIOD = 251 };
static volatile sig_atomic_t signals;

static void count(int number) { signals++; }

static ssize_t send_byte(int bus, int index) {
    unsigned char message[] = {0x40, index % PERIOD};
    struct iovec segment = {message, 2};
    switch (index * 5 / BYTES) {
    case 0: return write(bus, message, 2);
    case 1: return pwrite(bus, message, 2, 0);
    case 2: return writev(bus, &segment, 1);
    case 3: return pwritev(bus, &segment, 1, 0);
    default: return pwritev2(bus, &segment, 1, -1, RWF_HIPRI);
    }
}

int main(int words, char **word) {
    if (words > 1) {
        for (int index = 0; index < BYTES; index++) putchar(index % PERIOD);
        return 0;
    }

    int bus = open("/dev/i2c-1", O_RDWR);
    if (ioctl(bus, 0x0703, 0x3c) || write(bus, "\0\x8d\x14\xa1\xc8\x20\0\xaf", 8) != 8) return 1;

    // Without SA_RESTART, as in Python. The timer is set for each write, so a slow machine still gets through.
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = count}, NULL);
    for (int index = 0; index < BYTES; index++) {
        int before = signals;
        setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 5 + index % 64 * 5}, NULL);
        if (send_byte(bus, index) != 2) return 2;
        while (signals == before) usleep(100);
    }
}
