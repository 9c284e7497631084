# Where `make wheel` builds. Debian's FLINT draws in libraries that are under the GPL alone, and
# conda-forge's does not. The old sysroot lets the programs run with glibc 2.17.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx_linux-64
  - sysroot_linux-64 =2.17
  - binutils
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
  - python
  - pip
  - scikit-build-core >=0.11
  - packaging >=24.2
  - python-build
  - wheel
  - patchelf
