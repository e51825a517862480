"""Jobs for a worker process, which has to be able to import them."""

import os
import time


def deaf(channel):
    channel.send("working")
    time.sleep(600)


def broken(channel):
    return 1 / 0


def pid(channel):
    return os.getpid()


def squares_until_killed(fatal):
    return lambda n: os._exit(9) if n in fatal else n * n


class FatalOnArrival:
    def __reduce__(self):
        return os._exit, (9,)
