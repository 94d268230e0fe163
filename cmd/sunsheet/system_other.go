//go:build !windows

package main

// Elsewhere a terminal outlives the program, and the environment names the language.
func ownsConsole() bool            { return false }
func preferredLanguages() []string { return nil }
