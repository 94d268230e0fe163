package batch

import (
	"context"
	"io"
)

// unlessDone returns what work does, or the zero value as soon as ctx is done.
// The work then runs to its end unheeded, so it must leave nothing behind.
func unlessDone[R any](ctx context.Context, work func() R) (result R) {
	if ctx.Err() != nil {
		return result
	}
	done := make(chan R, 1)
	go func() { done <- work() }()
	select {
	case result = <-done:
	case <-ctx.Done():
	}
	return result
}

// interruptible makes a Renderer fail as soon as ctx is done. It is for files that grow with the number of buildings.
func interruptible(ctx context.Context, render Renderer) Renderer {
	return func(w io.Writer) ([]rune, error) {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		from, to := io.Pipe()
		defer func() { _ = from.Close() }() // which ends a renderer that still writes
		stop := context.AfterFunc(ctx, func() { to.CloseWithError(context.Cause(ctx)) })
		defer stop()
		unprintable := make(chan []rune, 1)
		go func() {
			to.CloseWithError(RecoverPanic(func() error {
				lacking, err := render(to)
				unprintable <- lacking
				return err
			}))
		}()
		if _, err := io.Copy(w, from); err != nil {
			return nil, err
		}
		return <-unprintable, nil
	}
}
