#!/bin/sh
# Usage: tools/need.sh GROUP...
# Finds out what the groups lack, by asking CMake and by looking on the path. It installs that by
# apt, dnf or Homebrew, and says so first. It installs nothing in an active conda environment, with
# QUADINV_INSTALL=0, or without the right to do so. Then it says what is missing and how to get it,
# and fails unless the tests that need it can skip themselves.
# shellcheck disable=SC2317 # The probes are called through `need`.
set -eu
here=$(dirname "$0")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

has() { for program; do command -v "$program" || return 1; done; }
has_compiler() { has "${CXX:-c++}" || has g++ || has clang++; }
can_ask_cmake() { has cmake make && has_compiler; }
module() { python3 -c "import $1" || /usr/bin/python3 -c "import $1"; }
links() { echo 'int main() { return 0; }' > "$scratch/main.c" && "$@" "$scratch/main.c" -o "$scratch/main"; }
coq_library() { test -d "$(coqc -where)/user-contrib/$1"; }
library() {
  # shellcheck disable=SC2086 # CMAKE_FLAGS is a list of words.
  [ -d "$scratch/probe" ] || cmake -S "$here/libraries" -B "$scratch/probe" ${CMAKE_FLAGS:-}
  test -e "$scratch/probe/found/$1"
}

if has apt-get > /dev/null; then system=apt
elif has dnf > /dev/null; then system=dnf
elif has brew > /dev/null; then system=brew
else system=other
fi

# need PROBE APT DNF BREW CONDA: if the probe fails, these packages are missing. A dash stands for
# none that we know.
need() {
  if $1 > /dev/null 2>&1; then return; fi
  case $system in dnf) names=$3 ;; brew) names=$4 ;; *) names=$2 ;; esac
  if [ "$names" = - ]; then unknown="$unknown $2"; else missing="$missing $names"; fi
  [ "$5" = - ] || for_conda="$for_conda $5"
  [ -n "$is_optional" ] || is_needed=yes
  [ -n "$is_optional" ] || [ "$names" != - ] || is_hopeless=yes
}

# The same for a tool whose tests report themselves as skipped without it.
want() { is_optional=yes; need "$@"; is_optional=; }

toolchain() {
  need has_compiler g++ gcc-c++ gcc cxx-compiler
  need "has make" make make make make
  need "has cmake" cmake cmake cmake cmake
}

look_for() {
  case $1 in
    toolchain) toolchain ;;
    verifier) toolchain
              need "library gmp" libgmp-dev gmp-devel gmp gmp
              need "library json" nlohmann-json3-dev json-devel nlohmann-json nlohmann_json
              need "library openssl" libssl-dev openssl-devel openssl@3 openssl ;;
    generator) need "library flint" libflint-dev flint-devel flint libflint
               need "library ecm" libecm-dev gmp-ecm-devel gmp-ecm ecm
               need "library fplll" libfplll-dev libfplll-devel fplll fplll
               need "library mpfr" libmpfr-dev mpfr-devel mpfr mpfr
               need "library cli11" libcli11-dev cli11-devel cli11 cli11
               need "library icu" libicu-dev libicu-devel icu4c icu
               need "has diff cmp" diffutils diffutils diffutils diffutils ;;
    python) need "has python3" python3 python3 python3 python ;;
    core) look_for python
          need "library catch2" catch2 catch-devel catch2 catch2
          need "has cc" gcc gcc gcc c-compiler
          need "has gp" pari-gp pari-gp pari pari
          need "has parallel" parallel parallel parallel parallel
          need "has jq" jq jq jq jq
          want "module jsonschema" python3-jsonschema python3-jsonschema - jsonschema ;;
    test) look_for core
          need "has iverilog" iverilog iverilog icarus-verilog iverilog
          need "has verilator" verilator verilator verilator verilator
          need "has yosys" yosys yosys yosys yosys
          need "has ps" procps procps-ng - procps-ng
          need "module pycparser" python3-pycparser python3-pycparser pycparser pycparser
          want "has ghdl" ghdl ghdl - -
          want "module nbclient,ipykernel" "python3-nbclient python3-ipykernel" "python3-nbclient python3-ipykernel" - "nbclient ipykernel" ;;
    unicorn) need "library unicorn" libunicorn-dev unicorn-devel unicorn unicorn ;;
    cortex) want "library unicorn" libunicorn-dev unicorn-devel unicorn unicorn
            want "has arm-none-eabi-gcc" gcc-arm-none-eabi arm-none-eabi-gcc-cs arm-none-eabi-gcc - ;;
    leakage) need "has clang ld.lld" "clang lld" - - "clang lld"
             need "has riscv64-unknown-elf-gcc" gcc-riscv64-unknown-elf - - -
             need "links aarch64-linux-gnu-gcc" "gcc-aarch64-linux-gnu libc6-dev-arm64-cross" - - -
             need "has qemu-aarch64" qemu-user - - - ;;
    latex) want "has pdflatex" texlive-latex-base texlive-latex texlive - ;;
    package) need "has git" git git git git
             want "has man" man-db man-db - -
             [ $system != apt ] || want "has dpkg-shlibdeps file" "dpkg-dev file" - - - ;;
    lint) need "has clang++ clang-format clang-tidy" "clang clang-format clang-tidy" "clang clang-tools-extra" "llvm clang-format" "clangxx clang-tools"
          need "has shellcheck" shellcheck ShellCheck shellcheck shellcheck
          need "has flake8" flake8 python3-flake8 flake8 flake8
          need "has mypy" mypy python3-mypy mypy mypy ;;
    scripts) need "has tsc" node-typescript - typescript typescript
             need "has eslint" eslint - eslint - ;;
    coq) look_for python
         need "has coqc" coq - - -
         need "coq_library Bignums" libcoq-bignums - - -
         need "coq_library mathcomp/field" libcoq-mathcomp-field - - - ;;
    browser) need "has chromedriver" "chromium chromium-driver" "chromium chromedriver" - -
             need "module selenium" python3-selenium python3-selenium - selenium ;;
    fuzz) need "links clang -fsanitize=address" "clang libclang-rt-dev" "clang compiler-rt" llvm "clangxx compiler-rt" ;;
    bench) look_for python
           need "has gp" pari-gp pari-gp pari pari
           need "env time -f %M true" time time - time ;;
    cluster) look_for python
             PATH=$PATH:/usr/sbin
             need "has slurmctld munged ip" "slurm-wlm munge iproute2" - - -
             need "has parallel" parallel parallel parallel parallel ;;
    plots) need "has gnuplot" gnuplot-nox gnuplot gnuplot gnuplot
           need "has jq" jq jq jq jq ;;
    sage) need "has sage" sagemath sagemath - sage ;;
    # Debian 12's default libc++, 14, is older than any Xcode with C++20 ranges.
    libcxx) look_for python
            if grep -qs bookworm /etc/os-release; then
              need "links clang++-16 -stdlib=libc++ -fsanitize=address -xc++" "clang-16 libc++-16-dev libc++abi-16-dev libclang-rt-16-dev" - - -
            else
              need "links clang++ -stdlib=libc++ -fsanitize=address -xc++" "clang libc++-dev libclang-rt-dev" "clang libcxx-devel compiler-rt" llvm -
            fi ;;
    chroot) PATH=$PATH:/usr/sbin
            need "has debootstrap git" "debootstrap git" - - - ;;
    *) echo "need.sh: unknown group $1" >&2; exit 2 ;;
  esac
}

