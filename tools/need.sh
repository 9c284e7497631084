#!/bin/sh
# Usage: tools/need.sh GROUP...
# Installs the Debian packages that the groups lack, saying so first. Elsewhere it names them.
set -eu

packages_of() {
  case $1 in
    verifier) echo g++ make cmake libgmp-dev nlohmann-json3-dev libssl-dev ;;
    generator) echo libflint-dev libecm-dev libfplll-dev libmpfr-dev libcli11-dev ;;
    test) echo catch2 python3 python3-jsonschema pari-gp parallel jq gcc ;;
    latex) echo texlive-latex-base ;;
    package) echo dpkg-dev file git man-db ;;
    lint) echo clang clang-format clang-tidy ;;
    fuzz) echo clang libclang-rt-dev ;;
    bench) echo python3 pari-gp time ;;
    plots) echo gnuplot-nox jq ;;
    *) echo "need.sh: unknown group $1" >&2; exit 2 ;;
  esac
}

wanted=
for group in "$@"; do wanted="$wanted $(packages_of "$group")"; done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian. If the build fails, install your system's equivalents of:$wanted" >&2
  exit 0
fi

missing=
for package in $wanted; do
  dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
    missing="$missing $package"
done
[ -n "$missing" ] || exit 0

sudo=
if [ "$(id -u)" != 0 ]; then
  sudo=sudo
  command -v sudo >/dev/null || { echo "As root, run: apt-get install$missing" >&2; exit 1; }
fi
echo "Installing missing Debian packages:$missing" >&2
$sudo apt-get update -qq
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
