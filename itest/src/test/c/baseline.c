/* What the benchmark compares with: the same ioctls on /dev/video0, from C. Times are nanoseconds, one on each line.
 *
 *   baseline MODE BATCHES CALLS   the time per call in each batch; MODE is read, read-all, write or write-logged
 *   baseline send COUNT [RATE]    writes the present time into a 64-bit control, RATE (or 20) times a second
 *   baseline listen COUNT         how long after its write each such change arrived
 */
#include <fcntl.h>
#include <linux/videodev2.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { INTEGER_64_BITS = 0x0098f903, MOST_CONTROLS = 1024 };

static const char LOG_LINE[] = "2000-01-01 00:00:00 INFO video0 contrast: 10 -> 11\n";
static int node;

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void must(unsigned long request, void *argument) {
  if (ioctl(node, request, argument) != 0) {
    perror("ioctl");
    exit(1);
  }
}

static void transfer(unsigned long request, unsigned id, long long value) {
  struct v4l2_ext_control control = {.id = id, .value64 = value};
  must(request, &(struct v4l2_ext_controls){.count = 1, .controls = &control});
}

static int find_scalars(unsigned *ids) {
  int count = 0;
  struct v4l2_query_ext_ctrl query = {.id = V4L2_CTRL_FLAG_NEXT_CTRL};
  for (; count < MOST_CONTROLS && ioctl(node, VIDIOC_QUERY_EXT_CTRL, &query) == 0; query.id |= V4L2_CTRL_FLAG_NEXT_CTRL) {
    if (!(query.flags & (V4L2_CTRL_FLAG_HAS_PAYLOAD | V4L2_CTRL_FLAG_WRITE_ONLY))) ids[count++] = query.id;
  }
  return count;
}

/* The product's ioctls for a write: it asks for the control's range and flags first. */
static void write_contrast(int value) {
  must(VIDIOC_QUERY_EXT_CTRL, &(struct v4l2_query_ext_ctrl){.id = V4L2_CID_CONTRAST});
  transfer(VIDIOC_S_EXT_CTRLS, V4L2_CID_CONTRAST, value);
}

static void measure(const char *mode, int batches, int calls) {
  unsigned ids[MOST_CONTROLS] = {V4L2_CID_CONTRAST};
  int writes = strncmp(mode, "write", 5) == 0;
  int logs = strcmp(mode, "write-logged") == 0;
  int reads = strcmp(mode, "read-all") == 0 ? find_scalars(ids) : logs || !writes;
  int log = open("/tmp/baseline.log", O_WRONLY | O_CREAT | O_TRUNC, 0600);
  while (batches--) {
    long long start = now();
    for (int call = 0; call < calls; call++) {
      for (int i = 0; i < reads; i++) transfer(VIDIOC_G_EXT_CTRLS, ids[i], 0);
      if (writes) write_contrast(call & 127);
      if (logs && write(log, LOG_LINE, sizeof LOG_LINE - 1) < 0) exit(1);
    }
    printf("%lld\n", (now() - start) / calls);
  }
}

static void listen(int count) {
  must(VIDIOC_SUBSCRIBE_EVENT, &(struct v4l2_event_subscription){.type = V4L2_EVENT_CTRL, .id = INTEGER_64_BITS});
  while (count-- && poll(&(struct pollfd){.fd = node, .events = POLLPRI}, 1, 5000) == 1) {
    struct v4l2_event event;
    must(VIDIOC_DQEVENT, &event);
    printf("%lld\n", now() - event.u.ctrl.value64);
  }
}

int main(int argc, char **argv) {
  node = open("/dev/video0", O_RDWR | O_NONBLOCK);
  if (argc < 3 || node < 0) return 2;
  int count = atoi(argv[2]);
  if (strcmp(argv[1], "listen") == 0) {
    listen(count);
  } else if (strcmp(argv[1], "send") == 0) {
    int pause = 1000000 / (argc > 3 ? atoi(argv[3]) : 20);
    while (count--) {
      usleep(pause);
      transfer(VIDIOC_S_EXT_CTRLS, INTEGER_64_BITS, now());
    }
  } else {
    measure(argv[1], count, argc > 3 ? atoi(argv[3]) : 1);
  }
  return 0;
}
