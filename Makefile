.PHONY: build valencia test bench samples dist

build:
	go build -o bin/sunsheet ./cmd/sunsheet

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
	go run ./cmd/internal/dist $(if $(VERSION),-version $(VERSION))
