# All that make verify, make reproduce, make test and make wheel need, with no root:
#
#   conda env create -f environment.yml && conda activate quadinv
name: quadinv
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The programs
  - cxx-compiler
  - c-compiler
  - make
  - cmake
  - gmp
  - mpfr
  - openssl
  - nlohmann_json
  - libflint
  - ecm
  - fplll
  - cli11
  - icu
  # The tests
  - catch2
  - python >=3.11
  - jsonschema
  - pycparser
  - pari
  - parallel
  - jq
  - git
  - yosys
  - iverilog
  - verilator
  - nbclient
  - ipykernel
  # The Python package
  - pip
  - scikit-build-core >=0.11
  - python-build
