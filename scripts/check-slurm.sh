#!/usr/bin/env bash
# Starts a private one-node Slurm on the loopback address, runs examples/slurm on it,
# and checks that the merged report has the figures of an unsharded run, also after a
# shard has failed and been submitted again behind another job.
# It needs root, and Debian's slurmctld, slurmd, slurm-client and munge.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
chmod 755 "$work"
export SLURM_CONF=$work/slurm.conf

# stop ends the jobs that a failed check has left, and then the daemons.
stop() {
  set +e
  if [ -n "${running:-}" ]; then
    scancel --partition=main
    await queue_is_empty
  fi
  jobs -p | xargs -r kill
  wait
  rm -rf "$work"
}
trap stop EXIT

fail() {
  echo "$*" >&2
  exit 1
}

# await COMMAND... tries a command for up to two minutes.
await() {
  for _ in $(seq 240); do
    if "$@"; then return; fi
    sleep 0.5
  done
  echo "gave up waiting for: $*" >&2
  tail -n 20 "$work"/*.log >&2
  return 1
}
node_is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader)" ]; }

mkdir "$work/state" "$work/spool"
cat >"$SLURM_CONF" <<CONF
ClusterName=check
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=26817
SlurmdPort=26818
SlurmUser=root
AuthInfo=socket=$work/munge.socket
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmdParameters=config_overrides
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
CONF

(umask 077 && head -c 1024 /dev/urandom >"$work/munge.key")
munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" >"$work/munged.log" 2>&1 &
await test -S "$work/munge.socket"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
slurmd -D >"$work/slurmd.log" 2>&1 &
await node_is_idle
running=yes

export SCHEDBENCH=$PWD/bin/schedbench
folder="$work/the 100%d shards"
report_log=$folder/logs/report.log

# Shard 2 fails at first, and the report names it.
failure="the node has broken down"
cat >"$work/flaky" <<FLAKY
#!/bin/sh
if [ "\$SLURM_ARRAY_TASK_ID" = 2 ]; then echo "$failure" && exit 1; fi
exec "$SCHEDBENCH" "\$@"
FLAKY
chmod +x "$work/flaky"
SCHEDBENCH=$work/flaky examples/slurm/submit.sh quick 4 "$folder" >/dev/null
await queue_is_empty
grep -qF "$failure" "$folder/logs/shard-2.log" || fail "shard 2 has logged no failure"
grep -q 'Shards missing' "$report_log" || fail "the report does not name the failed shard"
earlier_lines=$(wc -l <"$report_log")

# Submit it again, behind a job that is held. The report must wait for the shards, and not for that job.
first=$(sbatch --parsable --hold --output=/dev/null --wrap=true)
report=$(examples/slurm/submit.sh quick 4 "$folder" --array=2 --dependency="afterok:$first")
array=$(squeue --noheader --name=schedbench --format=%F)
waits_for() { squeue --noheader --jobs="$1" --format=%E; }
[[ $(waits_for "$array") == "afterok:$first"[!0-9]* ]] || fail "the shards wait for $(waits_for "$array")"
[[ $(waits_for "$report") == "afterany:$array"[!0-9]* ]] || fail "the report waits for $(waits_for "$report")"
scontrol release "$first"
await queue_is_empty
grep -qF "$failure" "$folder/logs/shard-2.log" || fail "the failed shard's log was overwritten"
if tail -n +"$((earlier_lines + 1))" "$report_log" | grep -i 'warning.*shard'; then fail "a shard is missing"; fi

bin/schedbench run quick --out "$work/whole" >/dev/null
for table in flowshop-dominant-set flowshop-comparison-uniform single-comparison-uniform single-blocks; do
  cmp "$work/whole/tables/$table.csv" "$folder/tables/$table.csv"
done
echo "four shards on Slurm, one of them submitted twice, give the tables of one run"
