# SPDX-License-Identifier: GPL-2.0-only
# The targets that need no hardware. Each installs the Debian packages that it lacks.

.PHONY: python demo test test-debug test-soak test-nfs test-install lint bench fuzz

python:
	@scripts/need python3

demo: python
	@$(BOARD) demo

test: python
	@$(BOARD) test

test-debug: python
	@$(BOARD) test --debug

test-soak: python
	@$(BOARD) test -- -m soak

test-nfs: python
	@$(BOARD) test --nfs

test-install: python
	@scripts/need python3-pytest
	@$(PYTHON) -m pytest tests/install --ignore=tests/install/nfs

lint: python
	@scripts/lint

bench: python
	@PYTHONPATH=.:tests $(PYTHON) -m bench

fuzz:
	@tests/fuzz/run $(SECONDS)
