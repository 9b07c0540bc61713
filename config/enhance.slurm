#!/usr/bin/env bash
# Enhances a folder as a Slurm array, with one shard for each task:
#   sbatch --array=0-15 enhance.slurm /archive/dives /archive/clear [flags of secchi enhance]
# The same command again does only what is missing. For some shards alone, say how many there are:
#   SHARDS=16 sbatch --array=3,7 enhance.slurm /archive/dives /archive/clear
# SECCHI names the program, where it is not on the PATH.
#SBATCH --job-name=secchi
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu

if [[ -z ${SLURM_ARRAY_TASK_ID:-} || $# -lt 2 ]]; then
  echo "usage: sbatch --array=0-15 enhance.slurm IN OUT [flags]" >&2
  exit 2
fi
if [[ -z ${SHARDS:-} ]] && ((SLURM_ARRAY_TASK_MAX + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "this array does not run from 0 without a gap, so set SHARDS to the number of shards" >&2
  exit 2
fi

exec "${SECCHI:-secchi}" enhance "$@" --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}"
