#!/bin/sh
# Usage: run.sh BUILD SECONDS. Runs each fuzzer from its seeds; a finding is saved in BUILD.
set -eu
here=$(dirname "$0")
for name in verifier factors formulas; do
  seeds=$here/seeds
  [ "$name" != verifier ] || seeds=$here/../samples/quadinv-1
  cases=$seeds
  [ ! -d "$here/../cases/$name" ] || cases=$here/../cases/$name
  mkdir -p "$1/corpus-$name"
  if ! "$1/bin/fuzz_$name" -max_total_time="$2" -max_len=2048 -timeout=20 -dict="$here/words.dict" \
      -artifact_prefix="$1/$name-" "$1/corpus-$name" "$seeds" "$cases" 2>"$1/$name.log"; then
    tail -n 40 "$1/$name.log"
    exit 1
  fi
  echo "$name: $(tail -n 1 "$1/$name.log")"
done
