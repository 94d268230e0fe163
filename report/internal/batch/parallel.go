package batch

import (
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"

	"sunsheet/report/internal/text/wording"
)

// InOrder works on several items at once, and collects their results in order on the
// caller's goroutine. Few results wait at a time, so memory does not grow with the items.
// Once ctx is done it starts no more, collects those already started, and returns the cause.
func InOrder[I, R any](ctx context.Context, items []I, workers int, work func(I) R, collect func(R)) error {
	const waitingPerWorker = 16 // so that one slow item does not hold up the others
	waiting := make(chan chan R, waitingPerWorker*workers)
	var stopped error
	go func() {
		defer close(waiting)
		var group errgroup.Group
		group.SetLimit(workers)
		for _, item := range items {
			if stopped = context.Cause(ctx); stopped != nil {
				return
			}
			done := make(chan R, 1)
			waiting <- done
			group.Go(func() error {
				done <- work(item)
				return nil
			})
		}
	}()
	for done := range waiting {
		collect(<-done)
	}
	return stopped
}

// RecoverPanic turns a panic into an error, so that a fault met in one building costs only that building.
func RecoverPanic(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = wording.Say("batch.fault", fmt.Sprint(fault))
		}
	}()
	return work()
}
