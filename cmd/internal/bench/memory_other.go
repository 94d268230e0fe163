//go:build !unix

package main

import "os"

// peakMB is not measured here.
func peakMB(*os.ProcessState) float64 { return 0 }
