"""Replays calls of the C kernels under other compilers and CPUs. See tools/cross_check.sh."""
