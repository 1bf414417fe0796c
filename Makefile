# Shortcuts over CMake. Each target first installs the Debian packages that it lacks.

BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
# A folder of networks for the benchmarks; docs/development.md has its layout.
DATA ?=

SQLITE = sqlite3
# The SQLite of macOS loads no extensions, and Homebrew keeps its own off the search paths.
ifeq ($(shell uname),Darwin)
export CMAKE_PREFIX_PATH := $(shell brew --prefix 2>/dev/null)/opt/sqlite
export PATH := $(CMAKE_PREFIX_PATH)/bin:$(PATH)
SQLITE = $(CMAKE_PREFIX_PATH)/bin/sqlite3
endif

configure = cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING $(CMAKE_FLAGS)
compile = cmake --build $(BUILD) -j $(JOBS)

.PHONY: all demo test test-page lint sanitize paper bench bench-kernel bench-hosts bench-stages bench-quality \
	bench-hierarchy bench-refresh bench-confidence bench-nearest bench-describe bench-page packages \
	platforms test-platforms clean

all:
	@scripts/install-deps.sh build
	@test -f $(BUILD)/build.ninja || $(configure) -DFLOCK_BUILD_TESTS=OFF
	@$(compile) --target flock

demo: all
	@$(SQLITE) -bail :memory: '.load $(BUILD)/flock' '.read examples/demo.sql'

test:
	@scripts/install-deps.sh build test
	@$(configure) -DFLOCK_BUILD_TESTS=ON
	@$(compile)
	ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

test-page: all
	@FLOCK_LIBRARY=$(abspath $(BUILD))/flock scripts/page.sh test

lint:
	@scripts/lint.sh

sanitize:
	@scripts/sanitize.sh

paper: all
	@bench/paper/run.sh $(BUILD) $(if $(DATA),--data $(DATA)) $(ARGS)

bench-quality bench-hierarchy bench-refresh bench-confidence bench-nearest: all
	@bench/run.sh $(@:bench-%=%) $(BUILD) $(if $(DATA),--data $(DATA)) $(ARGS)

bench bench-kernel bench-hosts bench-stages: all
	@scripts/install-deps.sh bench
	@$(configure) -DFLOCK_BUILD_BENCHMARKS=ON
	@$(compile) --target $(program)
	@$(command) $(ARGS)
bench-kernel bench-hosts: command = $(BUILD)/$(program)
bench-stages: command = bench/run.sh stages $(BUILD) $(if $(DATA),--data $(DATA))
bench: command = bench/run.sh speed $(BUILD) $(if $(DATA),--data $(DATA))
bench: program = speed_bench
bench-kernel: program = kernel_bench
bench-hosts: program = hosts_bench
bench-stages: program = stages_bench

bench-describe: all
	@$(SQLITE) -bail :memory: '.load $(BUILD)/flock' '.read bench/describe.sql'

bench-page: all
	@FLOCK_LIBRARY=$(abspath $(BUILD))/flock scripts/page.sh bench

packages:
	@packaging/build.sh

platforms:
	@packaging/build.sh all

test-platforms:
	@BUILD=$(BUILD) packaging/portable/test.sh linux-x64 linux-arm64 win32-x64

clean:
	rm -rf $(BUILD) build-* dist
