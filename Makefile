# The system's Python is compiled with profile guidance, and translates a tenth faster than one built by pyenv.
PYTHON ?= $(if $(shell /usr/bin/python3 -c 'import sys; print("new" * (sys.version_info >= (3, 10)))' 2>/dev/null),/usr/bin/)python3
BIN := .venv/bin
INSTALL := PRESEMT_SKIP_KERNELS=1 $(BIN)/pip install --quiet --editable
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
SAMPLE := El nuevo gobierno no publicará los resultados de la encuesta.

PACKAGES := python3-venv python3-dev g++ apertium lttoolbox-dev apertium-eng-spa apertium-fra-cat cg3 \
	dict-freedict-spa-eng dict-freedict-eng-spa dict-freedict-eng-deu wordnet-base
# lmplz, the reference for our language models, needs Boost. Apertium's driver and web service are tested for real.
TEST_PACKAGES := git dict-freedict-ell-eng libboost-program-options-dev libboost-thread-dev \
	apertium-es-pt apertium-swe-dan dict-freedict-swh-eng \
	apertium-spa-cat python3-tornado python3-pkg-resources transfuse gawk zip unzip iproute2 procps man-db zsh \
	gettext chromium chromium-driver
BENCH_PACKAGES := apertium-spa-cat dict-freedict-ell-eng dict-freedict-eng-ell dict-freedict-deu-eng

define install_packages
	@missing=$$(for package in $(1); do \
		dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || printf '%s ' $$package; done); \
	[ -z "$$missing" ] || { $(SUDO) apt-get update -qq && \
		$(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $$missing; } || \
		{ echo "Install these packages, then run make again: sudo apt-get install $$missing" >&2; exit 1; }
endef

.PHONY: demo setup test-setup packages test lint compat fuzz panel bench-setup bench clean

demo: setup
	$(BIN)/presemt build spa-eng
	@printf '\n%s\n' '$(SAMPLE)'
	@echo '$(SAMPLE)' | $(BIN)/presemt translate spa-eng
	@printf '\nNow type:\n\n  export PATH="%s/bin:$$PATH"\n  echo "%s" | pmg | ssel | tesel | tgen\n\n' "$$PWD" '$(SAMPLE)'

# An editable install saves no bytecode, and where Python may not either, every stage would make it at each start.
setup: .venv/compiled
	@$(BIN)/python -m compileall -q presemt_tools

packages:
	$(call install_packages,$(PACKAGES))

.venv/installed: setup.cfg | packages
	$(PYTHON) -m venv .venv
	@echo 'Installing the Python packages. KenLM and our kernels then compile for a few minutes.'
	$(INSTALL) '.[tune,develop]'
	touch $@

# The test of the wheel reuses what this leaves in build/.
KERNELS := $(shell find presemt_tools -name "*.pyx" -o -name "*.pxd" -o -name "*.h")
.venv/compiled: .venv/installed $(KERNELS) $(wildcard $(KERNELS:.pxd=.py))
	$(BIN)/python setup.py --quiet build_ext --inplace
	touch $@

.venv/test-installed: .venv/installed
	$(INSTALL) '.[test]'
	touch $@

test-setup: setup .venv/test-installed
	$(call install_packages,$(TEST_PACKAGES))
	tests/build-kenlm-tools.sh .venv
	@$(MAKE) --no-print-directory .venv/apy
	env -u PRESEMT_CACHE PRESEMT_HOME=.venv/pairs $(BIN)/presemt build spa-eng
	$(BIN)/pytest --quiet --setup-only tests/test_imports.py >/dev/null

# APy is only unpacked, since installing its package enables a network service.
.venv/apy:
	rm -rf $@.new && mkdir $@.new
	cd $@.new && { apt-get download -qq apertium-apy || { $(SUDO) apt-get update -qq && apt-get download -qq apertium-apy; }; }
	dpkg-deb --extract $@.new/*.deb $@.new && mv $@.new $@

lint: .venv/test-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Threads of BLAS and PyTorch would only wait for each other, since the tests take both cores.
test: test-setup lint
	OMP_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist loadfile

compat: setup .venv/test-installed
	$(BIN)/python -m tests.compat $(RELEASES)

# A copy of the package is compiled with AddressSanitizer, and given damaged streams and pairs.
SANITIZE := -fsanitize=address -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS
fuzz: setup
	$(BIN)/presemt build spa-eng
	PRESEMT_HOME=build/fuzz/pairs $(BIN)/presemt build tests/phrase_pairs/spa-qaa
	tar -c --exclude '*.so' setup.* README.md LICENSE data presemt_tools tests | tar -x -C build/fuzz
	cd build/fuzz && CFLAGS='$(SANITIZE)' CXXFLAGS='$(SANITIZE)' ../../$(BIN)/python setup.py --quiet build_ext --inplace
	cd build/fuzz && for pair in spa-eng pairs/spa-qaa; do PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0 \
		LD_PRELOAD="$$(g++ -print-file-name=libasan.so) $$(g++ -print-file-name=libstdc++.so)" \
		../../$(BIN)/python -m tests.damage $$pair $(ROUNDS) || exit; done

bench-setup: setup
	$(call install_packages,$(BENCH_PACKAGES))
	$(INSTALL) '.[bench]'

# These need the data under $PRESEMT_DATA. See docs/results.md.
panel: setup
	$(BIN)/python -m tests.bench.panel $(FLAGS) $(PAIRS)

bench: bench-setup
	$(BIN)/python -m tests.bench $(if $(PARTS),--parts $(PARTS)) $(PAIRS)

clean:
	find presemt_tools -name "*.so" -delete
	rm -rf .venv build dist *.egg-info .mypy_cache .pytest_cache .ruff_cache .hypothesis
