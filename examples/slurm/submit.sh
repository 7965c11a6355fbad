#!/usr/bin/env bash
# Runs an experiment as a Slurm job array, and reports it once every shard has ended.
#
#   submit.sh EXPERIMENT SHARDS FOLDER [OPTION...]
#
# --retry-failed and --no-lock go to schedbench. --array and --dependency go to the
# shards' job alone. Other options, such as --time=12:00:00, go to sbatch for both jobs.
# SCHEDBENCH names the program if it is not on the PATH. Submitting the same
# command again does only what is missing. The report's job number is printed.
set -euo pipefail
if [ $# -lt 3 ]; then
  echo "usage: $0 EXPERIMENT SHARDS FOLDER [OPTION...]" >&2
  exit 2
fi
experiment=$1 shards=$2 folder=$3
shift 3
if ! [[ $shards =~ ^[1-9][0-9]*$ ]]; then
  echo "$0: SHARDS is '$shards', and must be a positive whole number" >&2
  exit 2
fi
indices=0-$((shards - 1)) for_sbatch=() for_run=() for_report=()
while [ $# -gt 0 ]; do
  case $1 in
    --retry-failed) for_run+=("$1") ;;
    --no-lock) for_run+=("$1") for_report+=("$1") ;;
    --array | -a) indices=${2:?needs the shards to run} && shift ;;
    --array=*) indices=${1#*=} ;;
    -a*) indices=${1#-a} ;;
    *) for_sbatch+=("$1") ;;
  esac
  shift
done
here=$(dirname "$0")
if ! program=$(command -v "${SCHEDBENCH:-schedbench}"); then
  echo "$0: schedbench is not on the PATH; set SCHEDBENCH" >&2
  exit 2
fi

# A job that is submitted again, or requeued, adds to its log. To sbatch, %% is a plain %.
mkdir -p "$folder/logs"
logs=${folder//%/%%}/logs
for_sbatch=(--open-mode=append ${for_sbatch[@]+"${for_sbatch[@]}"})

array=$(sbatch --parsable --array="$indices" --output="$logs/shard-%a.log" "${for_sbatch[@]}" \
  "$here/shard.sbatch" "$program" "$experiment" "$shards" "$folder" ${for_run[@]+"${for_run[@]}"})

# Of two dependencies sbatch keeps the last, so the report waits for the shards whatever they wait for.
# It is afterany, so that a shard that has failed is named in the report.
env -u SBATCH_ARRAY_INX sbatch --parsable --output="$logs/report.log" "${for_sbatch[@]}" \
  --dependency="afterany:${array%%;*}" \
  "$here/report.sbatch" "$program" "$shards" "$folder" ${for_report[@]+"${for_report[@]}"}
