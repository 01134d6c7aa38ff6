"""Fills the cache of compiled kernels, so that no test's patience goes on the compiler."""

import multiprocessing

from gvrp.solvers import precompile


def compile_kernels():
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        pool.starmap(precompile._compile, precompile.JOBS, chunksize=1)
