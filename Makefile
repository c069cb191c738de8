# Each target installs a wheel into a virtual environment, as a user would. The wheels share build/,
# so no file is compiled twice.
PYTHON ?= python3
SOURCES := pyproject.toml setup.py tools/kernel_build.py \
	$(shell find src -name '*.py' -o -name '*.p[xy][dxi]' -o -name '*.[ch]')

# pip would compile every module of every dependency. Python caches just those that are imported.
INSTALL := -m pip install -q --no-compile
export PIP_DISABLE_PIP_VERSION_CHECK := 1
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint bench hosts site reference long-check cross-check aarch64 oldest sanitize clean
.SECONDARY:
.NOTPARALLEL:

# It runs where the wheels are built, which saves making another environment.
demo: build/wheels/native/built
	@.venv/build/bin/python $(INSTALL) --no-deps --force-reinstall $(<D)/*.whl
	@.venv/build/bin/python examples/demo.py

test: .venv/test/installed
	.venv/test/bin/python -m pytest -q -n auto

lint: .venv/test/installed
	.venv/test/bin/python $(INSTALL) $$(.venv/test/bin/python -m tools.extra lint)
	PATH="$(CURDIR)/.venv/test/bin:$$PATH" sh tools/lint.sh

bench: .venv/bench/installed
	.venv/bench/bin/python -m bench

# ARGS name the hosts to run, such as `ARGS="pymc mesa"`.
hosts: .venv/hosts/installed
	.venv/hosts/bin/python -m bench.hosts $(ARGS)

site reference: .venv/docs/installed
	rm -rf docs/api
	.venv/docs/bin/python -m sphinx -q -W docs build/site
	@echo "Open build/site/index.html"

long-check: .venv/test/installed
	.venv/test/bin/python -m tools.long_check $(ARGS)

cross-check: .venv/test/installed
	PYTHON=.venv/test/bin/python sh tools/cross_check.sh $(ARGS)

# In these three, ARGS go to pytest.
aarch64: .venv/build/ready
	PYTHON=.venv/build/bin/python sh tools/aarch64.sh $(ARGS)

oldest:
	PYTHON="$(PYTHON)" sh tools/oldest.sh -n auto $(ARGS)

# VENV names an environment to use instead.
sanitize: $(if $(VENV),,.venv/test/installed)
	PYTHON="$(or $(VENV),.venv/test)/bin/python" sh tools/sanitize.sh -n auto $(ARGS)

.venv/build/ready: pyproject.toml
	@echo "Fetching NumPy, SciPy and the build tools"
	@$(PYTHON) -m venv .venv/build
	@.venv/build/bin/python $(INSTALL) $$($(PYTHON) -m tools.extra build dependencies)
	@touch $@

# "native" holds the kernels for this CPU alone, and "full" those for every instruction set.
# pip would hide the build's progress, so setuptools' backend is called directly.
build/wheels/%/built: export RVCORE_NATIVE = $(filter native,$*)
build/wheels/%/built: $(SOURCES) .venv/build/ready
	@rm -rf $(@D)
	@find build -path 'build/lib*' -name '*.py*' -delete 2>/dev/null || true
	@.venv/build/bin/python -c 'import setuptools.build_meta as m; m.build_wheel("$(@D)", {"quiet": "1"})'
	@touch $@

# An earlier build is removed first, since pip would keep one of the same version.
.venv/%/installed: build/wheels/full/built
	@echo "Installing into $(@D)"
	@[ -d $(@D) ] && $(@D)/bin/python -m pip uninstall -qy rvcore || $(PYTHON) -m venv $(@D)
	@$(@D)/bin/python $(INSTALL) "$$(echo $(<D)/*.whl)[$*]"
	@touch $@

clean:
	rm -rf .venv build dist docs/api src/*.egg-info
