"""Starts the `retwall` command in a process of its own."""

import gc
import os


def run() -> int:
    # No array here is large enough for threads to help, and starting them takes time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.disable()
    from retwall_cad.apps.cli import main

    # Modules last as long as the process, so the collector need not look at them again.
    gc.freeze()
    gc.set_threshold(200_000)
    gc.enable()
    return main()


if __name__ == "__main__":
    raise SystemExit(run())
