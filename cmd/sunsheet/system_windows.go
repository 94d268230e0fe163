package main

import (
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// ownsConsole reports whether Windows opened the console for this program alone. Under a shell, the shell shares it.
func ownsConsole() bool {
	list := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList")
	if list.Find() != nil {
		return false
	}
	var ids [2]uint32
	n, _, _ := list.Call(uintptr(unsafe.Pointer(&ids[0])), uintptr(len(ids)))
	return n == 1
}

func preferredLanguages() []string {
	names, _ := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME)
	return names
}

// detach has nothing to do, since a browser on Windows does not share the console.
func detach(*exec.Cmd) {}
