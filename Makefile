.PHONY: build test

build:
	go build -o bin/sunsheet ./cmd/sunsheet

test:
	go test $(TESTFLAGS) ./...
