.PHONY: build valencia test bench samples dist

COMMIT := $(shell git describe --always --abbrev=7 --dirty=+dirty --exclude '*' 2>/dev/null)

build:
	go build -ldflags '-X sunsheet/report.commit=$(COMMIT)' -o bin/sunsheet ./cmd/sunsheet

# The report that the README shows.
valencia: build
	bin/sunsheet build samples/valencia.xlsx -o out/valencia

test:
	go test $(TESTFLAGS) ./...

# Go's benchmarks of the parts, then whole jobs against LibreOffice.
bench: build
	go test -run '^$$' -bench . -benchmem -p 1 ./...
	go run ./cmd/internal/bench -program bin/sunsheet

# Rebuilds the sample workbooks from samples/source.
samples:
	go run ./report/internal/batch/samples samples

dist:
	go run ./cmd/internal/dist -version $(or $(VERSION),dev$(COMMIT:%=-%))
