#!/usr/bin/env bash
#SBATCH --job-name=schedbench-report
# The report over all shards; submit.sh gives the arguments.
program=$1 shards=$2 folder=$3
shift 3
echo "== job ${SLURM_JOB_ID:-}, $(date)"
exec "$program" report "$folder"/shard-*-of-"$shards" --out "$folder" "$@"