# Sets `sudo`, or sets `obstacle` to the reason why nothing may be installed.
ask_for_rights() {
  obstacle='' sudo=''
  if [ "${QUADINV_INSTALL:-1}" = 0 ]; then obstacle="QUADINV_INSTALL is 0"
  elif [ -n "${CONDA_PREFIX:-}" ]; then obstacle="a conda environment is active"
  elif [ $system = other ] || [ -z "$missing" ] || [ -n "$is_hopeless" ]; then obstacle="we know no package for this system"
  elif [ $system != brew ] && [ "$(id -u)" != 0 ]; then
    sudo=sudo
    echo "Missing packages:$missing. Asking sudo for the right to install them." >&2
    sudo -n true 2> /dev/null || { [ -t 0 ] && has sudo > /dev/null && sudo -v; } || obstacle="you are not root, and sudo did not agree"
  fi
}

install_missing() {
  echo "Installing missing packages with $system:$missing" >&2
  # shellcheck disable=SC2086
  case $system in
    apt) $sudo apt-get update -qq
         $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing ;;
    dnf) $sudo dnf install -y $missing ;;
    brew) brew install $missing ;;
  esac
}

explain() {
  if [ -z "$is_needed" ]; then
    echo "Some tests will be skipped, for lack of:$missing$unknown" >&2
    return
  fi
  { echo "Missing:$missing$unknown. Nothing was installed, since $obstacle."
    if [ $system != other ] && [ -n "$missing" ]; then echo "With root:    $system install$missing"; fi
    if [ $system = other ] || [ -n "$unknown" ]; then echo "With root:    install the equivalents of those packages of Debian"; fi
    [ -z "$for_conda" ] || echo "Without root: conda install -c conda-forge$for_conda"
    [ -z "$for_conda" ] || echo "              or all at once: conda env create -f environment.yml && conda activate quadinv"
  } >&2
  exit 1
}

survey() {
  missing='' unknown='' for_conda='' is_needed='' is_hopeless='' is_optional=''
  for group; do look_for "$group"; done
}

# CMake and a compiler come first, since only they can tell which libraries are missing.
obstacle=
case " $* " in *" verifier "*)
  if ! can_ask_cmake > /dev/null; then
    survey toolchain
    ask_for_rights
    [ -n "$obstacle" ] || install_missing
  fi
esac
survey "$@"
[ -n "$missing$unknown" ] || exit 0
[ -n "$obstacle" ] || ask_for_rights
if [ -n "$obstacle" ]; then explain; else install_missing; fi
