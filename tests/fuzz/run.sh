#!/bin/sh
# Usage: run.sh BUILD SECONDS [NAME]... Runs each fuzzer, or those named, from its
# seeds; a finding is saved in BUILD. FUZZ_RUNS limits the inputs of each.
set -eu
here=$(dirname "$0")
build=$1 seconds=$2
shift 2
[ $# != 0 ] || set -- verifier factors formulas tables proofs
for name in "$@"; do
  seeds=$here/seeds
  [ "$name" != verifier ] || seeds=$here/../data/frozen
  [ "$name" != tables ] || seeds=$here/../../examples/sboxes
  cases=$seeds
  [ ! -d "$here/../data/cases/$name" ] || cases=$here/../data/cases/$name
  longest=2048
  [ "$name" != tables ] || longest=400 # enough for a table of 4 bits and the code around it
  mkdir -p "$build/corpus-$name"
  if ! "$build/bin/fuzz_$name" -max_total_time="$seconds" -runs="${FUZZ_RUNS:--1}" -max_len="$longest" -timeout=20 -dict="$here/words.dict" \
      -artifact_prefix="$build/$name-" "$build/corpus-$name" "$seeds" "$cases" 2>"$build/$name.log"; then
    tail -n 40 "$build/$name.log"
    exit 1
  fi
  echo "$name: $(tail -n 1 "$build/$name.log")"
done
