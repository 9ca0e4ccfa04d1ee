PREFIX ?= /usr/local
ENGINE ?= $(if $(shell command -v docker),docker,podman)
IMAGE := dis-emulator

CLI := emulator/DisEmulator.Cli
BUILD := dotnet build --nologo --verbosity quiet
NPM_PACKAGES := node_modules/.package-lock.json

export DOTNET_CLI_TELEMETRY_OPTOUT := 1
export DOTNET_NOLOGO := 1

.PHONY: run build test test-native test-binary test-containers test-spark lint contract vendor screenshot docs dist install pack image bench clean
# The targets share one folder of build output.
.NOTPARALLEL:

# Serves the built-in scenario. Flags go in ARGS: make run ARGS="--port 9000 --in-memory"
run:
	@$(BUILD) $(CLI)
	@exec dotnet artifacts/bin/DisEmulator.Cli/debug/dis-emulator.dll serve $(ARGS)

build:
	$(BUILD) Emulator.sln

# Runs every suite, or only some folders of tests/: make test SUITES="sdk DisEmulator.Policy.Tests"
test: build $(NPM_PACKAGES)
	@node tools/test/run.js $(SUITES)

# Drives the native binary with Oracle's SDK: trimming can break what works under the JIT.
test-native: export DIS_EMULATOR_BIN = $(CURDIR)/dist/dis-emulator
test-native: dist test-binary

test-binary: $(NPM_PACKAGES)
	$(if $(DIS_EMULATOR_BIN),,$(error DIS_EMULATOR_BIN must name the binary to test))
	@node tools/test/run.js sdk reliability

# Apart from `test`, since the image takes minutes to build.
test-containers: image
	$(BUILD) tests/DisEmulator.Testcontainers.Tests
	@DIS_EMULATOR_IMAGE=$(IMAGE) node tools/test/run.js DisEmulator.Testcontainers.Tests $(SUITES)

# Compares generated expressions and flows with real Spark. docs/expressions.md explains SPARK_ENV and the other variables.
test-spark:
	$(BUILD) tests/spark
	@dotnet artifacts/bin/DisEmulator.SparkComparison/debug/DisEmulator.SparkComparison.dll

# The build runs the analyzers, with warnings as errors. The last line refuses their way of excusing a removed public member.
lint: build $(NPM_PACKAGES)
	dotnet format Emulator.sln --verify-no-changes --no-restore
	node_modules/.bin/eslint --max-warnings 0 .
	node_modules/.bin/tsc --project tools
	node_modules/.bin/tsc --project emulator/DisEmulator/Console
	node tools/vendor/copy.js --check
	node tools/contract/generate.js --check
	@! grep -rF --include=PublicAPI.Unshipped.txt "*REMOVED*" emulator policy-engine seed-data

contract: $(NPM_PACKAGES)
	node tools/contract/generate.js

# Copies the console's libraries from the npm packages that package.json pins.
vendor: $(NPM_PACKAGES)
	node tools/vendor/copy.js

# Takes docs/console.png again. Needs Chromium.
screenshot: build $(NPM_PACKAGES)
	node tests/browser/screenshot.mjs

# Writes docs/operations.md and docs/coverage.md from the policy catalog.
docs:
	WRITE_DOCS=true dotnet run --project tests/DisEmulator.Policy.Tests -- -class '*OperationsPageTests'
	WRITE_DOCS=true dotnet run --project tests/DisEmulator.Tests -- -class '*CoveragePageTests'

dist:
	dotnet publish $(CLI) --nologo --verbosity quiet --configuration Release -p:PublishAot=true --output artifacts/native
	mkdir -p dist
	install -m 755 artifacts/native/dis-emulator artifacts/native/libduckdb.* dist/

# The binary looks for DuckDB's library beside itself, and in ../lib/dis-emulator.
install: dist
	mkdir -p "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/lib/dis-emulator"
	install -m 755 dist/libduckdb.* "$(DESTDIR)$(PREFIX)/lib/dis-emulator/"
	install -m 755 dist/dis-emulator "$(DESTDIR)$(PREFIX)/bin/dis-emulator"

pack:
	rm -rf dist/packages
	dotnet pack tools/packages.slnf --nologo --verbosity quiet --configuration Release --output dist/packages

# Podman's own image format drops the health check.
image:
	BUILDAH_FORMAT=docker $(ENGINE) build --tag $(IMAGE) $(IMAGE_FLAGS) .

# Needs wrk and Java, and for the part `rows` SPARK_ENV. PARTS picks some of the parts in tests/benchmarks/run.mjs.
bench: dist $(NPM_PACKAGES)
	npm install --prefix tests/benchmarks --ignore-scripts --loglevel error
	dotnet publish tests/benchmarks/SignatureOnly --nologo --verbosity quiet --configuration Release -p:PublishAot=true --output artifacts/signature-only
	node tests/benchmarks/run.mjs $(PARTS)
	$(if $(PARTS),,dotnet run --project tests/benchmarks/Decisions --configuration Release)

clean:
	rm -rf artifacts dist node_modules

$(NPM_PACKAGES): package.json package-lock.json
	npm ci --ignore-scripts
	@touch $@
