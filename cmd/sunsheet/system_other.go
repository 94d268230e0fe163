//go:build !windows

package main

import (
	"os/exec"
	"syscall"
)

// Elsewhere a terminal outlives the program, and the environment names the language.
func ownsConsole() bool            { return false }
func preferredLanguages() []string { return nil }

// detach keeps Ctrl-C, or closing the terminal, from also ending a browser that the command starts.
func detach(command *exec.Cmd) { command.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }
