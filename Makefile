HOST_RID := linux-$(if $(filter aarch64,$(shell uname -m)),arm64,x64)
RID ?= $(HOST_RID)
VERSION := $(shell sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)

# Debian's own Python is the one that sees the python3-* packages.
PYTHON ?= /usr/bin/python3

# Lets the built programs find .NET wherever it is installed.
export DOTNET_ROOT ?= $(patsubst %/,%,$(dir $(realpath $(shell command -v dotnet))))

TEST_TOOLS := dbus-daemon iproute2 systemd socat zbar-tools xfonts-base xfonts-utils xfonts-unifont tzdata \
	gcc libc6-dev i2c-tools xvfb x11-apps mpd mpc mpdris2 mpv mpv-mpris mosquitto mosquitto-clients cava man-db zsh \
	libfreetype6 libharfbuzz0b libfribidi-bin fonts-dejavu-core fonts-font-awesome fonts-symbola fonts-terminus-otb \
	python3-pytest python3-luma.core python3-luma.oled python3-pil python3-pip python3-setuptools python3-wheel \
	vlc-bin vlc-plugin-base
LINT_TOOLS := shellcheck flake8 mypy python3-luma.core python3-pytest
VM_TOOLS := cpio e2fsprogs gcc-aarch64-linux-gnu kmod linux-kbuild-6.1 qemu-system-arm
AOT_TOOLS := clang zlib1g-dev
CROSS_TOOLS_linux-arm64 := gcc-aarch64-linux-gnu libc6-dev-arm64-cross
CROSS_TOOLS_linux-x64 := gcc-x86-64-linux-gnu libc6-dev-amd64-cross
CROSS_OBJCOPY_linux-arm64 := aarch64-linux-gnu-objcopy
CROSS_OBJCOPY_linux-x64 := x86_64-linux-gnu-objcopy
IS_CROSS := $(filter-out $(HOST_RID),$(RID))

# The rig and the guest need root. Python must then leave no caches in the checkout.
AS_ROOT := $(if $(filter 0,$(shell id -u)),,sudo) env PATH="$$PATH" DOTNET_ROOT="$$DOTNET_ROOT" \
	PYTHONDONTWRITEBYTECODE=1

BENCHMARKS := artifacts/bin/Oledd.Benchmarks/release/Oledd.Benchmarks.dll

PROGRAMS := daemon/Oledd.Daemon clients/oledctl clients/oledd-feed
SHELL_SCRIPTS = .ci/run $(wildcard systemd/debian/p* systemd/completions/bash/*) \
	$(shell find clients systemd tests tools -name '*.sh')

.PHONY: run test lint generate publish smoke-test test-rig test-vm install deb pack bench screenshots clean

run:
	@tools/require.sh
	@for project in $(PROGRAMS); do dotnet build --verbosity quiet $$project || exit; done
	@$(call launcher,oledd,Oledd.Daemon)
	@$(call launcher,oledctl,oledctl)
	@$(call launcher,oledd-feed,oledd-feed)
	@tools/run.sh $(ARGS)

# Writes artifacts/NAME, which runs a program as it was last built.
launcher = printf '\#!/bin/sh\nexec dotnet "$$(dirname "$$0")/bin/$(2)/debug/$(1).dll" "$$@"\n' >artifacts/$(1) \
	&& chmod +x artifacts/$(1)

# A job that a script starts in the background ignores SIGINT, and some tests press Ctrl-C.
test:
	@tools/require.sh $(TEST_TOOLS)
	dotnet build
	env --default-signal=INT dotnet test --no-build
	env --default-signal=INT $(PYTHON) -m pytest tests/python

lint:
	@tools/require.sh $(LINT_TOOLS)
	dotnet build
	dotnet format --verify-no-changes --no-restore
	shellcheck $(SHELL_SCRIPTS)
	$(PYTHON) -m flake8
	$(PYTHON) -m mypy

# tools/Oledd.Generator/GeneratedFile.cs lists what this writes. "make test" fails if any of it is out of date.
# It builds the programs without analysers, since it runs in the middle of a change.
generate:
	@tools/require.sh
	dotnet run --project tools/Oledd.Generator --property:RunAnalyzers=false

publish:
	@tools/require.sh $(AOT_TOOLS) $(if $(IS_CROSS),$(CROSS_TOOLS_$(RID)))
	for project in $(PROGRAMS); do \
		dotnet publish $$project --runtime $(RID) --output artifacts/$(RID) \
			$(if $(IS_CROSS),-p:ObjCopyName=$(CROSS_OBJCOPY_$(RID))) || exit; \
	done

smoke-test: publish
	tools/smoke-test.sh artifacts/$(RID)

# These tests mostly wait, so three run at a time. ARGS go to pytest, as in ARGS="-k multiplexer".
test-rig: publish
	@tools/require.sh btrfs-progs mergerfs mpd mpc python3-pytest python3-pytest-xdist
	$(AS_ROOT) OLEDD_BINARY=artifacts/$(RID)/oledd \
		$(PYTHON) -m pytest -p no:cacheprovider --numprocesses 3 tests/rig $(ARGS)

test-vm:
	@tools/require.sh $(VM_TOOLS)
	$(MAKE) publish RID=linux-arm64
	systemd/debian/build.sh artifacts/linux-arm64 arm64 $(VERSION)
	tests/vm/prepare.sh artifacts/oledd_$(VERSION)_arm64.deb artifacts/vm
	$(AS_ROOT) tests/vm/run.sh artifacts/vm

# Builds only if it must, so that "make publish && sudo make install" doesn't build as root.
install:
	@test -x artifacts/$(RID)/oledd -a -x artifacts/$(RID)/oledctl -a -x artifacts/$(RID)/oledd-feed \
		|| $(MAKE) publish
	DESTDIR="$(DESTDIR)" systemd/install.sh artifacts/$(RID)

deb:
	$(MAKE) publish RID=linux-x64
	systemd/debian/build.sh artifacts/linux-x64 amd64 $(VERSION)
	$(MAKE) publish RID=linux-arm64
	systemd/debian/build.sh artifacts/linux-arm64 arm64 $(VERSION)

pack:
	@tools/require.sh
	dotnet pack --output artifacts/packages

# ONLY names some of the measures in tests/bench.
bench: publish
	@tools/require.sh dbus-daemon hyperfine mpd mpc mpv mpv-mpris python3-luma.oled
	dotnet build --configuration Release tests/Oledd.Benchmarks
	$(AS_ROOT) $(PYTHON) -m tests.bench --programs artifacts/$(RID) --iot $(BENCHMARKS) $(ONLY)
	$(if $(ONLY),,dotnet $(BENCHMARKS) stages && dotnet $(BENCHMARKS) wear)

screenshots:
	@tools/require.sh python3-pil python3-pytest python3-luma.oled systemd libfreetype6 libharfbuzz0b libfribidi0 \
		fonts-dejavu-core fonts-font-awesome fonts-symbola xfonts-unifont
	dotnet build --verbosity quiet tools/Oledd.Gallery
	$(PYTHON) tools/screenshots.py artifacts/bin/Oledd.Gallery/debug/Oledd.Gallery docs/images artifacts/sheets

clean:
	rm -rf artifacts
