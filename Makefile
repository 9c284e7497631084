# The entry points. CMake does the building; docs/development.md describes each target.
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_FLAGS ?=
MAKEFLAGS += --no-print-directory
.NOTPARALLEL:

# What certificates/ holds.
DIMENSIONS := 2..990,992..1080,1082..1150,1152..1206,1207,1277,1894,2001,3999,9689
IMPOSSIBLE := 4,8,12,16,32,64,128,256
ALL_POWERS := 2..256
NEEDS_CUBICS := $(shell seq 4 4 256) 18 50 54 90 98 126 150 162 198 234 242 250
SHORT := 3..250,252,256
SHORT_EFFORT := 5
HARD_SHORT := 108,128,156,216,232,248,252,256
HARD_EFFORT := 16
QUICK_SHORT := 3..39,41..44,49,53,55,57
COMMITTED := certificates/*.json certificates/*/*.json

# What `make prove` checks: the paper's range, a sample of large n, a sample of all-powers/, and the other folders.
PROVED = $(shell printf 'certificates/n%04d.json ' $$(seq 33 2 249) 512 1001 1206 1207 1277 2001) \
  $(filter-out certificates/all-powers/%,$(wildcard certificates/*/*.json)) \
  $(foreach n,0002 0011 0012 0018 0021 0063 0098 0127 0242,$(wildcard certificates/all-powers/n$(n)*.json))

# Homebrew's prefix need not be one that CMake searches, and its ICU lies apart.
ifneq ($(shell command -v brew),)
export CMAKE_PREFIX_PATH := $(CMAKE_PREFIX_PATH)$(if $(CMAKE_PREFIX_PATH),:)$(shell brew --prefix):$(shell brew --prefix)/opt/icu4c
endif

GENERATE := "$(BUILD)/bin/generate"
VERIFY := "$(BUILD)/bin/verify"
LENGTHS := jq -r --rawfile shortest certificates/shortest.csv -f tools/lengths.jq
PROVE := python3 tests/coq/prove.py "$(BUILD)/proof" $(GENERATE)
# Debian's selenium is for its own python3, which need not be the first on the path.
SELENIUM_PYTHON = $$(python3 -c 'import selenium' 2>/dev/null && echo python3 || echo /usr/bin/python3)
SOURCES = $(shell find verifier generator tools tests -name '*.[ch]pp' -not -path 'tests/data/*') examples/sboxes/aes.c $(wildcard examples/masked-aes/*)

# Writes all-powers/ into the folder $(1). The proofs that quadratics fail get names of their own.
define write_all_powers
	$(GENERATE) all-powers $(ALL_POWERS) --no-backup -o "$(1)/all-powers"
	@$(GENERATE) all-powers $(NEEDS_CUBICS) --degree 2 --no-backup -o "$(BUILD)/quadratics"
	@for file in "$(BUILD)"/quadratics/*.json; do mv "$$file" "$(1)/all-powers/$$(basename "$$file" .json)-impossible.json" || exit; done
endef

.PHONY: all verify verifier gate reproduce certificates short aim2 factor-table plots test test-core leakage leak-test test-long sanitize format lint \
        prove prove-all shortest site site-test cluster-test libcxx portability \
        wheel wheel-test conda-test sage-test mutants mutants-shortest fuzz bench package clean

all:
	@tools/need.sh verifier generator
	cmake -S . -B "$(BUILD)" $(CMAKE_FLAGS)
	cmake --build "$(BUILD)" --parallel $(JOBS) --target verify verify-shortest generate

verify: verifier
	@$(MAKE) gate

verifier:
	@tools/need.sh verifier
	@mkdir -p "$(BUILD)"
	cmake -S verifier -B "$(BUILD)/alone" -DCMAKE_RUNTIME_OUTPUT_DIRECTORY="$$(cd "$(BUILD)" && pwd)/bin"
	cmake --build "$(BUILD)/alone" --parallel $(JOBS)
	@# So that cmake --install works on BUILD. A build of everything writes its own script here.
	@test -e "$(BUILD)/CMakeCache.txt" || \
	  echo 'include("$${CMAKE_CURRENT_LIST_DIR}/alone/cmake_install.cmake")' > "$(BUILD)/cmake_install.cmake"

gate:
	$(VERIFY) --quiet --require $(DIMENSIONS) certificates
	$(VERIFY) --quiet --require $(SHORT) certificates/short
	$(VERIFY) --quiet certificates/table1 certificates/aim2 certificates/impossible certificates/sboxes certificates/all-powers

reproduce: all
	rm -rf "$(BUILD)/reproduced"
	$(GENERATE) $(DIMENSIONS) -o "$(BUILD)/reproduced"
	$(GENERATE) $(IMPOSSIBLE) --degree 2 -o "$(BUILD)/reproduced/impossible"
	for table in examples/sboxes/*; do $(GENERATE) sbox $$table -o "$(BUILD)/reproduced/sboxes" || exit; done
	$(call write_all_powers,$(BUILD)/reproduced)
	diff -rq -x short -x '*.csv' -x aim2 -x table1 -x '.*' -x '*~' certificates "$(BUILD)/reproduced"
	$(GENERATE) $(QUICK_SHORT) --short --effort $(SHORT_EFFORT) -o "$(BUILD)/reproduced/short"
	for file in "$(BUILD)"/reproduced/short/*; do cmp "$$file" "certificates/short/$${file##*/}" || exit; done
	@$(MAKE) gate
	@echo "Regenerated, identical byte for byte, and verified. table1/, aim2/ and the slower searches of short/ were only verified."

certificates: all
	$(GENERATE) $(DIMENSIONS) --no-backup -o certificates
	$(GENERATE) $(IMPOSSIBLE) --degree 2 --no-backup -o certificates/impossible
	for table in examples/sboxes/*; do $(GENERATE) sbox $$table --no-backup -o certificates/sboxes || exit; done
	$(call write_all_powers,certificates)

short: all
	$(GENERATE) $(SHORT) --short --effort $(SHORT_EFFORT) --keep-shorter --no-backup -o certificates/short
	$(GENERATE) $(HARD_SHORT) --short --effort $(HARD_EFFORT) --keep-shorter --no-backup -o certificates/short

# Each S-box of AIM2 is written n:e, and is the inverse of the map with the exponent 2^e - 1.
AIM2 := 128:49 128:91 192:17 192:47 256:11 256:141 256:7
aim2: all
	for box in $(AIM2); do n=$${box%:*} e=$${box#*:}; $(GENERATE) $$n --target "1/(2^$$e-1)" --short --effort $(SHORT_EFFORT) \
	  --no-backup -o certificates/aim2/n0$$n-e$$e.json || exit; done

factor-table: all
	cmake --build "$(BUILD)" --target make_factor_table
	rm -rf "$(BUILD)/factint" && mkdir "$(BUILD)/factint"
	cd "$(BUILD)/factint" && apt-get download gap-factint && dpkg-deb -x gap-factint_*.deb . && \
	  gzip -dc usr/share/gap/pkg/factint/tables/brent/brfac2.gz > brent.txt
	"$(BUILD)/bin/make_factor_table" "$(BUILD)/factint/brent.txt" > "$(BUILD)/factint/table.txt"
	mv "$(BUILD)/factint/table.txt" generator/power/factor/table.txt

plots: all
	@tools/need.sh plots
	$(GENERATE) survey 3..1206 --primes --no-backup -o "$(BUILD)/primes.csv" > /dev/null
	$(LENGTHS) certificates/short/*.json > "$(BUILD)/lengths.csv"
	cmake --build "$(BUILD)" --target estimates
	"$(BUILD)/bin/estimates" > "$(BUILD)/estimates.csv"
	gnuplot -e "data='$(BUILD)'" tools/plots.gnuplot

TEST_NEEDS = test package cortex
test:
	@tools/need.sh verifier generator $(TEST_NEEDS)
	cmake -S . -B "$(BUILD)" -DQUADINV_TESTS=ON $(CMAKE_FLAGS)
	cmake --build "$(BUILD)" --parallel $(JOBS)
	cd "$(BUILD)" && ctest --parallel $(JOBS) --output-on-failure $(CTEST_FLAGS)

test-core:
	@$(MAKE) test TEST_NEEDS=core CTEST_FLAGS='-L core $(CTEST_FLAGS)'

leakage:
	@tools/need.sh leakage
	@$(MAKE) test CTEST_FLAGS='-C long -R "software[.]long_"'

leak-test:
	@tools/need.sh verifier python unicorn
	@cmake -S . -B "$(BUILD)/leak-test" -DQUADINV_GENERATOR=OFF > /dev/null
	@cmake --build "$(BUILD)/leak-test" --target trace > /dev/null
	@python3 -B tests/leakage/leak_test.py "$(BUILD)/leak-test/bin/trace" "$(ELF)" "$(MASKED)"

test-long:
	@tools/need.sh leakage
	@$(MAKE) test CTEST_FLAGS='-C long -R "[.]long_"'
	"$(BUILD)/bin/unit_tests" '[long]'

sanitize:
	@tools/need.sh fuzz
	@$(MAKE) test BUILD="$(BUILD)/sanitize" CTEST_FLAGS='-LE release-only' \
	  CMAKE_FLAGS='$(CMAKE_FLAGS) -DQUADINV_SANITIZE=ON -DCMAKE_CXX_COMPILER=clang++ \
	  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1'

format:
	@clang-format -i $(SOURCES)

lint:
	@tools/need.sh verifier generator test cortex lint scripts fuzz
	@clang-format --dry-run --Werror $(SOURCES)
	shellcheck .ci/run $(shell find tools tests examples -name '*.sh')
	flake8 tests tools checkers python
	mypy --strict --cache-dir "$(BUILD)/mypy" tests/mutants.py tests/portability/libcxx.py tests/coq/prove.py tests/bench/cost.py \
	  tests/cluster/slurm.py tests/leakage/leak_test.py tools/*.py checkers/check.py checkers/masked/maskcheck python/quadinv
	NODE_PATH=/usr/share/nodejs eslint --format unix checkers/page # where Debian keeps its modules, whichever node runs
	for script in checkers/page/*.js; do tsc --noEmit --allowJs --checkJs --strict --target es2020 $$script || exit; done
	python3 tools/tidy.py "$(BUILD)/lint"
	python3 tools/each_alone.py "$(BUILD)/lint/alone"

prove: all
	@tools/need.sh coq
	@$(PROVE) $(PROVED)
	QUADINV_BUILD="$(BUILD)" python3 -B tests/coq/test_coq.py

prove-all: all
	@tools/need.sh coq
	$(PROVE) $(COMMITTED)

shortest: all
	@tools/need.sh python
	@python3 -B tools/shortest.py "$(BUILD)/bin" $(SHORTEST)

site: all
	@mkdir -p "$(BUILD)/site"
	$(GENERATE) export --to html $(COMMITTED) > "$(BUILD)/index.html"
	mv "$(BUILD)/index.html" "$(BUILD)/site"

site-test: all
	@tools/need.sh browser
	QUADINV_BUILD="$(BUILD)" $(SELENIUM_PYTHON) -B tests/page/test_page.py

cluster-test: all
	@tools/need.sh cluster
	QUADINV_BUILD="$(BUILD)" python3 -B tests/cluster/test_slurm.py

libcxx:
	@tools/need.sh verifier generator test libcxx
	python3 -B tests/portability/libcxx.py "$(BUILD)/libcxx" $(LIBCXX_FLAGS)

portability: libcxx
	@tools/need.sh chroot
	tests/portability/debian13.sh "$(BUILD)/debian13"

wheel:
	tools/conda.sh python/wheel-environment.yml "$(BUILD)/wheel-environment" python3 tools/make_wheel.py "$(BUILD)/wheel"

wheel-test: wheel
	@tools/need.sh chroot
	tests/portability/bare_root.sh "$(BUILD)"/wheel/*.whl

conda-test:
	tools/conda.sh environment.yml "$(BUILD)/environment" sh -c \
	  'make verify reproduce test BUILD="$(BUILD)/conda" && tests/portability/pip_install.sh'

sage-test: all
	@tools/need.sh sage
	cp tests/sage/chain.sage "$(BUILD)/python"
	cd "$(BUILD)/python" && sage chain.sage

mutants:
	@tools/need.sh verifier test
	python3 tests/mutants.py "$(BUILD)/mutants"

mutants-shortest: all
	@tools/need.sh test
	python3 tests/mutants.py "$(BUILD)/mutants-shortest" "$(BUILD)/bin"

FUZZ_SECONDS ?= 60
fuzz:
	@tools/need.sh verifier generator fuzz
	cmake -S . -B "$(BUILD)/fuzz" -DCMAKE_CXX_COMPILER=clang++ -DQUADINV_FUZZ=ON \
	  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O2 -g1'
	cmake --build "$(BUILD)/fuzz" --parallel $(JOBS) --target fuzzers
	FUZZ_RUNS=$(FUZZ_RUNS) tests/fuzz/run.sh "$(BUILD)/fuzz" $(FUZZ_SECONDS) $(FUZZERS)

bench: all
	@tools/need.sh bench browser test cortex
	cmake -S . -B "$(BUILD)" $(CMAKE_FLAGS)
	cmake --build "$(BUILD)" --target bare trace
	$(SELENIUM_PYTHON) tests/bench/bench.py "$(BUILD)/bin" $(BENCH_PARTS)

package: all
	@tools/need.sh package
	cd "$(BUILD)" && cpack

clean:
	rm -rf "$(BUILD)"
