#!/usr/bin/env bash
#SBATCH --job-name=schedbench
# One shard of an experiment; submit.sh gives the arguments.
program=$1 experiment=$2 shards=$3 folder=$4
shift 4
echo "== job ${SLURM_JOB_ID:-}, $(date)"
exec "$program" run "$experiment" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --workers "${SLURM_CPUS_PER_TASK:-1}" --out "$folder/shard-$SLURM_ARRAY_TASK_ID-of-$shards" "$@"
